"""The tetrahedron's two plots along the continuation, against t."""

import math
from functools import lru_cache

import numpy as np

from explorer.content import palette
from explorer.model.state import State
from explorer.view_input import Span, ViewInput
from explorer.wire.messages import Drawing
from hypcore.base.arrays import Array
from hypcore.tetrahedron.continuation import (
    ContinuationPath,
    continuation_path,
    ideal_parameters,
    widest_mild_angle,
)

from . import ranges
from .drawing import Axis, Lines, Mark, draw

#: Samples on each side of t = 0: when a drag has ended, and during one.
FINE, _COARSE = 60, 8
_T = Axis(r"-a_{12}\ \leftarrow\ t\ \rightarrow\ \ell", "t")


def window(state: State) -> Span:
    """The range of t on the plots and the slider, in the slider's steps of 0.01."""
    t = state.continuation_t
    low = -max(math.floor(100 * widest_mild_angle(state.other_angles)) / 100, 0.1)
    return min(low, math.floor(100 * t + 1e-9) / 100), max(1.0, math.ceil(t))


@lru_cache(maxsize=32)
def sample(others: tuple[float, ...], span: Span, count: int) -> ContinuationPath:
    """The curves over a range of t. A sample at each ideal vertex is NaN, and so breaks those that run off
    there."""
    low, high = span[0] + 0.01, span[1]
    mild = np.union1d(np.linspace(low, -1e-6, count), [t for t in ideal_parameters(others) if t > low])
    return continuation_path(np.append(mild, np.linspace(1e-6, high, count)), others)


def drawings(view: ViewInput, exists: bool) -> list[Drawing | None]:
    """The volume with ℓ₁₂ or μ; and the Jacobian's first entry with the volume's slope."""
    t, others, theme = view.state.continuation_t, view.state.other_angles, view.theme
    low, high = window(view.state)
    curves = view.slow.fine_path or sample(others, (low, high), _COARSE)
    half = int(np.searchsorted(curves.t, 0))
    here = continuation_path(np.array([t or 1e-9] if exists else []), others)

    def split(values: Array) -> Array:
        return np.insert(values, half, np.nan)

    panels = (
        (Axis(r"\text{value}", "volume"), curves.volume, curves.dual, [here.volume, here.dual]),
        (
            Axis(r"\text{slope}", "first entry"),
            curves.first_entry,
            curves.volume_slope,
            [here.first_entry, here.volume_slope],
        ),
    )
    drawings: list[Drawing | None] = []
    for row, (name, first, second, present) in enumerate(panels):
        now = np.ravel(present).tolist()
        marks = [Mark(0, 0, theme.muted, size=0, rule=True)]
        marks += [Mark(t, y, theme.accent, shape="diamond", size=14) for y in now]
        across = (_T if row else _T._replace(tex="")).over((low, high))
        shown = np.append(first, second)[np.tile(curves.t > max([low, *ideal_parameters(others)]) / 2, 2)]
        up = name.over(ranges.heights(shown, now, view.held.y(_T.plain, (low, high), name.plain)))
        thin = Lines(split(curves.t), split(second)[None], [4])
        drawings.append(draw(across, up, curves.t, first, palette.PIECES[0], marks, thin) | {"drag": "path"})
    return drawings
