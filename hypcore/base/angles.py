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


def checked(name: str, values: ArrayLike) -> Array:
    """A read-only copy of a sequence of angles, each strictly between 0 and π."""
    try:
        angles = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise GeometryError(f"{name} must be a sequence of angles in radians.") from None
    if angles.ndim != 1:
        raise GeometryError(f"{name} must be a flat sequence of angles in radians.")
    good = (angles > 0) & (angles < np.pi)
    if not good.all():
        k = int(good.argmin())
        raise GeometryError(f"Angle {k + 1} of {name} is {angles[k]:g}; it must lie between 0 and π radians.")
    return frozen(angles)


def cos(angle: Array) -> Array:
    """The cosine, exactly 0 at the float nearest π/2, so that right angles cancel exactly."""
    return np.sin(np.pi / 2 - angle)


def vertex_minor(a: Array, b: Array, c: Array) -> Array:
    """det of the Gram matrix of three faces: positive, zero or negative as their vertex is
    proper, ideal or hyperideal. The product form keeps its relative accuracy near zero."""
    total = a + b + c
    slack = np.array([total - np.pi, *(np.pi - total + 2 * x for x in (a, b, c))])
    slack[np.abs(slack) < ROUNDING] = 0
    minor: Array = 4 * np.sin(slack / 2).prod(axis=0)
    return minor


def vertex_kind(minor: float) -> VertexKind:
    """The kind of the vertex that has this Gram minor."""
    return "proper" if minor > 0 else "hyperideal" if minor < 0 else "ideal"


def degrees(angle: float) -> str:
    """An angle as a message shows it."""
    return f"{np.degrees(angle):.12g}°"
