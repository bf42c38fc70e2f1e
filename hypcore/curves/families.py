"""Whole families at once: regular prisms, and the range of one angle."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hypcore.base.arrays import Array, Mask
from hypcore.errors import GeometryError
from hypcore.prism.existence import SHORTEST
from hypcore.prism.solid import Prism
from hypcore.tetrahedron.pieces import Pieces


def regular_volumes(n: int, alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> tuple[Array, Mask]:
    """The volumes of regular prisms (NaN where there is none), and where vertices are truncated.

    Here μ = 2π/n says X = R cos(2π/n), a quadratic in h, so no root needs to be searched for.
    """
    angles = np.array(np.broadcast_arrays(alpha, alpha, beta, beta, gamma), dtype=float)
    pieces = Pieces(angles.reshape(5, -1))
    c, b, a = (x - np.cos(2 * np.pi / n) * r for x, r in zip(pieces.X, pieces.R[0], strict=True))
    chosen = np.full(angles[0].size, np.nan)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        far = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        for h in (far / a, c / far):
            h = np.where((h > 0) & (h < 1 / SHORTEST), h, np.nan)  # larger means a = 0 but for rounding
            shortest = np.minimum(2 * pieces.base_lengths(h).min(axis=(0, 1)), pieces.vertical_length(h))
            chosen = np.where(shortest > SHORTEST, h, chosen)
    found = ~np.isnan(chosen)
    volume = chosen.copy()
    volume[found] = n * Pieces(pieces.angles[:, found]).volume(chosen[found])
    truncated = found & (pieces.minors.min(axis=0) < 0)
    return volume.reshape(angles[0].shape), truncated.reshape(angles[0].shape)


@dataclass(frozen=True, eq=False)
class Sweep:
    """A prism's volume as one angle varies, and the (angle, volume) at which a vertex is ideal."""

    angles: Array
    volumes: Array
    ideal: Array


def sweep(prism: Prism, row: int, k: int | None) -> Sweep:
    """Vary entry k of alpha, beta or gamma (row 0, 1 or 2); or with k None, all of a regular prism's."""
    angles = np.array([prism.alpha, prism.beta, prism.gamma])
    j = k or 0
    if row == 2:
        ideal = np.pi - angles[:2, j] - angles[:2, j - 1]
    elif k is None:
        ideal = (np.pi - angles[2, :1]) / 2
    else:
        ideal = np.pi - angles[row, [j - 1, (j + 1) % prism.n]] - angles[2, [j, (j + 1) % prism.n]]

    def volume_at(value: float) -> float:
        angles[row, j] = value
        try:
            return Prism(*angles).volume
        except GeometryError:
            return np.nan

    def volumes(values: Array) -> Array:
        if k is not None:
            return np.array([volume_at(value) for value in values])
        return regular_volumes(prism.n, *(values if i == row else angles[i, 0] for i in range(3)))[0]

    ideal = np.unique(ideal[(ideal > 0) & (ideal < np.pi)])
    start = angles[row, j]
    inside, outside = np.full(2, start), np.array([0, np.pi])
    for _ in range(10):  # bisect for the ends of the range, to a fifth of a degree
        middle = (inside + outside) / 2
        exists = ~np.isnan(volumes(middle))
        inside, outside = np.where(exists, middle, inside), np.where(exists, outside, middle)
    samples = np.union1d(np.linspace(inside[0], inside[1], 400 if k is None else 48), ideal)
    values = volumes(samples)
    marked = np.isin(samples, ideal) & ~np.isnan(values)
    return Sweep(samples, values, np.column_stack([samples[marked], values[marked]]))
