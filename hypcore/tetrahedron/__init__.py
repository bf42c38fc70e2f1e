"""Tetrahedra: the Gram matrix, the laws, the dilogarithm formula, and the continuation to pieces."""

from .solid import Tetrahedron

__all__ = ["Tetrahedron"]
