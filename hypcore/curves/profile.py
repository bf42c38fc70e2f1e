"""The pieces of 3n angles as curves against ℓ, whether or not they close up into a prism."""

from functools import cached_property
from typing import Literal, Self

import numpy as np

from hypcore.base.arrays import Array, Indices
from hypcore.errors import Root
from hypcore.prism.monotonicity import Monotonicity, analyse
from hypcore.prism.ring import Ring
from hypcore.prism.solid import Prism
from hypcore.tetrahedron.pieces import Pieces, height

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

    @cached_property
    def monotonicity(self) -> Monotonicity:
        """Where ∂Φ/∂ℓ falls, rises and is undefined."""
        return analyse(self._ring, self.roots)

    @cached_property
    def ell(self) -> float:
        """ℓ*; or without a prism a length that shows why: a false root, or a near miss of a good size."""
        if self.prism:
            return self.prism.ell
        if self.roots:
            return self.roots[0].ell
        lengths = np.array([1.0, 0.7, 1.4, 0.5, 2, 0.3])
        pieces = self._ring.total(self._ring.pieces.exists, height(lengths))
        return float(lengths[pieces.argmax()])

    def dphi(self, ell: Array) -> Array:
        """∂Φ/∂ℓ at a flat array of lengths."""
        return self._ring.dphi(height(ell))

    def curves(self, quantity: Quantity, ell: Array, pieces: Indices) -> Array:
        """[piece, ℓ]: vₖ, μₖ or ∂μₖ/∂ℓ; NaN where there is no piece. Equal pieces are computed once."""
        ring, h = self._ring, height(ell)[:, None]
        wanted, back = np.unique(ring.index[pieces], return_inverse=True)
        family = ring.pieces if len(wanted) == len(ring.counts) else Pieces(ring.pieces.angles[:, wanted])
        values: Array = getattr(family, quantity)(h)
        return (np.where(family.exists(h), values, np.nan) if quantity == "mu" else values).T[back]
