"""The hyperbolic prism with given dihedral angles (Theorem 8)."""

import operator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from hypcore.base.accuracy import relative_rounding, volume_rounding
from hypcore.base.angles import VertexKind, checked, vertex_kind
from hypcore.base.arrays import EPS, Array, frozen, rolled
from hypcore.checks.orthoschemes import volume_of_half_spaces
from hypcore.errors import GeometryError, Root
from hypcore.tetrahedron.pieces import height, length
from hypcore.tetrahedron.truncated import ON_EDGE, PrismTruncatedTetrahedron

from . import existence
from .monotonicity import Monotonicity, analyse
from .ring import Ring, base_planes, base_vertices
from .roots import heights

MAX_SIDES = 100_000


def _check_sides(n: int) -> None:
    if not 3 <= n <= MAX_SIDES:
        raise GeometryError(f"A prism needs from 3 to {MAX_SIDES:,} sides, not {n:,}.")


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Prism:
    """The prism whose side k meets the top at `alpha[k]`, the bottom at `beta[k]` and side k − 1 at
    `gamma[k]`, in radians. Hyperideal vertices are cut off by their polar planes.

    >>> from math import pi
    >>> Prism.regular(5, pi / 2, pi / 3, 2 * pi / 5)
    <Prism n=5, volume=2.631994751, ell=0.506720757, vertices: 10 proper>
    """

    alpha: Array
    beta: Array
    gamma: Array
    #: ℓ*, the distance between the bases.
    ell: float
    #: The angle of each piece at the axis. Piece k lies between sides k and k + 1.
    mu: Array
    volume: float
    #: Edge lengths: one row each for the edges of `alpha`, `beta` and `gamma`; ∞ to an ideal vertex.
    lengths: Array
    #: Every root of ∂Φ/∂ℓ, in increasing order.
    roots: tuple[Root, ...]
    _ring: Ring
    _h: float

    def __init__(self, alpha: ArrayLike, beta: ArrayLike, gamma: ArrayLike) -> None:
        alpha, beta, gamma = checked("alpha", alpha), checked("beta", beta), checked("gamma", gamma)
        if not len(alpha) == len(beta) == len(gamma):
            sizes = f"{len(alpha)}, {len(beta)} and {len(gamma)}"
            raise GeometryError(f"alpha, beta and gamma need one angle a side, but have {sizes}.")
        _check_sides(len(alpha))
        ring = Ring(alpha, beta, gamma)
        candidates = [(h, existence.edge_lengths(ring, h)) for h in heights(ring)]
        found = tuple(Root(float(length(h)), existence.fault(ring, h, edges)) for h, edges in candidates)
        for root, (h, edges) in zip(found, candidates, strict=True):
            if root.reason is None:  # at most one: a simple polyhedron is rigid
                mu = ring.pieces.mu(h)
                # Σ vₖ, written as −Φ, which is stationary in ℓ: the root's rounding drops out.
                volume = ring.counts @ ring.pieces.volume(h) + root.ell * (ring.counts @ mu / 2 - np.pi)
                vars(self).update(alpha=alpha, beta=beta, gamma=gamma, roots=found, _ring=ring, _h=h)
                vars(self).update(ell=root.ell, mu=frozen(mu[ring.index]), lengths=frozen(edges))
                vars(self).update(volume=max(float(volume), 0.0))
                return
        raise GeometryError(existence.refusal(ring, found), found)

    @classmethod
    def regular(cls, n: int, alpha: float, beta: float, gamma: float) -> Self:
        """The prism with n equal sides."""
        try:
            n = operator.index(n)
        except TypeError:
            raise GeometryError(f"The number of sides must be a whole number, not {n!r}.") from None
        _check_sides(n)
        return cls(np.full(n, alpha), np.full(n, beta), np.full(n, gamma))

    @property
    def n(self) -> int:
        """The number of sides."""
        return len(self.alpha)

    def dphi(self, ell: ArrayLike) -> Array:
        """∂Φ/∂ℓ = π − ½ Σ μₖ(ℓ), elementwise; NaN where a piece does not exist."""
        h = height(ell)
        return self._ring.dphi(h.ravel()).reshape(h.shape)[()]

    @cached_property
    def pieces(self) -> tuple[PrismTruncatedTetrahedron, ...]:
        """The n prism-truncated tetrahedra at ℓ*. Equal pieces are one object."""
        rows = self._ring.pieces.angles.T.tolist()
        distinct = [PrismTruncatedTetrahedron(*[*row, self.ell]) for row in rows]
        return tuple(distinct[i] for i in self._ring.index)

    @cached_property
    def planes(self) -> Array:
        """Rows (a, b, c, d) for a x + b y + c z ≤ d in the Klein ball, with a² + b² + c² − d² = 1:
        the n sides, then the top, then the bottom."""
        return frozen(np.vstack([self._ring.planes(self._h)[0], base_planes(self._h)]))

    @cached_property
    def vertices(self) -> Array:
        """[0, k] and [1, k]: the top and bottom ends of the edge `gamma[k]`, in the Klein model."""
        return frozen(np.roll(base_vertices(self._ring.planes(self._h), self._h), 1, axis=1))

    @cached_property
    def vertex_kinds(self) -> tuple[tuple[VertexKind, ...], ...]:
        """The kind of each of `vertices`."""
        minors = rolled(self._ring.pieces.minors[:, self._ring.index], 1)
        return tuple(tuple(map(vertex_kind, row)) for row in minors.tolist())

    @cached_property
    def gradient(self) -> Array:
        """∂volume/∂angles by Schläfli's formula, laid out as `lengths`; −∞ on an infinite edge."""
        return frozen(-self.lengths / 2)

    @cached_property
    def axis_inside(self) -> bool:
        """Whether the whole axis lies in the prism, its boundary included."""
        return bool(self._ring.pieces.clearances(self._h).min() > -ON_EDGE)

    @cached_property
    def butterflies(self) -> tuple[int, ...]:
        """The pieces for which a cut meets its side outside the prism, wholly or in part."""
        crossed = self._ring.pieces.corners(self._h)[1].min(axis=(0, 1)) < -ON_EDGE
        return tuple(np.flatnonzero(crossed[self._ring.index]).tolist())

    @property
    def covered_by_theorem(self) -> bool:
        """Whether the paper proves the volume: the axis is inside and every vertex proper.
        Otherwise it rests on numerical evidence, such as `independent_volume`."""
        return self.axis_inside and bool(self._ring.pieces.minors.min() > 0)

    @cached_property
    def monotonicity(self) -> Monotonicity:
        """Where ∂Φ/∂ℓ falls and rises."""
        return analyse(self._ring, self.roots)

    @cached_property
    def independent_volume(self) -> float:
        """The volume from `planes` alone, as a sum of orthoschemes."""
        corners = self.vertices.reshape(-1, 3)
        return volume_of_half_spaces(self.planes, corners.mean(axis=0))

    @cached_property
    def volume_error(self) -> float:
        """An estimate of the absolute error of `volume`."""
        return volume_rounding(self.n, self.lengths)

    @cached_property
    def ell_error(self) -> float:
        """An estimate of the absolute error of `ell`: how far it moves when the angles move by a few
        ulps, with the rounding of ∂Φ/∂ℓ itself."""
        ring, h = self._ring, self._h
        r, turn = ring.pieces.radii(h), ring.pieces.root(h) / (2 * np.sqrt(h * (1 + h)))  # turn = r r′ sin μ
        # About the most that ∂μ/∂angle can be, from cos μ = (t t′ − s s′ − cos γ)/(r r′) with t = p/√h.
        leverage = (
            (1 + 1 / r).sum(axis=0) + np.abs(ring.pieces.p).sum(axis=0) * (r**-2).sum(axis=0) / (2 * h)
        ) / turn
        slope = abs(float(ring.pieces.slope(h) @ ring.counts))
        return float(EPS * (4 * self.ell + (32 + 4 * ring.counts @ leverage) / max(slope, EPS)))

    @property
    def length_error(self) -> float:
        """An estimate of the absolute error of the finite `lengths` and of `mu`."""
        return relative_rounding(self._ring.pieces.minors) + 4 * self.ell_error * (1 + 1 / self.ell)

    def _key(self) -> bytes:
        return self._ring.angles.tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Prism) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        kinds = [kind for row in self.vertex_kinds for kind in row]
        census = ", ".join(f"{kinds.count(k)} {k}" for k in ("proper", "ideal", "hyperideal") if k in kinds)
        held = min(9, int(-np.log10(self.volume_error)) - 1)
        return f"<Prism n={self.n}, volume={self.volume:.{held}f}, ell={self.ell:.9f}, vertices: {census}>"
