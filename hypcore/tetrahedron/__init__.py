"""Tetrahedra: the Gram matrix, the laws, the dilogarithm formula, and the continuation to pieces."""

from .continuation import AnyTetrahedron
from .solid import Tetrahedron
from .truncated import ON_EDGE, PrismTruncatedTetrahedron

__all__ = ["ON_EDGE", "AnyTetrahedron", "PrismTruncatedTetrahedron", "Tetrahedron"]
