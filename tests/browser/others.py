"""Firefox and WebKit as Debian has them, behind one small interface. Both need a display for WebGL."""

import base64
import contextlib
import glob
import os
import shutil
import subprocess
import tempfile
from importlib.util import find_spec
from pathlib import Path

from tests.driving import free_port

#: Firefox must not look for updates, portals or anything else outside.
_QUIET = {
    "network.captive-portal-service.enabled": "false",
    "network.connectivity-service.enabled": "false",
    "network.proxy.type": "1",
    "network.proxy.http": '"127.0.0.1"',
    "network.proxy.ssl": '"127.0.0.1"',
    "webgl.force-enabled": "true",
}


def missing(name):
    """What is not installed, of all that this browser needs."""
    program, driver = {
        "firefox": ("firefox-esr", "marionette_driver"),
        "webkit": ("WebKitWebDriver", "selenium"),
    }[name]
    return [each for each in ("Xvfb", program) if not shutil.which(each)] + [driver] * (not find_spec(driver))


@contextlib.contextmanager
def _running(command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def _desktop():
    """(a folder, the environment of a display and a home of their own)."""
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1500x1000x24"]
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home,
        _running(command, stdout=subprocess.PIPE, text=True) as display,
    ):
        yield home, {**os.environ, "HOME": home, "DISPLAY": f":{display.stdout.readline().strip()}"}


class Firefox:
    def __init__(self, client):
        self.client, self.open, self.back = client, client.navigate, client.go_back

    def run(self, script):
        return self.client.execute_script(script, sandbox=None)

    def drag(self, start, end):
        pointer = self.client.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        pointer.pointer_move(*start).pointer_down().pointer_move(*end, duration=200).pointer_up().perform()

    def screenshot(self):
        return base64.b64decode(self.client.screenshot(full=False))


class WebKit:
    def __init__(self, driver):
        self.driver, self.open, self.back, self.run = driver, driver.get, driver.back, driver.execute_script
        self.screenshot = driver.get_screenshot_as_png

    def drag(self, start, end):
        from selenium.webdriver.common.actions.action_builder import ActionBuilder

        pointer = ActionBuilder(self.driver)
        pointer.pointer_action.move_to_location(*start).pointer_down().move_to_location(*end).pointer_up()
        pointer.perform()


@contextlib.contextmanager
def firefox():
    from marionette_driver.marionette import Marionette

    port, nowhere = free_port(), free_port()
    with _desktop() as (home, env):
        settings = {
            **_QUIET,
            "marionette.port": port,
            "network.proxy.http_port": nowhere,
            "network.proxy.ssl_port": nowhere,
        }
        Path(home, "user.js").write_text(
            "".join(f'user_pref("{key}", {value});\n' for key, value in settings.items())
        )
        command = [
            "firefox-esr",
            "--marionette",
            "--no-remote",
            "--profile",
            home,
            "--width",
            "1400",
            "--height",
            "900",
        ]
        with _running(command, env=env, stdout=subprocess.DEVNULL):
            client = Marionette("127.0.0.1", port=port)
            client.raise_for_port(timeout=120)
            client.start_session()
            try:
                yield Firefox(client)
            finally:
                client.delete_session()


@contextlib.contextmanager
def webkit():
    from selenium import webdriver

    options = webdriver.WebKitGTKOptions()
    options.binary_location = glob.glob("/usr/lib/*/webkit2gtk-4.*/MiniBrowser")[0]
    options.add_argument("--automation")
    with _desktop() as (_, env):
        env |= dict.fromkeys(["http_proxy", "https_proxy"], f"http://127.0.0.1:{free_port()}")  # no network
        env["no_proxy"] = "127.0.0.1,localhost"
        service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=env)
        with webdriver.WebKitGTK(options=options, service=service) as driver:
            driver.set_window_size(1400, 900)
            yield WebKit(driver)
