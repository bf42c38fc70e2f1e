"""The prism's volume against one angle, and as a map over two."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from scipy.ndimage import distance_transform_edt

from explorer.content.palette import PIECES
from explorer.content.wording import GREEK, edge_symbol
from explorer.model import ranges
from explorer.model.background import pause
from explorer.model.state import FAMILIES, Edge
from explorer.wire.messages import Drawing, Heat, Scale, Values
from hypcore import Prism
from hypcore.base.arrays import Array
from hypcore.curves.families import regular_volumes
from hypcore.curves.lines import Line, TetrahedronLine
from hypcore.curves.tracks import Sweep, Track, sweep

from .drawing import EMPTY, Axis, Band, Lines, Mark, draw
from .frame import Frame

_VOLUME = Axis(r"\mathrm{Vol}\,\Pi", "volume")
FINE, COARSE = 200, 40
_NO_SWEEP = Sweep(EMPTY, EMPTY, np.empty((0, 2)), np.empty((0, 2)))
#: The piece whose colour the tangent borrows.
_TANGENT_COLOUR = 4


def _axis(family: int, side: int | None = None) -> Axis:
    index = "" if side is None else f"_{{{side + 1}}}"
    plain = edge_symbol(Edge(family, side or 0), side is not None)
    return Axis(rf"\{FAMILIES[family]}{index}\ \text{{(degrees)}}", f"{plain} (°)")


@lru_cache(maxsize=64)
def _sweep(line: Line, track: Track) -> Sweep:
    assert not isinstance(line, TetrahedronLine)
    return sweep(line, track, pause)


def by_angle(frame: Frame, prism: Prism | None, line: Line, track: Track | None) -> Drawing:
    """The volume against the angle last moved, with Schläfli's tangent; or past the end, how it ended."""
    shape, (family, side), theme = frame.state.shape, frame.state.edge, frame.theme
    curve = (track and frame.background.get(_sweep, line, track)) or _NO_SWEEP
    here, angles = shape.at(frame.state.edge).degrees, np.degrees(curve.angles)
    # With room past each end, the range holds still while the angle is dragged a little too far.
    low, high = angles.min(initial=here) - 14, angles.max(initial=here) + 14
    across = _axis(family, side if shape.per_edge else None).over(
        (max(10 * (low // 10), 0), min(10 * (high // 10 + 1), 180))
    )
    old = next(iter(frame.shown.get("plots", [])), None)
    if (
        frame.live
        and old
        and old["x"]["plain"] == across["plain"]
        and old["x"]["start"] <= here <= old["x"]["end"]
    ):
        across = old["x"] if len(old["layers"]["bold"]["x"]) else across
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


def _reaches(curve: Sweep) -> list[list[float]]:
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
    drawing = draw(across, up, borders[:, 0], borders[:, 1], frame.theme.ink, [here, *labels])
    drawing["tooltips"] = [(across["plain"], "$x{0}"), (up["plain"], "$y{0}"), ("volume", "@image{words}")]
    marked = f"the one with side {state.edge.side + 1}'s angles" if state.shape.per_edge else "this one"
    caption = (
        f"Regular prisms with n = {state.shape.n} and {GREEK[third]} = {angles[third].typed}. The diamond is "
        f"{marked}; click to go elsewhere. Vertices are ideal between compact and truncated."
    )
    return {"plots": [None, None, None, drawing], "heat": heat, "caption": caption}
