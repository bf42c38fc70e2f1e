"""Many regular prisms at once, in closed form."""

import numpy as np
from numpy.typing import ArrayLike

from hypcore.base.angles import ROUNDING
from hypcore.base.arrays import Array
from hypcore.prism.existence import shortest
from hypcore.tetrahedron.pieces import Pieces


def regular_pieces(alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> Pieces:
    """The one piece of each regular prism, in a flat array."""
    return Pieces(np.array(np.broadcast_arrays(alpha, alpha, beta, beta, gamma), dtype=float).reshape(5, -1))


def _closing_heights(n: int, pieces: Pieces) -> Array:
    """[root, prism], or NaN. Here μ = 2π/n says X = R cos(2π/n), a quadratic in h: no search is needed."""
    c, b, a = (x - np.cos(2 * np.pi / n) * r for x, r in zip(pieces.X, pieces.R[0], strict=True))
    b, a = (np.where(np.abs(x) < ROUNDING, 0, x) for x in (b, a))  # or a Euclidean base gets a huge h
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        far = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        heights = np.array([far / a, c / far])
    return np.where((heights > 0) & (heights < np.inf), heights, np.nan)


def regular_heights(n: int, pieces: Pieces) -> Array:
    """h* of each regular prism; NaN where there is none."""
    chosen = np.full(pieces.angles.shape[1], np.nan)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        for h in _closing_heights(n, pieces):
            if np.isnan(h).all():
                continue
            lengths = [*(2 * pieces.base_lengths(h)[:, 0]), pieces.vertical_length(h)]
            chosen = np.where((lengths > shortest(pieces.angles[[0, 2, 4]])).all(axis=0), h, chosen)
    return chosen


def regular_volumes(n: int, alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> Array:
    """The volumes of regular prisms; NaN where there is none."""
    pieces, shape = regular_pieces(alpha, beta, gamma), np.broadcast(alpha, beta, gamma).shape
    chosen = regular_heights(n, pieces)
    found = ~np.isnan(chosen)
    volume = chosen.copy()
    volume[found] = n * Pieces(pieces.angles[:, found]).volume(chosen[found])
    return volume.reshape(shape)


def regular_trends(n: int, alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> Array:
    """For regular prisms: 0 where ∂Φ/∂ℓ is decreasing for all ℓ, 1 where it rises somewhere but has one
    root, 2 where it has more, NaN where there is no prism.

    ∂μ/∂ℓ has the sign of one quadratic in h, and the roots are those of another.
    """
    pieces, shape = regular_pieces(alpha, beta, gamma), np.broadcast(alpha, beta, gamma).shape
    found = ~np.isnan(regular_heights(n, pieces))
    c, b, a = (np.where(np.abs(x) < ROUNDING, 0, x) for x in pieces.wronskians[0])
    rises = (np.minimum(a, c) < 0) | ((b < 0) & (b * b > 4 * a * c))
    several = ~np.isnan(_closing_heights(n, pieces)).any(axis=0)
    return np.where(found, np.where(several, 2.0, rises), np.nan).reshape(shape)
