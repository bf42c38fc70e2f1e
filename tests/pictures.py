"""`python -m tests.pictures` makes the pictures in assets/."""

import base64
import io

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

from explorer.cli import main
from tests.browser.screen import Screen
from tests.driving import Server, launch
from tests.support import ROOT

ASSETS = ROOT / "assets"
SCREENS = {"dashboard": "", "tetrahedron": "page=tetrahedron&continuation=1&axis=0.5"}
#: The animation: a control, its text, and the milliseconds for which the result is shown.
STEPS = [
    ("gamma", "72", 1200),
    *(("gamma", str(gamma), 110) for gamma in [*range(69, 44, -3), *range(48, 100, 4), *range(92, 71, -4)]),
    *(("explode", str(k / 10), 600 if k in (0, 6) else 90) for k in [1, 2, 3, 4, 5, 6, 4, 2, 0]),
    ("model", "inside", 1500),
    *(("gamma", str(gamma), 900 if gamma == 80 else 250) for gamma in (75, 80, 75)),
    ("gamma", "72", 1500),
]


def animation(screen):
    screen.resize(1100, 640)
    screen.open()
    frames = []
    for name, text, _ in STEPS:
        screen.go((name, text))
        frames.append(Image.open(io.BytesIO(screen.page.screenshot())).convert("RGB"))
    # One palette for all, so that what keeps still is stored once.
    samples = Image.new("RGB", (1100, 3 * 640))
    for row, frame in enumerate([frames[8], frames[-9], frames[-3]]):
        samples.paste(frame, (0, 640 * row))
    palette = samples.quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(
        ASSETS / "dashboard.gif", save_all=True, append_images=rest, loop=0, duration=[s[2] for s in STEPS]
    )


def inside(screen):
    screen.resize(1400, 1400)
    screen.open("model=inside&enlarge=picture")
    address = screen.canvas.evaluate("(canvas) => canvas.toDataURL()")
    image = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB")
    ImageOps.fit(image, (700, 700), Image.Resampling.LANCZOS).save(ASSETS / "inside.png", optimize=True)


if __name__ == "__main__":
    main(["figure", "-o", str(ASSETS / "figure.svg")])
    main(["render", "--no-colour", "--no-sphere", "-o", str(ASSETS / "drawing.svg")])
    main(["render", "--explode", "0.4", "--size", "700", "-o", str(ASSETS / "render.png")])
    with Server() as server, sync_playwright() as playwright:
        screen = Screen(launch(playwright).new_context(), server.url)
        for name, query in SCREENS.items():
            screen.open(query)
            screen.page.screenshot(path=ASSETS / f"{name}.png")
        animation(screen)
        inside(screen)
