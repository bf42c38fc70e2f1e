"""Volumes of hyperbolic prisms and tetrahedra, after Kolpakov and Murakami. Angles are in radians.

The names below are the stable interface; the modules behind them are not. docs/mathematics.md has
the conventions, and docs/paper.md maps the paper's results to the code.
"""

from hypcore.certified import Certificate, Enclosure, certify, certify_tetrahedron
from hypcore.errors import GeometryError, Root
from hypcore.prism import Monotonicity, Prism, Stretch
from hypcore.tetrahedron import (
    PrismTruncatedTetrahedron,
    Tetrahedron,
    Trigonometry,
    piece_angle,
    piece_volume,
)

__all__ = [
    "Certificate",
    "Enclosure",
    "GeometryError",
    "Monotonicity",
    "Prism",
    "PrismTruncatedTetrahedron",
    "Root",
    "Stretch",
    "Tetrahedron",
    "Trigonometry",
    "certify",
    "certify_tetrahedron",
    "piece_angle",
    "piece_volume",
]
