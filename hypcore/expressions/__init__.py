"""Exact angles: their text, their tree, and their simplified form."""

from .forms import Form, combine, linear, multiple_of
from .parser import parse
from .spellings import NUMBER, canonical, normalised
from .tree import FUNCTIONS, ONE, PI, ExpressionError, Tree, approximate, evaluate
from .units import only_degrees, radian_power
