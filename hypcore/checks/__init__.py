"""Independent checks. They share no formula with what they check."""

from .differences import jacobian_distance
from .orthoschemes import volume_of_half_spaces
