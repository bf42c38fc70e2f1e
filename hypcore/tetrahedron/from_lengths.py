"""The dihedral angles of the compact tetrahedron with six given edge lengths."""

from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from hypcore.base.arrays import Array
from hypcore.errors import GeometryError

from .gram import EDGES

#: Beyond these, the angles are those of a Euclidean or an ideal tetrahedron to the last bit.
_SHORTEST, _LONGEST = 1e-12, 80.0
#: Enough for the cofactors to keep a float's digits between those lengths.
_DIGITS = 200


def as_lengths(values: ArrayLike) -> Array:
    """Six lengths that make a triangle of each face, or `GeometryError`."""
    try:
        lengths = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise GeometryError("The lengths must be a sequence of six numbers.") from None
    if lengths.shape != (6,):
        raise GeometryError(f"A tetrahedron needs a flat sequence of 6 lengths, not of {lengths.size}.")
    along = dict(zip(EDGES, lengths.tolist(), strict=True))
    for (i, j), length in along.items():
        if not _SHORTEST <= length <= _LONGEST:
            raise GeometryError(
                f"The edge {i + 1}{j + 1} has the length {length:g}; "
                f"it must be from {_SHORTEST:g} to {_LONGEST:g}."
            )
    for face in combinations(range(4), 3):
        short, middle, long = sorted(along[edge] for edge in combinations(face, 2))
        if long >= short + middle:
            name = "".join(str(vertex + 1) for vertex in face)
            raise GeometryError(
                f"No tetrahedron has these lengths. In the face {name}, the side {long:g} is not shorter "
                f"than the other two together, {short:g} + {middle:g}."
            )
    return lengths


def angles_from(lengths: Array) -> list[float]:
    """The vertices' Gram matrix has the entries −cosh ℓᵢⱼ. Its inverse is the faces', up to their scales."""
    import mpmath

    mp = mpmath.MPContext()  # of its own, so that no one else's precision changes
    mp.dps = _DIGITS
    vertices = -mp.eye(4)
    for (i, j), length in zip(EDGES, lengths.tolist(), strict=True):
        vertices[i, j] = vertices[j, i] = -mp.cosh(length)
    if mp.det(vertices) >= 0:
        raise GeometryError(
            "No tetrahedron has these lengths. Each face is a triangle, but they do not fold up: at a "
            "vertex, one corner is as wide as the other two together, or the three fill 360°."
        )
    faces = mp.inverse(vertices)
    return [float(mp.acos(-faces[k, m] / mp.sqrt(faces[k, k] * faces[m, m]))) for k, m in reversed(EDGES)]
