"""The one Panel component that holds the page, and the files in web/ that make it up.

The controls are the browser's own rather than Panel widgets, which would each be a model to build,
lay out and synchronise. Native ones come with keyboard and screen-reader support, and a drag is one
small message each way. The next is not sent before the last is answered, so no backlog can form.
"""

from typing import ClassVar

import jinja2
import param
from panel.custom import JSComponent
from panel.viewable import Children

from explorer.content import gallery, palette
from explorer.model.state import EDGE_NAMES, MAX_PAGE_SIDES
from explorer.scene.meshes import graticule
from explorer.wire import assets


def _markup() -> str:
    template = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined).from_string(
        assets.text("markup/page.html")
    )
    return template.render(gallery=gallery, edges=EDGE_NAMES, most_sides=MAX_PAGE_SIDES)


class Shell(JSComponent):
    """The page. `Session` answers its messages."""

    plots = Children()
    #: Whether the page has the browser's tab, and so its address, to itself.
    standalone = param.Boolean()
    #: The link to open with, where the address has none.
    start = param.String()

    _esm = 'export { render } from "prism-explorer/main.js";'
    _importmap: ClassVar = {"imports": assets.import_map()}
    _stylesheets: ClassVar[list[str]] = [assets.text("styles/page.css")]
    _constants: ClassVar[dict[str, object]] = {
        "markup": _markup(),
        "colours": list(palette.PIECES),
        "graticule": graticule(),
    }
