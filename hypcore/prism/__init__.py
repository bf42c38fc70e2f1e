"""Prisms: the ring of pieces, its roots, which of them is a prism, and monotonicity."""

from .solid import MAX_SIDES, Prism

__all__ = ["MAX_SIDES", "Prism"]
