"""What every formula rests on: arrays, dihedral angles, and rounding. All of hypcore shares its modules."""

from .angles import ROUNDING, VertexKind
from .arrays import Array, Indices, Mask
