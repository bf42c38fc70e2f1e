"""The map of a state's regular prisms, with its borders and the places for names."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from scipy.ndimage import distance_transform_edt

from explorer.model.angles import Angle
from explorer.model.state import FAMILIES, Edge, State
from hypcore.base import Array, Mask
from hypcore.curves import Grid, grid

FINE, COARSE = 200, 40


class MapSpec(NamedTuple):
    """What a map shows: n, the families of angles along x and y, the third angle, and its colouring."""

    n: int
    x: int
    y: int
    third: Angle
    monotonicity: bool

    @classmethod
    def of(cls, state: State) -> "MapSpec":
        """The map that a state asks for."""
        x, y = (FAMILIES.index(name) for name in state.map.split("-"))
        return cls(
            state.shape.n, x, y, state.shape.at(Edge(3 - x - y, state.edge.side)), state.colour != "volume"
        )

    @property
    def third_family(self) -> int:
        """The family that is along neither axis."""
        return 3 - self.x - self.y

    def here(self, state: State) -> tuple[float, float]:
        """The state's own point on the map, in degrees."""
        x, y = (state.shape.at(Edge(family, state.edge.side)).degrees for family in (self.x, self.y))
        return x, y


@dataclass(frozen=True, eq=False)
class Map:
    """A map's values up to `end` degrees, its borders with NaN between them, and its regions' names."""

    grid: Grid
    end: float
    border: Array
    names: dict[str, tuple[float, float]]


def _contours(degrees: Array, *fields: Array) -> Array:
    gap = np.full((1, 2), np.nan)
    found = [
        contour_generator(degrees, degrees, f, line_type="ChunkCombinedNan").lines(0)[0][0] for f in fields
    ]
    return np.concatenate(
        [gap, *(part for lines in found if lines is not None for part in (np.asarray(lines), gap))]
    )


def _names(degrees: Array, regions: dict[str, Mask]) -> dict[str, tuple[float, float]]:
    """A point for each region's name: its deepest, if that is at least 1% of the map from its edge."""
    names = {}
    for name, region in regions.items():
        depth = distance_transform_edt(np.pad(region, 1))[1:-1, 1:-1]
        row, column = divmod(int(depth.argmax()), len(degrees))
        if depth.max() > len(degrees) / 100 + 1:
            names[name] = float(degrees[column]), float(degrees[row])
    return names


@lru_cache(maxsize=256)
def _extent(spec: MapSpec) -> float:
    """The multiple of 30° within which all the map's prisms lie."""
    coarse = grid(spec.n, spec.x, spec.y, spec.third.radians, COARSE, trends=True)
    reach = coarse.degrees[np.argwhere(coarse.exists)].max(initial=0)
    margin = 8  # degrees, for what lies between the coarse samples
    return float(min(30 * np.ceil((reach + margin) / 30), 180)) if reach else 180.0


@lru_cache(maxsize=32)
def scan(spec: MapSpec, size: int, end: float) -> Map:
    """Compute a map. One of volumes has a border between compact and truncated prisms, and one of
    monotonicity has the outline of the paper's theorem."""
    found = grid(spec.n, spec.x, spec.y, spec.third.radians, size, spec.monotonicity, end)
    exists, compact = found.exists, found.margin > 0
    if spec.monotonicity:
        border, regions = _contours(found.degrees, found.margin), {"theorem": compact}
    else:
        border = _contours(
            found.degrees, np.where(exists, 0.5, -0.5), np.ma.masked_array(found.angle_excess, ~exists)
        )
        regions = {"compact": compact, "truncated": exists & ~compact}
    names = _names(found.degrees, regions | {"no prism": ~exists})
    if "theorem" in names and compact.mean() < 0.05:  # the name would hide what it names
        names["theorem"] = names["theorem"][0], min(float(np.nanmax(border[:, 1])) + end / 30, end)
    return Map(found, end, border, names)


def end_for(spec: MapSpec, here: tuple[float, float]) -> float:
    """Where the axes end. The classes of monotonicity can be narrow, so that map leaves out empty space."""
    return max(_extent(spec), min(30 * (max(here) // 30 + 1), 180)) if spec.monotonicity else 180.0
