"""Dihedral angles, and the kind of vertex that three of them make."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from hypcore.errors import GeometryError

from .arrays import EPS, Array, frozen

VertexKind = Literal["proper", "ideal", "hyperideal"]

#: Sums of angles that differ from π by less are taken to be π. Three angles, each rounded a few
#: times on its way from degrees, and their sum are off by up to half of this.
ROUNDING = 16 * EPS
#: An angle of 0 is computed as this one. The formulae keep their relative accuracy in small angles, so
#: signs are those on the way to the limit, while values differ from it by far less than rounding.
TINY = 1e-20


def nonzero(angles: Array) -> Array:
    """The angles, with `TINY` in place of 0."""
    return np.maximum(angles, TINY)


def as_angles(name: str, values: ArrayLike) -> Array:
    """A read-only copy of a sequence of angles, each at least 0 and less than π."""
    try:
        angles = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise GeometryError(f"{name} must be a sequence of angles in radians.") from None
    if angles.ndim != 1:
        raise GeometryError(f"{name} must be a flat sequence of angles in radians.")
    good = (angles >= 0) & (angles < np.pi)
    if not good.all():
        k = int(good.argmin())
        raise GeometryError(f"Angle {k + 1} of {name} is {angles[k]:g}; it must be from 0 to below π.")
    return frozen(angles + 0)  # and not −0


def cos(angle: Array) -> Array:
    """The cosine, exactly 0 at the float nearest π/2, so that right angles cancel exactly."""
    return np.sin(np.pi / 2 - angle)


def vertex_minor(a: Array, b: Array, c: Array) -> Array:
    """det of the Gram matrix of three faces: positive, zero or negative as their vertex is
    proper, ideal or hyperideal. The product form keeps its relative accuracy near zero."""
    low, middle, high = np.sort(np.broadcast_arrays(a, b, c), axis=0)
    rest = _snapped(high + middle - np.pi)
    slack = np.array([rest + low, low - rest, np.pi - high + (middle - low), np.pi + (high - middle) - low])
    # Two angles that sum to π leave the slack to the third, however small that is.
    slack[:2] = np.where(rest == 0, slack[:2], _snapped(slack[:2]))
    minor: Array = 4 * np.sin(slack / 2).prod(axis=0)
    return minor


def _snapped(difference: Array) -> Array:
    return np.where(np.abs(difference) < ROUNDING, 0, difference)


def at_limit(minors: Array) -> Array:
    """Vertex minors with 0 for each vertex that is proper only because an angle of 0 became `TINY`."""
    return np.where(np.abs(minors) < 4 * TINY**2, 0, minors)


def cos_sum(a: Array, b: Array) -> Array:
    """cos a + cos b, exactly 0 where the angles sum to π."""
    return np.where(np.abs(a + b - np.pi) < ROUNDING, 0, cos(a) + cos(b))


def edge_cofactor(edge: Array, first: Array, second: Array) -> tuple[Array, Array]:
    """The cofactor of G that belongs to an edge, less sin²(edge) cos(opposite edge); as two terms.

    `first` and `second` hold the other two angles at each of its ends, in the order of the edge's faces.
    """
    sums = cos_sum(*first) * cos_sum(*second)
    differences = (cos(first[0]) - cos(first[1])) * (cos(second[0]) - cos(second[1]))
    return np.cos(edge / 2) ** 2 * sums, np.sin(edge / 2) ** 2 * differences


def vertex_kind(minor: float) -> VertexKind:
    """The kind of the vertex that has this Gram minor."""
    return "proper" if minor > 0 else "hyperideal" if minor < 0 else "ideal"


def degrees(angle: float) -> str:
    """An angle as a message shows it."""
    return f"{np.degrees(angle):.12g}°"
