"""PNG and GIF files, rendered off screen by PyVista."""

import io
from collections.abc import Callable, Sequence
from typing import NamedTuple

import pyvista as pv
from PIL import Image

from explorer.content import palette

from .options import Options
from .plotter import FONT, add_picture, new_plotter
from .posed import Posed

#: Sides in pixels. Each image is rendered at twice its size, which smooths its lines.
PNG_SIZE, GIF_SIZE = 1600, 600


class Frame(NamedTuple):
    """A picture of an animation, with the line written under it, and for how many milliseconds it stays."""

    posed: Posed
    caption: str
    duration: int


def _photograph(plotter: pv.Plotter) -> Image.Image:
    plotter.render()
    pixels = plotter.screenshot(return_img=True)
    assert pixels is not None
    return Image.fromarray(pixels).reduce(2)


def _off_screen(size: int) -> pv.Plotter:
    plotter = new_plotter(off_screen=True, window_size=[2 * size, 2 * size])
    plotter.disable_anti_aliasing()
    return plotter


def png(posed: Posed, options: Options, size: int) -> bytes:
    """A square image."""
    plotter, file = _off_screen(size), io.BytesIO()
    try:
        add_picture(plotter, posed, options)
        _photograph(plotter).save(file, "png", dpi=(300, 300))
    finally:
        plotter.close()
    return file.getvalue()


def gif(frames: Sequence[Frame], options: Options, size: int, progress: Callable[[str], None]) -> bytes:
    """An animation that runs through the frames and back, for ever, with the ball at one size."""
    images: list[Image.Image] = []
    plotter, radius = _off_screen(size), max(frame.posed.radius for frame in frames)
    try:
        for frame in frames:
            progress(f"frame {len(images) + 1} of {len(frames)}")
            plotter.clear_actors()
            add_picture(plotter, frame.posed._replace(radius=radius), options)
            if "labels" not in options.without:
                place = size // 20, size // 30
                plotter.add_text(
                    frame.caption,
                    position=place,
                    font_size=size // 36,
                    color=palette.LIGHT.ink,
                    font_file=FONT,
                    render=False,
                )
            images.append(_photograph(plotter))
    finally:
        plotter.close()
    # One palette for all the frames, or the colours would flicker.
    samples, strip = images[:: max(len(images) // 6, 1)], Image.new("RGB", (size, 7 * size), "white")
    for i, image in enumerate(samples[:7]):
        strip.paste(image, (0, i * size))
    colours = strip.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=2)
    images = [image.quantize(palette=colours, dither=Image.Dither.NONE) for image in images]
    order, file = [*range(len(images)), *range(len(images) - 2, 0, -1)], io.BytesIO()
    first, *rest = (images[i] for i in order)
    first.save(
        file, "gif", save_all=True, append_images=rest, duration=[frames[i].duration for i in order], loop=0
    )
    return file.getvalue()
