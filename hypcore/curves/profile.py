"""The pieces of 3n angles as curves against ℓ, whether or not they close up into a prism."""

from functools import cached_property
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from hypcore.base.arrays import Array, Indices
from hypcore.errors import Root
from hypcore.prism.monotonicity import Monotonicity, analyse
from hypcore.prism.ring import Ring
from hypcore.prism.solid import Prism
from hypcore.tetrahedron.pieces import Pieces, height, signed_height

Quantity = Literal["volume", "mu", "slope"]


class Profile:
    """Build one with `of` or `refused`."""

    def __init__(self, ring: Ring, roots: tuple[Root, ...], prism: Prism | None = None) -> None:
        self._ring, self.roots, self.n, self.prism = ring, roots, ring.n, prism

    @classmethod
    def of(cls, prism: Prism) -> Self:
        """The curves of a prism."""
        return cls(prism._ring, prism.roots, prism)

    @classmethod
    def refused(cls, angles: Array, roots: tuple[Root, ...]) -> Self:
        """The curves of angles that give no prism, with the roots from their `GeometryError`."""
        return cls(Ring(*angles), roots)

    @property
    def twins(self) -> Indices:
        """For each piece, the first piece that equals it."""
        return self._ring.first[self._ring.index]

    @property
    def tilted(self) -> bool:
        """Whether the curves go on past ℓ = 0, to t = −θ."""
        return self._ring.tilted

    def height(self, t: ArrayLike) -> Array:
        """h at any t that the curves reach, and NaN elsewhere. At the prism's own t it is exactly h*."""
        h = signed_height(t) if self.tilted else height(t)
        return np.where(np.equal(t, self.ell), self.prism._h, h) if self.prism else h

    @cached_property
    def monotonicity(self) -> Monotonicity:
        """Where ∂Φ/∂ℓ falls, rises and is undefined."""
        return analyse(self._ring, self.roots)

    @cached_property
    def ell(self) -> float:
        """The prism's t, which is ℓ* or −θ; or without one a length that shows why: a false root, or a
        near miss of a good size."""
        if self.prism:
            return self.prism.ell - self.prism.base_angle
        if self.roots:
            return self.roots[0].ell
        lengths = np.array([1.0, 0.7, 1.4, 0.5, 2, 0.3])
        pieces = self._ring.total(self._ring.pieces.exists, height(lengths))
        return float(lengths[pieces.argmax()])

    def dphi(self, ell: Array) -> Array:
        """∂Φ/∂ℓ, or ∂Φ/∂t, at a flat array of them."""
        return self._ring.dphi(self.height(ell))

    def curves(self, quantity: Quantity, ell: Array, pieces: Indices) -> Array:
        """[piece, ℓ]: vₖ, μₖ or ∂μₖ/∂ℓ; NaN where there is no piece. Only vₖ goes on past ℓ = 0."""
        ring, h = self._ring, self.height(ell)[:, None]
        wanted, back = np.unique(ring.index[pieces], return_inverse=True)
        family = ring.pieces if len(wanted) == len(ring.counts) else Pieces(ring.pieces.angles[:, wanted])
        values: Array = getattr(family, quantity)(h if quantity == "volume" else np.where(h > 0, h, np.nan))
        return (np.where(family.exists(h), values, np.nan) if quantity == "mu" else values).T[back]

    def piece(self, k: int, t: float) -> tuple[float, float, Array] | None:
        """Piece k's volume, its μ or λ, and the lengths of its edges α, α′, β, β′ and γ; if it exists."""
        piece, h = Pieces(self._ring.angles[:, k]), float(self.height(t))
        if not piece.exists(h):
            return None
        return float(piece.volume(h)), float(piece.mu(h) if h > 0 else piece.slide(h)), piece.lengths(h)
