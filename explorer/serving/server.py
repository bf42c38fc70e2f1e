"""Serving the dashboard from the command line."""

import asyncio
import errno
import logging
import os
import re
import signal
import socket
import sys
import threading
import webbrowser
from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

import psutil
from tornado.process import task_id
from tornado.websocket import WebSocketClosedError

from explorer.content import wording
from explorer.model import links
from explorer.model.angles import InputError, quoted
from explorer.model.results import solid_of
from hypcore import GeometryError

DEFAULT_PORT = 5006
_STOPS = (signal.SIGINT, signal.SIGTERM)
_LOOPBACK = ("127.0.0.1", "localhost")
_EVERY_ADDRESS = ("0.0.0.0", "")


def _free_port(host: str, wanted: int | None) -> int:
    """The port asked for, or else the default or any other that is free."""
    try:
        with socket.create_server((host, DEFAULT_PORT if wanted is None else wanted)) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        if error.errno == errno.EADDRINUSE and wanted is None:
            return _free_port(host, 0)
        if error.errno == errno.EADDRINUSE:
            raise OSError(f"Port {wanted} is in use. Choose another, or leave --port out.") from None
        raise OSError(f"Cannot listen on {host}: {error.strerror}") from None


def own_names(host: str) -> list[str]:
    """The names under which visitors reach a server on `host`. Only their pages may open its socket."""
    if host not in _EVERY_ADDRESS:
        return [host, *(_LOOPBACK if host in _LOOPBACK else ())]
    name = socket.gethostname().lower()
    addresses = [
        address.address
        for addresses in psutil.net_if_addrs().values()
        for address in addresses
        if address.family == socket.AF_INET
    ]
    return list(dict.fromkeys([*_LOOPBACK, *addresses, name, f"{name.removesuffix('.local')}.local"]))


def _headline(query: str) -> str:
    """What to read while the scripts load: the very answer that the link asks for."""
    state = links.read(query)[0]
    try:
        solid = solid_of(state)
    except GeometryError as refusal:
        return str(refusal)
    return f"This hyperbolic {state.page} has volume {wording.fixed(solid.volume, solid.volume_error, 9)}."


def _page() -> Any:
    import panel as pn
    from panel.io.resources import get_env

    from explorer.components.dashboard import Dashboard
    from explorer.wire import assets

    assert pn.state.curdoc is not None
    pn.state.curdoc.template = get_env().from_string(assets.text("markup/document.html"))
    pn.state.curdoc.template_variables["headline"] = _headline(urlencode(pn.state.session_args, doseq=True))
    return Dashboard()


def _stop_workers(*_: object) -> None:
    """With several processes the first one only waits for the rest, and must take them with it."""
    workers = psutil.Process().children()
    for worker in workers:
        worker.terminate()
    psutil.wait_procs(workers, timeout=5)
    sys.exit(0)


def _is_news(record: logging.LogRecord) -> bool:
    """A tab that closes while its answer is on the way is no fault, but Panel logs it as one."""
    closed = record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError)
    return not (closed or "as connection was closed" in record.getMessage())


def serve(host: str, port: int | None, show: bool, processes: int, origins: Sequence[str]) -> None:
    """Serve until interrupted."""
    if ":" in host:
        raise InputError(f"--host {quoted(host)}: give a name or an IPv4 address, and the port with --port.")
    for origin in origins:
        if not re.fullmatch(r"[\w.*-]+(:\d{1,5})?", origin, re.ASCII):
            raise InputError(f"--allow-websocket-origin {quoted(origin)}: write it like example.org:443.")
    if processes > 1 and not hasattr(os, "fork"):
        raise InputError("--num-procs is not available on Windows.")
    port, names = _free_port(host, port), own_names(host)

    import panel as pn
    from panel.io.server import get_server

    from explorer.components import dashboard  # noqa: F401 (before any fork, and before the first visitor waits for it)

    logging.basicConfig(level=logging.WARNING, format="%(levelname)s: %(message)s")
    for name in ("asyncio", "panel.io.document", "bokeh.server.views.ws"):
        logging.getLogger(name).addFilter(_is_news)
    pn.config.browser_info = False
    for number in _STOPS:
        signal.signal(number, _stop_workers)
    server = get_server(
        {"/": _page},
        port=port,
        address=host,
        websocket_origin=[f"{name}:{port}" for name in names] + list(origins),
        num_procs=processes,
        title="Prism Explorer",
        location=False,
        include_headers=[],
        include_cookies=[],
    )
    server.start()
    if not task_id():
        urls = [f"http://{name}:{port}/" for name in names]
        print(f"Prism Explorer is at {urls[0]}")
        if host in _EVERY_ADDRESS:
            print("Others on this network can try", ", ".join(urls[2:]))
        print("Press Ctrl-C to stop.", flush=True)
        if show:
            threading.Thread(target=webbrowser.open, args=urls[:1], daemon=True).start()
    loop = asyncio.get_event_loop()
    for number in _STOPS:
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(loop.stop))
    server.io_loop.start()
