"""Along a line of polyhedra: where there is one, of what kind, its volume, and how it ends.

Existence is asked of the solver itself, so a track cannot disagree with it. That is slow but for regular
prisms, so each function calls `pause` between solutions: its caller may have something more urgent.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from hypcore.base.angles import ROUNDING
from hypcore.base.arrays import Array, Mask

from .lines import Line, PrismLine, RegularLine

Pause = Callable[[], None]
#: "ideal" where some vertex is, and none is hyperideal.
Kind = Literal["compact", "ideal", "truncated"]

_DEGREES = np.radians(np.arange(180.0))
#: The solver is asked at every sixth degree, and between two that differ. A narrower island is missed.
_STRIDE = 6
#: An end is found to this, in radians.
_PRECISION = 1e-7


class Reach(NamedTuple):
    """A run of values that have a polyhedron, from `first` to `last`, and the samples on either side."""

    before: float
    first: float
    last: float
    after: float


@dataclass(frozen=True)
class Track:
    """To the nearest degree; but `ideal`, the values at which a vertex is, are exact."""

    reaches: tuple[Reach, ...]
    stretches: tuple[tuple[float, float, Kind], ...]
    ideal: tuple[float, ...]

    def nearest(self, value: float) -> Reach | None:
        """The reach that holds this value, or else the closest."""
        return min(self.reaches, key=lambda r: max(r.first - value, value - r.last), default=None)


def _exists(line: Line, values: Array, pause: Pause) -> Mask:
    if isinstance(line, RegularLine):
        return ~np.isnan(line.heights(values))
    known: dict[int, bool] = {}

    def ask(i: int) -> bool:
        if i not in known:
            pause()
            known[i] = line.at(float(values[i])) is not None
        return known[i]

    found = np.full(len(values), ask(0))
    odd = np.flatnonzero(~np.isin(values, _DEGREES)).tolist()
    spans = list(pairwise(sorted({*range(0, len(values), _STRIDE), *odd, len(values) - 1})))
    while spans:
        i, j = spans.pop()
        if ask(i) == ask(j) or j == i + 1:
            found[i:j], found[j] = ask(i), ask(j)
        else:
            spans += [(i, (i + j) // 2), ((i + j) // 2, j)]
    return found


def survey(line: Line, pause: Pause = lambda: None, seed: float | None = None) -> Track:
    """The track of a line. It is sure to look at `seed`."""
    values = _DEGREES if seed is None else np.union1d(_DEGREES, [np.nextafter(seed, 0)])
    padded = [0.0, *values.tolist(), np.pi]
    changes = np.flatnonzero(np.diff(_exists(line, values, pause), prepend=False, append=False))
    reaches = tuple(Reach(*padded[i : i + 2], *padded[j : j + 2]) for i, j in changes.reshape(-1, 2))

    start = line.vertex_sums(0.0)
    rate = np.round(line.vertex_sums(1.0) - start)
    crossings = sorted(((np.pi - start[rate > 0]) / rate[rate > 0]).tolist())
    distinct = [b for a, b in pairwise([0, *crossings]) if b > max(a, 0) + ROUNDING]
    stretches: list[tuple[float, float, Kind]] = []
    ideal: list[float] = []
    for reach in reaches:
        inside = [x for x in distinct if reach.first - ROUNDING <= x <= reach.last + ROUNDING]
        ideal += inside
        for low, high in pairwise(
            [(reach.before + reach.first) / 2, *inside, (reach.last + reach.after) / 2]
        ):
            slack = (start + rate * (low + high) / 2).min() - np.pi
            kind: Kind = "ideal" if abs(slack) < ROUNDING else "compact" if slack > 0 else "truncated"
            stretches.append((low, high, kind))
    return Track(reaches, tuple(stretches), tuple(ideal))


def limit(line: Line, inside: float, outside: float, pause: Pause = lambda: None) -> float:
    """The last value with a polyhedron, between one that has and one that has not."""
    while abs(outside - inside) > _PRECISION:
        values = np.linspace(inside, outside, 65 if isinstance(line, RegularLine) else 3)
        first = 1 + int(np.append(_exists(line, values[1:-1], pause), False).argmin())
        inside, outside = float(values[first - 1]), float(values[first])
    return inside


def fates(line: Line, inside: float, end: float) -> Array | None:
    """On the way to an end, −1 for each edge that shrinks to nothing, +1 for each that grows without
    bound, and otherwise 0; laid out as the polyhedron's `lengths`.

    They shrink like the distance from the end or its root, and grow like its logarithm, so a hundredfold
    step tells them apart.
    """
    step = min(abs(inside - end), 1e-3) * np.sign(inside - end)
    far, near = (line.at(end + share * step) for share in (1, 0.01))
    if far is None or near is None:
        return None
    return np.select(
        [np.abs(near.lengths) < 0.3 * np.abs(far.lengths), near.lengths > far.lengths + 1], [-1.0, 1.0]
    )


@dataclass(frozen=True, eq=False)
class Sweep:
    """Volumes along a line, NaN between reaches; and the (angle, volume) of ideal vertices and of ends."""

    angles: Array
    volumes: Array
    ideal: Array
    ends: Array


def sweep(line: PrismLine | RegularLine, track: Track, pause: Pause = lambda: None) -> Sweep:
    """The volume over the whole track."""

    def volume_at(value: float) -> float:
        pause()
        prism = line.at(value)
        return prism.volume if prism else np.nan

    ends = [
        (limit(line, reach.first, reach.before, pause), limit(line, reach.last, reach.after, pause))
        for reach in track.reaches
    ]
    shares = (1 - np.cos(np.linspace(0, np.pi, 400 if isinstance(line, RegularLine) else 48))) / 2
    runs = [np.append(low * (1 - shares) + high * shares, high + 2 * _PRECISION) for low, high in ends]
    angles = np.unique(np.concatenate([track.ideal, *runs]))
    angles = angles[angles < np.pi]
    if isinstance(line, RegularLine):
        volumes = line.volumes(angles)
    else:
        volumes = np.array([volume_at(value) for value in angles.tolist()])
    points = np.column_stack([angles, volumes])
    inner = [x for x in np.ravel(ends) if 10 * _PRECISION < x < np.pi - 10 * _PRECISION]
    return Sweep(angles, volumes, points[np.isin(angles, track.ideal)], points[np.isin(angles, inner)])
