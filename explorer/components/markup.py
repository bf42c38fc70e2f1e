"""A component's HTML, from the templates in web/markup."""

from functools import cache

import jinja2

from explorer.content import gallery, palette
from explorer.model.state import EDGE_NAMES, MAX_PAGE_SIDES
from explorer.wire import assets


@cache
def markup(template: str) -> str:
    """The HTML of one template, which is the same for every visitor."""
    loader = jinja2.FileSystemLoader(assets.WEB / "markup")
    templates = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    return templates.get_template(template).render(
        gallery=gallery, trends=palette.TRENDS, edges=EDGE_NAMES, most_sides=MAX_PAGE_SIDES
    )
