"""Volumes of hyperbolic prisms and tetrahedra, after Kolpakov and Murakami. Angles are in radians.

The names below are the stable interface; the modules behind them are not. docs/mathematics.md has
the conventions, and docs/paper.md maps the paper's results to the code.
"""

from .errors import GeometryError, Root
from .monotonicity import Monotonicity, Stretch
from .pieces import piece_angle, piece_volume
from .prism import Prism
from .tetrahedron import Tetrahedron
from .trigonometry import Trigonometry
from .truncated import PrismTruncatedTetrahedron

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
