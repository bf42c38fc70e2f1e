"""Deformations of a polyhedron in which one angle varies and the others are fixed.

The varying angle is stored as 0, so a deformation stays equal to itself while that angle is dragged.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hypcore.base.arrays import Array, rolled
from hypcore.errors import GeometryError
from hypcore.prism import Prism
from hypcore.tetrahedron import AT_VERTEX, AnyTetrahedron, Tetrahedron, continued

from .regular import regular_heights, regular_volumes


@dataclass(frozen=True)
class EdgeDeformation:
    """A prism in which entry `side` of alpha, beta or gamma (`family` 0, 1 or 2) varies."""

    others: tuple[float, ...]
    family: int
    side: int

    @classmethod
    def through(cls, angles: Array, family: int, side: int) -> Self:
        """The deformation through these 3 × n angles."""
        others = angles.copy()
        others[family, side] = 0
        return cls(tuple(others.ravel().tolist()), family, side)

    def _angles(self, value: float) -> Array:
        angles = np.reshape(self.others, (3, -1))
        angles[self.family, self.side] = value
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
class RegularDeformation:
    """A regular prism in which all of alpha, beta or gamma varies. It solves many values at once."""

    n: int
    others: tuple[float, ...]
    family: int

    @classmethod
    def through(cls, n: int, angles: list[float], family: int) -> Self:
        """The deformation through these three angles."""
        return cls(n, tuple(0 if i == family else angle for i, angle in enumerate(angles)), family)

    def _angles(self, values: Array | float) -> list[Array | float]:
        return [values if i == self.family else other for i, other in enumerate(self.others)]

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
        return regular_heights(self.n, *self._angles(values))

    def volumes(self, values: Array) -> Array:
        """The volume at each value; NaN where there is no prism."""
        return regular_volumes(self.n, *self._angles(values))


@dataclass(frozen=True)
class TetrahedronDeformation:
    """A tetrahedron in which one of the six angles varies. With an `axis` it is prism-truncated."""

    others: tuple[float, ...]
    edge: int
    axis: float | None

    @classmethod
    def through(cls, angles: list[float], edge: int, axis: float | None) -> Self:
        """The deformation through these six angles."""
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


Deformation = EdgeDeformation | RegularDeformation | TetrahedronDeformation
