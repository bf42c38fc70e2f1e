"""Proposition 3 in balls: tetrahedron/dilogarithm.py explains the form."""

from collections.abc import Callable
from itertools import count

from flint import acb, arb


def bloch_wigner(z: acb) -> arb:
    """D(z), for any ball: at an ideal vertex it holds 1, and with right angles it may hold 0.

    D's symmetries take z to |w| ≤ 1 and Re w ≤ ½, away from the cut of Li₂. For |w| ≤ r ≤ ¼,
    |D(w)| ≤ |Li₂ w| + |arg(1 − w) log |w|| ≤ 2r (1 − log r).
    """
    if abs(z).mid() > 1 and abs(z).mid() > abs(1 - z).mid():
        images = [(1 / z, -1), ((z - 1) / z, 1)]
    elif abs(1 - z).mid() > 1:
        images = [(1 / (1 - z), 1), (z / (z - 1), -1)]
    else:
        images = [(z, 1), (1 - z, -1)]
    w, sign = min(images, key=lambda image: abs(image[0]).mid())
    if w.is_zero():
        return arb(0)
    r = w.abs_upper()
    if r < 0.25 and not w.abs_lower() > r / 2:
        return arb(0, (2 * r * (1 - r.log())).upper())
    return sign * (w.polylog(2).imag + (1 - w).arg() * abs(w).log())


def progress_counter(progress: Callable[[str], None], pieces: int) -> Callable[[], None]:
    """A function to call after each dilogarithm of so many pieces, which reports the count."""
    done = count(1)
    return lambda: progress(f"the volume: dilogarithm {next(done):,} of {16 * pieces:,}")


def volume(a: list[acb], sqrt_det: arb, tick: Callable[[], None]) -> arb:
    """The signed volume from the paper's a₁, …, a₆ and √(−det G). `tick` follows each dilogarithm."""
    a1, a2, a3, a4, a5, a6 = a
    plus = [acb(1), a1 * a2 * a4 * a5, a1 * a3 * a4 * a6, a2 * a3 * a5 * a6]
    minus = [-a1 * a2 * a3, -a1 * a5 * a6, -a2 * a4 * a6, -a3 * a4 * a5]
    terms = [(1, c) for c in plus] + [(-1, c) for c in minus]
    product = a1 * a2 * a3 * a4 * a5 * a6
    q0 = sum((sign * c for sign, c in terms), acb(0)) / product
    q1 = -sum(((x - 1 / x) * (y - 1 / y) for x, y in ((a1, a4), (a2, a5), (a3, a6))), acb(0))
    q2 = sum((sign / c for sign, c in terms), acb(0)) * product
    scale = 2 / (acb(0, 4 * sqrt_det) - q1)
    total = arb(0)
    for sign, c in terms:
        for z in (c * q0 * scale, q2 * scale / c):  # c z₋ and 1/(c z₊)
            total += sign * bloch_wigner(z)
            tick()
    return total / -4
