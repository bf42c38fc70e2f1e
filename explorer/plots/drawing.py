"""What a plot shows, as plain data. chart.py has the Bokeh plot into which the page puts it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.content.palette import PIECES
from explorer.view_input import Span
from explorer.wire.messages import Bands, Drawing, Marks, Scale, Segments
from hypcore.base.arrays import Array

EMPTY = np.empty(0)


class Axis(NamedTuple):
    """An axis's name in TeX, and in plain text for the hover and for notebooks."""

    tex: str
    plain: str

    def over(self, span: Span) -> Scale:
        """The axis with its range."""
        return {"tex": self.tex, "plain": self.plain, "start": float(span[0]), "end": float(span[1])}


class Mark(NamedTuple):
    """A labelled point. With no size it is only a label, on a plate; `rule` adds a vertical line."""

    x: float
    y: float
    colour: str
    label: str | None = None
    shape: str = "circle"
    size: float = 9
    rule: bool = False


class Lines(NamedTuple):
    """Thin curves [curve, point], each in the colour of a piece."""

    x: Array
    y: Array
    pieces: Sequence[int]


class Band(NamedTuple):
    """A shaded stretch of the horizontal axis."""

    start: float
    end: float
    colour: str
    hatch: str


def draw(
    across: Scale,
    up: Scale,
    x: Array = EMPTY,
    y: Array = EMPTY,
    colour: str = PIECES[0],
    marks: Sequence[Mark] = (),
    thin: Lines | None = None,
    bands: Sequence[Band] = (),
) -> Drawing:
    """A bold curve with a hover, and what goes with it. NaN leaves a gap in a curve."""
    return {
        "x": across,
        "y": up,
        "colour": colour,
        "layers": {
            "bold": {"x": x, "y": y},
            "thin": _segments(thin),
            "marks": _marks([m for m in marks if np.isfinite(m.x + m.y)]),
            "bands": _bands(bands),
        },
        "tooltips": [(across["plain"], "@x{%.6g}"), (up["plain"], "@y{%.6f}")],
    }


def _segments(thin: Lines | None) -> Segments:
    if thin is None:
        return {"x0": EMPTY, "y0": EMPTY, "x1": EMPTY, "y1": EMPTY, "piece": EMPTY}
    xs = np.broadcast_to(thin.x, thin.y.shape)
    pieces = np.broadcast_to(np.array(thin.pieces)[:, None] + 0.5, xs.shape)
    ends = [xs[:, :-1], thin.y[:, :-1], xs[:, 1:], thin.y[:, 1:], pieces[:, 1:]]
    x0, y0, x1, y1, piece = np.array(ends, dtype=np.float32).reshape(5, -1)
    return {"x0": x0, "y0": y0, "x1": x1, "y1": y1, "piece": piece}


def _marks(marks: list[Mark]) -> Marks:
    return {
        "x": [float(m.x) for m in marks],
        "y": [float(m.y) for m in marks],
        "colour": [m.colour for m in marks],
        "label": [m.label for m in marks],
        "shape": [m.shape for m in marks],
        "size": [m.size for m in marks],
        "rule": [m.rule for m in marks],
        "anchor": ["center"] * len(marks),
        "plate": [0 if m.size else 0.85 for m in marks],
    }


def _bands(bands: Sequence[Band]) -> Bands:
    return {
        "x0": [band.start for band in bands],
        "x1": [band.end for band in bands],
        "colour": [band.colour for band in bands],
        "hatch": [band.hatch for band in bands],
    }
