import contextlib
import os

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.screen import Screen, SharedScreen
from tests.driving import Server, launch


@pytest.fixture(scope="package")
def playwright():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="package")
def browser(playwright):
    try:
        browser = launch(playwright, "--disable-gpu-compositing")  # the emulated GPU is slower at it
    except Error:
        if os.environ.get("CI"):
            raise
        pytest.skip(
            "no browser: put Chromium on the PATH, set $CHROMIUM, or run `playwright install chromium`"
        )
    with contextlib.closing(browser):
        yield browser


@pytest.fixture(scope="package")
def server():
    with Server() as server:
        yield server


@pytest.fixture
def new_screen(browser, server):
    """A tab of its own, for a test of loading or of the history, or one that leaves something behind."""
    with Screen(browser, server.url) as screen:
        yield screen
    assert "Traceback" not in server.output, server.output


@pytest.fixture(scope="package")
def shared_screen(browser, server):
    with SharedScreen(browser, server.url) as screen:
        yield screen


@pytest.fixture
def screen(shared_screen, server):
    """The tab that most tests share, since loading the page takes longer than they do."""
    shared_screen.reset()
    yield shared_screen
    faults, shared_screen.faults[:] = shared_screen.faults[:], []
    assert faults == []
    assert "Traceback" not in server.output, server.output
