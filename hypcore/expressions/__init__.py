"""Exact angles: their text, their tree, and their simplified form."""

from .forms import Form, combine, linear, multiple_of
from .parser import parse
from .spellings import NUMBER, canonical, normalised
from .tree import (
    ARITHMETIC,
    FUNCTIONS,
    ONE,
    PI,
    ExpressionError,
    Tree,
    approximate,
    evaluate,
    only_degrees,
    radian_power,
)
