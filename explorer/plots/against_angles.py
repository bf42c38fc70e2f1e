"""The prism's volume against one angle, and as a map over two."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from scipy.ndimage import distance_transform_edt

from explorer.content.palette import PIECES
from explorer.content.wording import GREEK, edge_symbol
from explorer.model import ranges
from explorer.model.state import FAMILIES, Edge
from explorer.wire.messages import Drawing, Heat, Values
from hypcore import Prism
from hypcore.base.arrays import Array
from hypcore.curves.families import Sweep, regular_volumes, sweep

from .drawing import EMPTY, Axis, Lines, Mark, draw
from .frame import Frame

_VOLUME = Axis(r"\mathrm{Vol}\,\Pi", "volume")
FINE, COARSE = 200, 40


def _axis(family: int, side: int | None = None) -> Axis:
    index = "" if side is None else f"_{{{side + 1}}}"
    plain = edge_symbol(Edge(family, side or 0), side is not None)
    return Axis(rf"\{FAMILIES[family]}{index}\ \text{{(degrees)}}", f"{plain} (°)")


@dataclass(frozen=True)
class _Line:
    """The prisms that differ from `start` in one angle. Any of them gives the same line."""

    others: tuple[float, ...]
    family: int
    side: int | None
    start: Prism = field(compare=False)


def _sweep(line: _Line) -> Sweep:
    return sweep(line.start, line.family, line.side)


def by_angle(frame: Frame, prism: Prism) -> Drawing:
    """The volume against the angle last moved, with Schläfli's tangent."""
    shape, (family, side), theme = frame.state.shape, frame.state.edge, frame.theme
    moving = slice(side, side + 1) if shape.per_edge else slice(None)
    others = np.array(shape.radians())
    others[family, moving] = 0
    line = _Line(tuple(others.ravel().tolist()), family, side if shape.per_edge else None, prism)
    curve = frame.background.get(_sweep, line) or Sweep(EMPTY, EMPTY, np.empty((0, 2)))

    here, angles = shape.at(frame.state.edge).degrees, np.degrees(curve.angles)
    x = (10 * np.floor(angles.min(initial=here - 1) / 10), 10 * np.ceil(angles.max(initial=here + 1) / 10))
    y = ranges.heights(curve.volumes, [prism.volume])
    slope = float(np.radians(prism.gradient[family, moving].sum()))
    reach = np.array([-1.0, 1.0]) * (x[1] - x[0]) / 3
    if np.isfinite(slope):
        tangent = Lines(here + reach, (prism.volume + slope * reach)[None], [1])
    else:
        tangent = Lines(np.full(2, here), prism.volume + np.array([[-1, 1]]) * y[1] / 6, [1])
    marks = [Mark(np.degrees(a), v, theme.muted, "ideal", "square", rule=True) for a, v in curve.ideal]
    marks.append(Mark(here, prism.volume, theme.accent, shape="diamond", size=16))
    return draw(
        _axis(family, line.side).over(x), _VOLUME.over(y), angles, curve.volumes, PIECES[0], marks, tangent
    )


class Map(NamedTuple):
    """The volumes, the borders of the three regions, and where their names go."""

    heat: Heat
    borders: Array
    names: dict[str, tuple[float, float]]


def volume_map(n: int, x: int, y: int, third: float, size: int) -> Map:
    """Regular prisms over the angles of the families x and y, the remaining one being `third`."""
    degrees = (np.arange(size) + 0.5) * 180 / size
    grid = dict(zip((x, y), np.meshgrid(np.radians(degrees), np.radians(degrees)), strict=True))
    alpha, beta, gamma = (grid.get(family, third) for family in range(3))
    volumes, truncated = regular_volumes(n, alpha, beta, gamma)
    exists = ~np.isnan(volumes)
    slack = np.ma.masked_array(2 * np.minimum(alpha, beta) + gamma - np.pi, ~exists)  # zero where ideal
    borders = [np.full((1, 2), np.nan)]
    for values in (exists - 0.5, slack):
        lines = contour_generator(degrees, degrees, values, line_type="ChunkCombinedNan").lines(0)[0][0]
        borders += [] if lines is None else [np.asarray(lines), borders[0]]
    names = {}
    for name, region in (("compact", exists & ~truncated), ("truncated", truncated), ("no prism", ~exists)):
        depth = distance_transform_edt(np.pad(region, 1))[1:-1, 1:-1]
        row, column = divmod(int(depth.argmax()), size)
        if depth.max() > size / 100 + 1:
            names[name] = float(np.clip(degrees[column], 22, 158)), float(degrees[row])
    heat = Heat(values=volumes.astype(np.float32), high=float(np.nanmax(volumes, initial=1e-3)))
    return Map(heat, np.concatenate(borders), names)


def show_map(frame: Frame) -> Values:
    """The map, coarse until the fine one is ready, and its caption."""
    state = frame.state
    x, y = (FAMILIES.index(name) for name in state.map.split("-"))
    angles = [state.shape.at(Edge(family, state.edge.side)) for family in range(3)]
    third = 3 - x - y
    args = state.shape.n, x, y, angles[third].radians
    found = frame.background.get(volume_map, *args, FINE, start=not frame.live)
    heat, borders, names = found or frame.reuse(volume_map, *args, COARSE)
    across, up = _axis(x).over((0, 180)), _axis(y).over((0, 180))
    labels = [Mark(*at, frame.theme.ink, name, size=0) for name, at in names.items()]
    here = Mark(angles[x].degrees, angles[y].degrees, "#ff3b30", shape="diamond", size=18)
    drawing = draw(across, up, borders[:, 0], borders[:, 1], frame.theme.ink, [*labels, here])
    drawing["tooltips"] = [(across["plain"], "$x{0}"), (up["plain"], "$y{0}"), ("volume", "@image{words}")]
    marked = f"the one with side {state.edge.side + 1}'s angles" if state.shape.per_edge else "this one"
    caption = (
        f"Regular prisms with n = {state.shape.n} and {GREEK[third]} = {angles[third].typed}. The diamond is "
        f"{marked}; click to go elsewhere. Vertices are ideal between compact and truncated."
    )
    return {"plots": [None, None, None, drawing], "heat": heat, "caption": caption}
