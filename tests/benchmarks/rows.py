"""A benchmark yields rows (what, ours, baseline, ratio), of which the last two may be missing."""

import timeit

import numpy as np


def median_seconds(work, repeat):
    return float(np.median(timeit.repeat(work, number=1, repeat=repeat)))


def spread(values, unit=""):
    """The median of some rounds, and their range if they differ."""

    def short(x):
        return f"{x:.0f}" if x >= 100 else f"{x:#.2g}".rstrip(".") if x < 10 else f"{x:.0f}"

    middle, low, high = (short(f(values)) for f in (np.median, np.min, np.max))
    return f"{middle}{unit}" + (f" ({low}–{high})" if low != high else "")


def compared(what, ours, theirs, unit):
    """Rounds of ours and of the baseline, taken in turn."""
    ratios = np.divide(ours, theirs)
    low, middle, high = (f"{f(ratios):.2f}" for f in (np.min, np.median, np.max))
    return (
        what,
        spread(ours, unit),
        spread(theirs, unit),
        f"{middle}×" + (f" ({low}–{high})" if low != high else ""),
    )
