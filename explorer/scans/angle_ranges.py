"""The country round a state: each angle slider's track, and the way back from where it runs out."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from explorer.model.angles import Angle
from explorer.model.background import pause
from explorer.model.results import solid_of
from explorer.model.state import EDGE_NAMES, FAMILIES, Angles, Edge, EdgeName, Family, Shape, State
from hypcore import GeometryError
from hypcore.base.arrays import Array
from hypcore.curves.angle_ranges import AngleRange, angle_range, boundary, edge_limits
from hypcore.curves.deformations import (
    Deformation,
    EdgeDeformation,
    RegularDeformation,
    TetrahedronDeformation,
)

AngleName = Family | EdgeName
#: A slider's line, and its present angle in radians.
Place = tuple[Deformation, float]


def places(state: State) -> dict[AngleName, Place]:
    """The angle sliders of the state's page."""
    if state.page == "tetrahedron":
        six = [angle.radians for angle in state.angles]
        return {
            name: (TetrahedronDeformation.through(six, edge, state.axis), six[edge])
            for edge, name in enumerate(EDGE_NAMES)
            if edge or state.axis is None
        }
    shape, side = state.shape, state.edge.side
    three = [shape.at(Edge(row, side)).radians for row in range(3)]
    if not shape.per_edge:
        return {
            name: (RegularDeformation.through(shape.n, three, i), three[i]) for i, name in enumerate(FAMILIES)
        }
    angles = np.array(shape.radians())
    return {name: (EdgeDeformation.through(angles, i, side), three[i]) for i, name in enumerate(FAMILIES)}


@lru_cache(maxsize=1024)
def _survey(line: Deformation, seed: float | None = None) -> AngleRange:
    return angle_range(line, pause, seed)


def tracks(*sliders: Place) -> dict[Deformation, AngleRange]:
    """Slow but for regular prisms. An island too small for the survey is found by standing on it."""
    found = {}
    for line, value in sliders:
        track = _survey(line)
        known = any(reach.before < value < reach.after for reach in track.intervals)
        standing = not known and not isinstance(line, RegularDeformation) and line.at(value)
        found[line] = _survey(line, value) if standing else track
    return found


@dataclass(frozen=True, eq=False)
class End:
    """Where a track stops, in radians; the whole degree just inside; and what becomes of the edges."""

    limit: float
    inside: float
    fates: Array | None


def nearest_end(place: Place, track: AngleRange) -> tuple[float, float] | None:
    """From a value with no polyhedron, the nearest sample that has one, and the sample beyond it."""
    reach = track.nearest(place[1])
    if reach is None:
        return None
    return (reach.last, reach.after) if place[1] > reach.last else (reach.first, reach.before)


@lru_cache(maxsize=256)
def end_of(line: Deformation, inside: float, outside: float) -> End:
    """The end between two samples. It takes some twenty solutions."""
    found = boundary(line, inside, outside, pause)
    return End(found, inside, edge_limits(line, inside, found))


def _towards(angles: Angles, goal: int, share: float) -> Angles:
    def moved(angle: Angle) -> Angle:
        degrees = angle.degrees + share * (goal - angle.degrees)
        return Angle(Fraction(math.floor(degrees) if goal < angle.degrees else math.ceil(degrees)))

    return tuple(map(moved, angles))


def retreat(page: str, shape: Shape, angles: Angles, axis: float | None) -> State:
    """Where no one slider leads back: the first polyhedron on the straight way to one that exists."""
    for share in np.linspace(0, 1, 41)[1:].tolist():
        pause()
        if page == "prism":
            state = State(shape=Shape(shape.n, tuple(_towards(row, 45, share) for row in shape.angles)))
        else:
            state = replace(State(page="tetrahedron", axis=axis), angles=_towards(angles, 60, share))
        try:
            solid_of(state)
        except GeometryError:
            continue
        break
    return state
