"""Theorem 7 as a path: from mild truncation, through tangent polar planes, to prism truncation.

One parameter t runs along it. For t < 0 the angle a₁₂ is −t; for t > 0 it is iℓ with ℓ = t.
"""

from dataclasses import dataclass

import numpy as np

from hypcore.base.arrays import Array
from hypcore.errors import GeometryError

from .solid import Tetrahedron
from .truncated import PrismTruncatedTetrahedron

AnyTetrahedron = Tetrahedron | PrismTruncatedTetrahedron


def continued(t: float, others: tuple[float, ...]) -> AnyTetrahedron:
    """The tetrahedron at t, where `others` are a13, a14, a23, a24 and a34."""
    a13, a14, a23, a24, a34 = others
    if t > 0:
        return PrismTruncatedTetrahedron(a23, a13, a24, a14, a34, t)
    return Tetrahedron([-t, *others])


def widest_mild_angle(others: tuple[float, ...]) -> float:
    """The largest a12 at which vertices 1 and 2 are both hyperideal: the paper's mild truncation."""
    a13, a14, a23, a24, _ = others
    return np.pi - max(a13 + a14, a23 + a24)


def ideal_parameters(others: tuple[float, ...]) -> list[float]:
    """The parameters t at which vertex 1 or vertex 2 is ideal, so that ℓ₁₂ is infinite."""
    a13, a14, a23, a24, _ = others
    return [t for t in (a13 + a14 - np.pi, a23 + a24 - np.pi) if t < 0]


@dataclass(frozen=True, eq=False)
class ContinuationPath:
    """Quantities along the path; NaN where there is no tetrahedron."""

    t: Array
    volume: Array
    #: ℓ₁₂, which becomes μ.
    dual: Array
    #: The Jacobian's first entry: ∂ℓ₁₂/∂a₁₂, which becomes ∂μ/∂ℓ.
    first_entry: Array
    #: ∂V/∂x in the Gram entry x = cos a₁₂ = cosh ℓ, by Schläfli's formula. It changes sign at t = 0.
    volume_slope: Array


def continuation_path(t: Array, others: tuple[float, ...]) -> ContinuationPath:
    """Follow the path through the parameters t, none of them 0."""
    rows = np.full((len(t), 4), np.nan)
    for row, x in zip(rows, t.tolist(), strict=True):
        try:
            shape = continued(x, others)
        except GeometryError:
            continue
        first_entry = shape.jacobian[0, 0]
        if isinstance(shape, Tetrahedron):
            row[:] = shape.volume, shape.lengths[0], first_entry, shape.lengths[0] / (2 * np.sin(-x))
        else:
            row[:] = shape.volume, shape.mu, first_entry, -x * first_entry / (2 * np.sinh(x))
    rows[np.isinf(rows)] = np.nan
    return ContinuationPath(t, *rows.T)
