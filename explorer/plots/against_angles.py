"""The prism's volume against one angle."""

import numpy as np

from explorer.content.palette import PIECES
from explorer.content.wording import edge_symbol
from explorer.model.state import FAMILIES, Edge
from explorer.plots import ranges
from explorer.view_input import ViewInput
from explorer.wire.messages import Drawing, Scale
from hypcore import Prism
from hypcore.curves.angle_ranges import VolumeCurve

from .drawing import EMPTY, Axis, Band, Lines, Mark, draw

_VOLUME = Axis(r"\mathrm{Vol}\,\Pi", "volume")
_NO_SWEEP = VolumeCurve(EMPTY, EMPTY, np.empty((0, 2)), np.empty((0, 2)))
#: The piece whose colour the tangent borrows.
_TANGENT_COLOUR = 4


def angle_axis(family: int, side: int | None = None) -> Axis:
    """The axis of one family's angles, or of one side's."""
    index = "" if side is None else f"_{{{side + 1}}}"
    plain = edge_symbol(Edge(family, side or 0), side is not None)
    return Axis(rf"\{FAMILIES[family]}{index}\ \text{{(degrees)}}", f"{plain} (°)")


def by_angle(view: ViewInput, prism: Prism | None) -> Drawing:
    """The volume against the angle last moved, with Schläfli's tangent; or past the end, how it ended."""
    shape, (family, side), theme = view.state.shape, view.state.edge, view.theme
    curve = view.slow.volume_curve or _NO_SWEEP
    here, angles = shape.at(view.state.edge).degrees, np.degrees(curve.angles)
    # With room past each end, the range holds still while the angle is dragged a little too far.
    low, high = angles.min(initial=here) - 14, angles.max(initial=here) + 14
    across = angle_axis(family, side if shape.per_edge else None).over(
        (max(10 * (low // 10), 0), min(10 * (high // 10 + 1), 180))
    )
    held = view.held.plot(across["plain"], _VOLUME.plain)
    if held and held.has_curve and held.x[0] <= here <= held.x[1]:
        across["start"], across["end"] = held.x
    up = _VOLUME.over(
        ranges.heights(np.append(curve.volumes, [] if len(angles) else [1]), [prism.volume] if prism else [])
    )

    marks = [Mark(np.degrees(a), v, theme.muted, "ideal", "square", rule=True) for a, v in curve.ideal]
    marks += [Mark(np.degrees(a), v, theme.warning, f"{round(np.degrees(a), 1):g}°") for a, v in curve.ends]
    edges = [across["start"], *(np.degrees(x) for reach in _reaches(curve) for x in reach), across["end"]]
    bands = [
        Band(a, b, theme.muted, "x") for a, b in zip(edges[::2], edges[1::2], strict=True) if b > a + 0.01
    ]
    tangent = None
    if prism:
        slope = float(np.radians(prism.gradient[family, side if shape.per_edge else slice(None)].sum()))
        tangent = _tangent(here, prism.volume, slope, across, up)
        marks.insert(0, Mark(here, prism.volume, theme.accent, shape="diamond", size=16))
    else:
        marks.insert(0, Mark(here, up["end"] / 2, theme.accent, "no prism", "diamond", 16, rule=True))
    ready = curve is not _NO_SWEEP
    return draw(across, up, angles, curve.volumes, PIECES[0], marks, tangent, bands * ready) | {
        "drag": FAMILIES[family]
    }


def _reaches(curve: VolumeCurve) -> list[list[float]]:
    """The first and last angle of each run of volumes."""
    changes = np.flatnonzero(np.diff(~np.isnan(curve.volumes), prepend=False, append=False))
    runs: list[list[float]] = curve.angles[np.column_stack([changes[::2], changes[1::2] - 1])].tolist()
    return runs


def _tangent(angle: float, volume: float, slope: float, across: Scale, up: Scale) -> Lines:
    sides = np.array([-1.0, 1.0])
    if not np.isfinite(slope):
        return Lines(np.full(2, angle), volume + sides[None] * up["end"] / 6, [_TANGENT_COLOUR])
    reach = sides * (across["end"] - across["start"]) / 3
    return Lines(angle + reach, (volume + slope * reach)[None], [_TANGENT_COLOUR])
