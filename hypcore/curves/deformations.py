"""Deformations of a polyhedron in which one angle varies and the others are fixed.

The varying angle is stored as 0, so a deformation stays equal to itself while that angle is dragged.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hypcore.base.arrays import Array, rolled
from hypcore.errors import GeometryError
from hypcore.prism import Prism
from hypcore.tetrahedron import AT_VERTEX, AnyTetrahedron, Tetrahedron, continued

from .regular import regular_heights, regular_volumes


@dataclass(frozen=True)
class Deformation:
    """A polyhedron's angles, of which the one at `index` varies. A subclass says which polyhedron."""

    angles: tuple[float, ...]
    index: int

    def __post_init__(self) -> None:
        vars(self).update(angles=self._with(0.0))

    def _with(self, value: Any) -> tuple[Any, ...]:
        return (*self.angles[: self.index], value, *self.angles[self.index + 1 :])

    def _make(self, angles: tuple[float, ...]) -> Prism | AnyTetrahedron:
        raise NotImplementedError

    def vertex_sums(self, value: float) -> Array:
        """The sum of the three angles at each vertex."""
        raise NotImplementedError

    def at(self, value: float) -> Prism | AnyTetrahedron | None:
        """The polyhedron at one value of the angle, if there is one."""
        try:
            return self._make(self._with(value))
        except GeometryError:
            return None


class EdgeDeformation(Deformation):
    """A prism with the 3n angles alpha, beta and gamma, in that order."""

    def _make(self, angles: tuple[float, ...]) -> Prism:
        return Prism(*np.reshape(angles, (3, -1)))

    def vertex_sums(self, value: float) -> Array:
        alpha, beta, gamma = np.reshape(self._with(value), (3, -1))
        return np.concatenate([base + rolled(base, 1) + gamma for base in (alpha, beta)])


@dataclass(frozen=True)
class RegularDeformation(Deformation):
    """A regular prism with the angles α, β and γ. It solves many values at once."""

    n: int

    def _make(self, angles: tuple[float, ...]) -> Prism:
        return Prism.regular(self.n, *angles)

    def vertex_sums(self, value: float) -> Array:
        alpha, beta, gamma = self._with(value)
        return np.array([2 * alpha + gamma, 2 * beta + gamma])

    def heights(self, values: Array) -> Array:
        """h* at each value; NaN where there is no prism."""
        return regular_heights(self.n, *self._with(values))

    def volumes(self, values: Array) -> Array:
        """The volume at each value; NaN where there is no prism."""
        return regular_volumes(self.n, *self._with(values))


@dataclass(frozen=True)
class TetrahedronDeformation(Deformation):
    """A tetrahedron with six angles. With an `axis` it is prism-truncated, and a12 is not used."""

    axis: float | None

    def _make(self, angles: tuple[float, ...]) -> AnyTetrahedron:
        return Tetrahedron(angles) if self.axis is None else continued(self.axis, angles[1:])

    def vertex_sums(self, value: float) -> Array:
        sums: Array = np.array(self._with(value))[AT_VERTEX].sum(axis=0)
        return sums if self.axis is None else sums * [0, 0, 1, 1]  # the axis keeps two hyperideal
