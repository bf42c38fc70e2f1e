"""What Panel and Bokeh must be told, so that the page is offline and prompt in a server or a notebook."""

import sys

import panel as pn
from panel.io.resources import BUNDLE_DIR, LOCAL_DIST
from tornado.websocket import WebSocketHandler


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
