"""The one Panel component that holds the page, and the files in web/ that make it up.

The controls are the browser's own rather than Panel widgets. Those would each be a model to build,
lay out and synchronise, and their sliders have no name for a screen reader. Here a drag is one small
message each way, and the next is not sent before the last is answered, so no backlog can form.
"""

import re
import sys
from importlib.resources import files
from typing import ClassVar

import jinja2
import panel as pn
import param
from panel.custom import JSComponent
from panel.io.resources import BUNDLE_DIR, LOCAL_DIST
from panel.viewable import Children
from tornado.websocket import WebSocketHandler

from . import gallery, palette
from .scene import graticule
from .state import EDGE_NAMES, MAX_PAGE_SIDES


def web_file(name: str) -> str:
    """The text of a file in web/."""
    return (files("explorer") / "web" / name).read_text(encoding="utf-8")


def _script() -> str:
    """Panel loads a component as one module, so the modules are joined and their imports dropped.
    Their top-level names must therefore differ, and none may use another's while it loads."""
    names = sorted(file.name for file in (files("explorer") / "web").iterdir() if file.name.endswith(".js"))
    return "\n".join(re.sub(r'(?m)^import .* from "\./.*\n', "", web_file(name)) for name in names)


def _markup() -> str:
    template = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined).from_string(
        web_file("page.html")
    )
    return template.render(gallery=gallery, edges=EDGE_NAMES, most_sides=MAX_PAGE_SIDES)


def load_scripts(served: bool) -> bool:
    """Have Panel supply the scripts from its own files, with no network. Say whether TeX can be set."""
    if served and pn.state.curdoc:
        # Panel sets this only as it sends the page. A session that begins on the socket, in another
        # process or after a slow load, would fetch its style sheets from the internet.
        prefix = f"{pn.state.rel_path}/" if pn.state.rel_path else ""
        pn.state.curdoc.template_variables["dist_url"] = prefix + LOCAL_DIST
    ipython = None if served else sys.modules.get("IPython")
    if ipython is None or ipython.get_ipython() is None:
        pn.extension("vtk", "mathjax")
        return True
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


class Shell(JSComponent):
    """The page. `Session` answers its messages."""

    plots = Children()
    #: Whether the page has the browser's tab, and so its address, to itself.
    standalone = param.Boolean()
    #: The link to open with, where the address has none.
    start = param.String()

    _esm = _script()
    _stylesheets: ClassVar[list[str]] = [web_file("page.css")]
    _constants: ClassVar[dict[str, object]] = {
        "markup": _markup(),
        "colours": list(palette.PIECES),
        "graticule": graticule(),
    }
