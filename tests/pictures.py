"""`python -m tests.pictures` makes the pictures in assets/."""

from playwright.sync_api import sync_playwright

from explorer.cli import main
from tests.browser.screen import Screen
from tests.driving import Server, launch
from tests.support import ROOT

SCREENS = {"dashboard": "", "tetrahedron": "page=tetrahedron&continuation=1&axis=0.5"}

if __name__ == "__main__":
    main(["figure", "-o", str(ROOT / "assets" / "figure.svg")])
    main(["render", "--no-colour", "--no-sphere", "-o", str(ROOT / "assets" / "drawing.svg")])
    main(["render", "--explode", "0.4", "--size", "700", "-o", str(ROOT / "assets" / "render.png")])
    with Server() as server, sync_playwright() as playwright:
        screen = Screen(launch(playwright).new_context(), server.url)
        for name, query in SCREENS.items():
            screen.open(query)
            screen.page.screenshot(path=ROOT / "assets" / f"{name}.png")
