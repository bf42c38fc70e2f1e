"""Plot ranges: round numbers that depend on the state alone, but hold still during a drag."""

import math

import numpy as np

from explorer.model.state import LONGEST_AXIS, WIDEST_ANGLE
from explorer.view_input import Span
from hypcore.base.arrays import Array


def round_up(value: float, ladder: tuple[float, ...] = (1, 2, 3, 5, 10)) -> float:
    """The next round number."""
    power = math.floor(math.log10(value))
    return next(x for step in (*ladder, 20) if (x := float(f"{step}e{power}")) >= value)


def longest_ell(focus: float, others: list[float], held: float | None = None) -> float:
    """The right end of a plot against ℓ that shows `focus` well, and the others at all."""
    needed = max(others, default=0)
    if held and 0.03 * held < focus < 0.95 * held and needed <= held:
        return held
    return min(round_up(max(3 * focus, needed)), max(LONGEST_AXIS, round_up(1.1 * focus)))


def heights(values: Array, keep: list[float], held: Span | None = None) -> Span:
    """A range from zero that holds the values; or `held`, as long as that shows all of `keep`."""
    keep = [y for y in keep if math.isfinite(y)]
    if held and all(held[0] <= y <= held[1] for y in keep):
        return held
    finite = np.concatenate([values[np.isfinite(values)], keep, [0]])
    low, high = float(finite.min()), float(finite.max())
    span = max(high - low, 1e-12)
    step = round_up(span / 12, (1, 2, 5, 10))
    room = span * (0.6 if held else 0.12)  # a drag that has left the range once is likely to go on
    bottom = math.floor((low - room / 2) / step) * step if low < -1e-13 else 0.0
    return bottom, math.ceil((high + room) / step) * step


def about_zero(values: Array) -> Array:
    """Where the sign is the point, leave out the peaks that would flatten it."""
    finite = values[np.isfinite(values)]
    typical = 3 * np.percentile(np.abs(finite), 80) if len(finite) else 0
    return np.clip(finite, -typical, typical)


def ell_window(t: float, tilted: bool, others: list[float], held: Span | None = None) -> Span:
    """The ends of a plot against ℓ. A tilted ring's goes on past 0, to −θ."""
    if not tilted:
        return 0.0, longest_ell(t or 0.3, others, held and held[1])
    shown = [t, *others]
    if held and held[0] < 0 and held[0] <= min(shown) and max(shown) <= held[1]:
        return held
    left = round_up(max(-1.3 * t, -min(shown), 0.5), (1, 1.5, 2, 3, 5))
    return -min(left, WIDEST_ANGLE), longest_ell(max(t, 0.16), others)


def ell_samples(window: Span, count: int) -> Array:
    """Evenly spaced, but just above zero where they would start from it."""
    ell = np.linspace(*window, count + 1, dtype=np.float64)
    ell[0] = ell[0] or window[1] * 1e-6
    return ell
