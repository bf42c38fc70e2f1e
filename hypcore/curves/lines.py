"""Lines of polyhedra: those that differ in one angle only. A line does not hold that angle, so it
stays the same line while the angle is dragged."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hypcore.base.arrays import Array, rolled
from hypcore.errors import GeometryError
from hypcore.prism import Prism
from hypcore.tetrahedron import Tetrahedron
from hypcore.tetrahedron.continuation import AnyTetrahedron, continued
from hypcore.tetrahedron.solid import AT_VERTEX

from .families import regular_heights, regular_pieces, regular_volumes


@dataclass(frozen=True)
class PrismLine:
    """Entry `side` of alpha, beta or gamma (`row` 0, 1 or 2) varies."""

    others: tuple[float, ...]
    row: int
    side: int

    @classmethod
    def through(cls, angles: Array, row: int, side: int) -> Self:
        """The line through these 3 × n angles."""
        others = angles.copy()
        others[row, side] = 0
        return cls(tuple(others.ravel().tolist()), row, side)

    def _angles(self, value: float) -> Array:
        angles = np.reshape(self.others, (3, -1))
        angles[self.row, self.side] = value
        return angles

    def at(self, value: float) -> Prism | None:
        """The polyhedron at one value, if there is one."""
        try:
            return Prism(*self._angles(value))
        except GeometryError:
            return None

    def vertex_sums(self, value: float) -> Array:
        """The sum of the three angles at each vertex."""
        angles = self._angles(value)
        sums: Array = angles[:2] + rolled(angles[:2], 1) + angles[2]
        return sums.ravel()


@dataclass(frozen=True)
class RegularLine:
    """A whole row of a regular prism varies. Here many values cost no more than one."""

    n: int
    others: tuple[float, ...]
    row: int

    @classmethod
    def through(cls, n: int, angles: list[float], row: int) -> Self:
        """The line through these three angles."""
        return cls(n, tuple(0 if i == row else angle for i, angle in enumerate(angles)), row)

    def _angles(self, values: Array | float) -> list[Array | float]:
        return [values if i == self.row else other for i, other in enumerate(self.others)]

    def at(self, value: float) -> Prism | None:
        """The polyhedron at one value, if there is one."""
        try:
            return Prism.regular(self.n, *map(float, self._angles(value)))
        except GeometryError:
            return None

    def vertex_sums(self, value: float) -> Array:
        """The sum of the three angles at a top and at a bottom vertex."""
        alpha, beta, gamma = self._angles(value)
        return np.array([2 * alpha + gamma, 2 * beta + gamma])

    def heights(self, values: Array) -> Array:
        """h* at each value; NaN where there is no prism."""
        return regular_heights(self.n, regular_pieces(*self._angles(values)))

    def volumes(self, values: Array) -> Array:
        """The volume at each value; NaN where there is no prism."""
        return regular_volumes(self.n, *self._angles(values))


@dataclass(frozen=True)
class TetrahedronLine:
    """One of the six angles varies. With an `axis` the tetrahedron is prism-truncated, and a12 unused."""

    others: tuple[float, ...]
    edge: int
    axis: float | None

    @classmethod
    def through(cls, angles: list[float], edge: int, axis: float | None) -> Self:
        """The line through these six angles."""
        return cls(tuple(0 if i == edge else angle for i, angle in enumerate(angles)), edge, axis)

    def _angles(self, value: float) -> tuple[float, ...]:
        return (*self.others[: self.edge], value, *self.others[self.edge + 1 :])

    def at(self, value: float) -> AnyTetrahedron | None:
        """The polyhedron at one value, if there is one."""
        angles = self._angles(value)
        try:
            return Tetrahedron(angles) if self.axis is None else continued(self.axis, angles[1:])
        except GeometryError:
            return None

    def vertex_sums(self, value: float) -> Array:
        """The sum of the three angles at each vertex; 0 at those that the axis keeps hyperideal."""
        sums: Array = np.array(self._angles(value))[AT_VERTEX].sum(axis=0)
        return sums if self.axis is None else sums * [0, 0, 1, 1]


Line = PrismLine | RegularLine | TetrahedronLine
