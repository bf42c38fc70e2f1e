"""Every use of a private name of Panel or Bokeh, with its reason. web/workarounds.js has the page's.

tests/explorer/test_workarounds.py fails when a library changes under one of them. They are why Panel and
Bokeh are pinned to a minor release.
"""

import sys
from typing import Any, ClassVar

import bokeh
import panel as pn
from bokeh.document import Document
from bokeh.server.server import Server
from panel.custom import JSComponent
from panel.io.resources import BUNDLE_DIR, LOCAL_DIST
from panel.io.server import WSHandler
from panel.io.state import set_curdoc
from tornado.web import HTTPError
from tornado.websocket import WebSocketHandler

from explorer.wire import assets
from explorer.wire.messages import Answer, Constants, Request

#: The notebook cells whose output already holds the scripts.
_CELLS_WITH_SCRIPTS: set[int] = set()


class Component(JSComponent):
    """A component made of web/. Panel's hooks for one all begin with an underscore."""

    _esm = 'export { render } from "prism-explorer/main.js";'
    _importmap: ClassVar = {"imports": assets.import_map()}
    _stylesheets: ClassVar = [
        assets.text(f"styles/{name}.css") for name in ("base", "controls", "layout", "screens", "enlarged")
    ]
    #: These parameters stay in Python. Panel would otherwise try to send them to the page.
    _rename: ClassVar = dict.fromkeys(["query", "prism", "object", "ell", "explode", "model"])

    def __init__(self, constants: Constants, **params: Any) -> None:
        super().__init__(**params)  # type: ignore[no-untyped-call]
        vars(self)["_constants"] = constants

    def receive(self, request: Request) -> None:
        """Answer the page."""
        raise NotImplementedError

    def send(self, answer: Answer) -> None:
        """Tell every view of this component."""
        self._send_msg(answer)

    def _process_bokeh_event(self, doc: Document, event: Any) -> None:
        """As Panel's, but without updating `pn.state.busy`, which took 7% of a step's time."""
        with set_curdoc(doc):
            self._process_event(event)

    def _handle_msg(self, data: Any) -> None:
        given = data if isinstance(data, dict) else {}
        request: Any = {key: str(given.get(key, "")) for key in ("id", "name", "text")}
        self.receive(request | {"live": bool(given.get("live"))})


def load_scripts(served: bool) -> bool | str:
    """Have Panel supply the scripts from its own files, with no network. Say whether TeX can be set; or
    on the command's own page, which script to fetch for that."""
    if served and pn.state.curdoc:
        # Panel sets this only as it sends the page. A session that begins on the socket, in another
        # process or after a slow load, would fetch its style sheets from the internet.
        prefix = f"{pn.state.rel_path}/" if pn.state.rel_path else ""
        pn.state.curdoc.template_variables["dist_url"] = prefix + LOCAL_DIST
        if "watchdog" in pn.state.curdoc.template_variables:
            pn.extension("vtk")
            return f"static/js/bokeh-mathjax.min.js?v={bokeh.__version__}"
    ipython = None if served else sys.modules.get("IPython")
    if ipython is None or ipython.get_ipython() is None:
        pn.extension("vtk", "mathjax")
        return True
    cell = ipython.get_ipython().execution_count
    if cell in _CELLS_WITH_SCRIPTS:
        return False
    _CELLS_WITH_SCRIPTS.add(cell)
    pn.extension(inline=True)  # Bokeh's MathJax fails to load beside JupyterLab's
    # Inlining vtk.js in a notebook, Panel 1.9 takes a U+0085 in it for a line end, and breaks it.
    script = next(BUNDLE_DIR.glob("abstractvtkplot/*/vtk.js")).read_text(encoding="utf-8")
    ipython.display.display_javascript(f"(function (define) {{{script}\n}}).call(window)", raw=True)
    return False


def send_without_delay() -> None:
    """Turn Nagle's algorithm off on the present visitor's socket.

    Bokeh writes a message as several small frames, and the later ones would each time wait some 40 ms
    for the first to be acknowledged. It has no setting for this, hence the private names.
    """
    context = pn.state.curdoc and pn.state.curdoc.session_context
    for connection in getattr(getattr(context, "session", None), "_subscribed_connections", ()):
        if isinstance(connection._socket, WebSocketHandler) and connection._socket.ws_connection:
            connection._socket.set_nodelay(True)


def check_every_origin() -> None:
    """Have the socket ask Bokeh's list about every page. From 6.6 on, Tornado does not ask when the page
    has the name that the request gives for the server, and any site can point a name of its own at it."""
    unchecked = WSHandler.get

    async def get(handler: WSHandler, *args: Any, **kwargs: Any) -> None:
        origin = handler.request.headers.get("Origin")
        if origin is not None and not handler.check_origin(origin):
            raise HTTPError(403)
        await unchecked(handler, *args, **kwargs)

    WSHandler.get = get  # type: ignore[method-assign, assignment]


def route_first(server: Server, routes: list[Any]) -> None:
    """Bokeh's `extra_patterns` come after an app's own /static route, which at / takes every script."""
    server._tornado.add_handlers(r".*", routes)
