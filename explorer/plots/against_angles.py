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
from hypcore import Prism
from hypcore.base.arrays import Array
from hypcore.curves.families import Sweep, regular_volumes, sweep

from .chart import EMPTY, Axis, Lines, Mark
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


def show_sweep(frame: Frame, prism: Prism) -> None:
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
    frame.charts[0].frame((_axis(family, line.side), _VOLUME), x, y)
    frame.charts[0].draw(angles, curve.volumes, PIECES[0], marks, tangent)


class Map(NamedTuple):
    """[y, x] volumes, the borders of the three regions, and where their names go."""

    volumes: Array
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
    return Map(volumes, np.concatenate(borders), names)


def show_map(frame: Frame) -> str:
    """Draw the map, coarsely until the fine one is ready, and return its caption."""
    state, chart = frame.state, frame.charts.map
    x, y = (FAMILIES.index(name) for name in state.map.split("-"))
    angles = [state.shape.at(Edge(family, state.edge.side)) for family in range(3)]
    third = 3 - x - y
    args = state.shape.n, x, y, angles[third].radians
    found = frame.background.get(volume_map, *args, FINE, start=not frame.live)
    volumes, borders, names = found or frame.reuse(volume_map, *args, COARSE)
    chart.frame((_axis(x), _axis(y)), (0, 180), (0, 180))
    chart.heat(volumes, *frame.charts.style)
    labels = [Mark(*at, frame.theme.ink, name, size=0) for name, at in names.items()]
    here = Mark(angles[x].degrees, angles[y].degrees, "#ff3b30", shape="diamond", size=18)
    chart.draw(borders[:, 0], borders[:, 1], frame.theme.ink, [*labels, here])
    marked = f"the one with side {state.edge.side + 1}'s angles" if state.shape.per_edge else "this one"
    return (
        f"Regular prisms with n = {state.shape.n} and {GREEK[third]} = {angles[third].typed}. The diamond is "
        f"{marked}; click to go elsewhere. Vertices are ideal between compact and truncated."
    )
