"""Whole families of regular prisms at once."""

import numpy as np
from numpy.typing import ArrayLike

from hypcore.base.angles import ROUNDING
from hypcore.base.arrays import Array, Mask
from hypcore.prism.existence import shortest
from hypcore.tetrahedron.pieces import Pieces


def regular_pieces(alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> Pieces:
    """The one piece of each regular prism, in a flat array."""
    return Pieces(np.array(np.broadcast_arrays(alpha, alpha, beta, beta, gamma), dtype=float).reshape(5, -1))


def regular_heights(n: int, pieces: Pieces) -> Array:
    """h* of each regular prism; NaN where there is none.

    Here μ = 2π/n says X = R cos(2π/n), a quadratic in h, so no root needs to be searched for.
    """
    c, b, a = (x - np.cos(2 * np.pi / n) * r for x, r in zip(pieces.X, pieces.R[0], strict=True))
    b, a = (np.where(np.abs(x) < ROUNDING, 0, x) for x in (b, a))  # or a Euclidean base gets a huge h
    chosen = np.full(len(c), np.nan)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        far = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        for h in (far / a, c / far):
            h = np.where((h > 0) & (h < np.inf), h, np.nan)
            lengths = [*(2 * pieces.base_lengths(h)[:, 0]), pieces.vertical_length(h)]
            chosen = np.where((lengths > shortest(pieces.angles[[0, 2, 4]])).all(axis=0), h, chosen)
    return chosen


def regular_volumes(n: int, alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> tuple[Array, Mask]:
    """The volumes of regular prisms (NaN where there is none), and where vertices are truncated."""
    pieces, shape = regular_pieces(alpha, beta, gamma), np.broadcast(alpha, beta, gamma).shape
    chosen = regular_heights(n, pieces)
    found = ~np.isnan(chosen)
    volume = chosen.copy()
    volume[found] = n * Pieces(pieces.angles[:, found]).volume(chosen[found])
    truncated = found & (pieces.limit_minors.min(axis=0) < 0)
    return volume.reshape(shape), truncated.reshape(shape)
