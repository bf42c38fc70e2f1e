"""The one Panel component that holds the page, and the files in web/ that make it up.

The controls are the browser's own rather than Panel widgets, which would each be a model to build,
lay out and synchronise. Native ones come with keyboard and screen-reader support, and a drag is one
small message each way. The next is not sent before the last is answered, so no backlog can form.
"""

import re
from importlib.resources import files
from typing import ClassVar

import jinja2
import param
from panel.custom import JSComponent
from panel.viewable import Children

from explorer.content import gallery, palette
from explorer.model.state import EDGE_NAMES, MAX_PAGE_SIDES
from explorer.scene.meshes import graticule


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
