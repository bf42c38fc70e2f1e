"""Estimates of rounding error. They are not bounds: the tests compare them with mpmath."""

import numpy as np

from .angles import ROUNDING
from .arrays import EPS, Array


def volume_rounding(pieces: int, lengths: Array) -> float:
    """16 dilogarithms a piece, and by Schläfli's formula the rounding of the angles. An edge that is
    infinite to within rounding counts with the length that rounding could leave it."""
    return float(EPS * (32 * pieces + np.minimum(np.abs(lengths), -np.log(ROUNDING)).sum()))


def relative_rounding(minors: Array) -> float:
    """Lengths divide by minors of G, each good to a few ulps of 1. An ideal vertex's is exactly 0."""
    return float(32 * EPS / np.abs(minors[minors != 0]).min(initial=1))
