"""Estimates of rounding error. They are not bounds: the tests compare them with mpmath."""

import numpy as np

from .angles import ROUNDING
from .arrays import EPS, Array


def volume_rounding(pieces: int, lengths: Array) -> float:
    """The rounding error of a volume: that of 16 dilogarithms a piece, and by Schläfli's formula that of the
    angles. An infinite edge counts with the length that rounding could leave it."""
    return float(EPS * (32 * pieces + np.minimum(np.abs(lengths), -np.log(ROUNDING)).sum()))


def relative_rounding(minors: Array) -> float:
    """The relative rounding error of lengths that divide by these minors of G. Each minor is good to a few
    ulps of 1, except that an ideal vertex's is exactly 0."""
    return float(32 * EPS / np.abs(minors[minors != 0]).min(initial=1))
