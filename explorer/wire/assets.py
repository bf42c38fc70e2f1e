"""The files in web/, as the browser gets them."""

from functools import cache
from pathlib import Path
from urllib.parse import quote

import jinja2

from explorer.content import gallery, palette, wording
from explorer.model import limits
from explorer.model.state import EDGE_NAMES, PICTURE_PARTS

WEB = Path(__file__).parent.parent / "web"


def text(name: str) -> str:
    """The content of a file in web/."""
    return (WEB / name).read_text(encoding="utf-8")


def import_map() -> dict[str, str]:
    """Each script, unchanged, as a data URL under the name by which the others import it.

    So they are modules with their own scopes, yet need no bundler, and no server in a notebook.
    """
    names = sorted(path.relative_to(WEB).as_posix() for path in WEB.rglob("*.js"))
    plain = " !\"$&'()*+,/:;<=>@[]^`{|}"
    return {f"prism-explorer/{name}": "data:text/javascript," + quote(text(name), plain) for name in names}


@cache
def markup(template: str) -> str:
    """The HTML of one template, which is the same for every visitor."""
    loader = jinja2.FileSystemLoader(WEB / "markup")
    templates = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    return templates.get_template(template).render(
        gallery=gallery,
        parts=PICTURE_PARTS,
        curves=wording.CONTINUATION_CURVES,
        trends=palette.TRENDS,
        edges=EDGE_NAMES,
        most_sides=limits.MAX_PAGE_SIDES,
    )
