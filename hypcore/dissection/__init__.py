"""Polyhedra as convex cells in the Klein ball, for drawing."""

from .assembly import Assembly, assemble
from .lorentz import angle_arc, to_poincare
from .signed import Dissection, dissect
