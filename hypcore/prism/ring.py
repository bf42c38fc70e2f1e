"""The n pieces of a prism, glued round an axis of any length."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from hypcore.base.arrays import EPS, Array, Indices, Mask, rolled
from hypcore.tetrahedron.pieces import Pieces

#: Values held at a time when many pieces meet many lengths: memory stays linear in n.
_BLOCK = 1 << 14


class Ring:
    """`pieces` holds each distinct piece once; piece k of the prism is its entry `index[k]`, and its
    entry i is piece `first[i]`."""

    def __init__(self, alpha: Array, beta: Array, gamma: Array) -> None:
        self.n = len(alpha)
        self.angles = np.array([alpha, rolled(alpha, -1), beta, rolled(beta, -1), rolled(gamma, -1)])
        rows = np.ascontiguousarray(self.angles.T).view("V40").ravel()
        _, first, index, counts = np.unique(rows, return_index=True, return_inverse=True, return_counts=True)
        self.index: Indices = index
        self.first: Indices = first
        self.counts: Array = counts.astype(float)
        self.pieces = Pieces(np.ascontiguousarray(self.angles[:, first]))
        #: What rounding alone can do to ∂Φ/∂ℓ: an ulp for each angle, and a few for the sum.
        self.noise = (16 + self.n) * EPS

    def total(self, quantity: Callable[[Array], Array | Mask], h: Array) -> Array:
        """Σₖ of a quantity of the pieces, at each of a flat array of heights."""
        step = max(1, _BLOCK // len(self.counts))
        parts = [quantity(h[i : i + step, None]) @ self.counts for i in range(0, max(len(h), 1), step)]
        return np.concatenate(parts, axis=-1)

    def closure(self, h: Array) -> Array:
        """∂Φ/∂ℓ = π − ½ Σ μₖ, continued to the ends of its domain."""
        return np.pi - self.total(self.pieces.mu, h) / 2

    def dphi(self, h: Array) -> Array:
        """∂Φ/∂ℓ; NaN where a piece does not exist."""
        return np.pi - self.total(self.mu, h) / 2

    def mu(self, h: Array) -> Array:
        """The angles of the distinct pieces; NaN where one does not exist."""
        return np.where(self.pieces.exists(h), self.pieces.mu(h), np.nan)

    @cached_property
    def zeros(self) -> tuple[Array, Array]:
        """The roots of det G in h, as (real parts, imaginary part), the smaller root first."""
        c, b, a = (np.asarray(x) for x in self.pieces.N)
        discriminant = b * b - 4 * a * c
        spread = np.sqrt(np.abs(discriminant))
        far = -(b + np.copysign(spread, b)) / 2
        real = np.sort([far / a, c / np.where(far == 0, 1, far)], axis=0)
        return np.where(discriminant > 0, real, -b / (2 * a)), np.where(discriminant > 0, 0, spread / (2 * a))

    @cached_property
    def domain(self) -> list[tuple[float, float]]:
        """The intervals of h on which every piece exists. The last one is unbounded."""
        (low, high), imaginary = self.zeros
        gaps = (imaginary == 0) & (high > 0)
        intervals, start = [], 0.0
        for begin, end in sorted(zip(low[gaps].tolist(), high[gaps].tolist(), strict=True)):
            if begin > start:
                intervals.append((start, begin))
            start = max(start, end)
        return [*intervals, (start, np.inf)]

    def planes(self, h: float, first: float = 0.0) -> Array:
        """[side, k]: the unit normals of the two sides of each piece, the first at the azimuth `first`."""
        pieces = self.pieces
        turns = np.cumsum(pieces.mu(h)[self.index])
        azimuth = first + np.array([np.append(0, turns[:-1]), turns])
        r, s, t = (x[:, self.index] for x in (pieces.radii(h), pieces.d / np.sqrt(1 + h), pieces.p / h**0.5))
        return np.stack([r * np.cos(azimuth), r * np.sin(azimuth), s, t], axis=-1)


def base_planes(h: float) -> Array:
    """The unit normals of the top and the bottom."""
    c, s = np.sqrt(1 + h), np.sqrt(h)
    return np.array([[0, 0, c, s], [0, 0, -c, s]])


def base_vertices(sides: Array, h: float) -> Array:
    """[base, k]: the Klein points where the two planes `sides[:, k]` meet the top and the bottom."""
    z = np.sqrt(h / (1 + h)) * np.array([[1.0], [-1.0]])
    (x1, y1, s1, t1), (x2, y2, s2, t2) = sides.transpose(0, 2, 1)
    first, second, turn = t1 - s1 * z, t2 - s2 * z, x1 * y2 - x2 * y1
    x, y = (first * y2 - second * y1) / turn, (second * x1 - first * x2) / turn
    return np.stack([x, y, z + 0 * x], axis=-1)
