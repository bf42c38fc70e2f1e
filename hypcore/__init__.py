"""Volumes of hyperbolic prisms and tetrahedra, after Kolpakov and Murakami. Angles are in radians.

The names below are the stable interface; the modules behind them are not. docs/mathematics.md has
the conventions, and docs/paper.md maps the paper's results to the code.
"""

from hypcore.errors import GeometryError, Root
from hypcore.prism.monotonicity import Monotonicity, Stretch
from hypcore.prism.solid import Prism
from hypcore.tetrahedron.pieces import piece_angle, piece_volume
from hypcore.tetrahedron.solid import Tetrahedron
from hypcore.tetrahedron.trigonometry import Trigonometry
from hypcore.tetrahedron.truncated import PrismTruncatedTetrahedron

__all__ = [
    "GeometryError",
    "Monotonicity",
    "Prism",
    "PrismTruncatedTetrahedron",
    "Root",
    "Stretch",
    "Tetrahedron",
    "Trigonometry",
    "piece_angle",
    "piece_volume",
]
