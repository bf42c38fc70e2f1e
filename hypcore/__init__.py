"""Volumes of hyperbolic prisms and tetrahedra, after Kolpakov and Murakami. Angles are in radians.

The names below are the stable interface; the modules behind them are not. docs/mathematics.md has
the conventions, and docs/paper.md maps the paper's results to the code.
"""

from hypcore.certified import Certificate, Enclosure, certify, certify_tetrahedron
from hypcore.errors import GeometryError, Root
from hypcore.prism.monotonicity import Monotonicity, Stretch
from hypcore.prism.solid import Prism
from hypcore.tetrahedron.pieces import piece_angle, piece_volume
from hypcore.tetrahedron.solid import Tetrahedron
from hypcore.tetrahedron.trigonometry import Trigonometry
from hypcore.tetrahedron.truncated import PrismTruncatedTetrahedron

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
