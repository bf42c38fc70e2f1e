"""Working with Arb's balls. A comparison of balls is true only if it holds for every point of them."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction

from flint import arb, ctx, fmpq

from hypcore.errors import GeometryError
from hypcore.expressions import FUNCTIONS, ONE, PI, Form, combine, evaluate, multiple_of

from .certificate import Enclosure

#: python-flint has one precision for all threads.
_PRECISION = threading.RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work to so many bits for a while."""
    with _PRECISION, ctx.workprec(bits):
        yield


def precisions(digits: int) -> list[int]:
    """The precisions to try, in turn, for so many digits."""
    bits = math.ceil(digits * math.log2(10))
    return [bits + spare for spare in (96, 400, 2000)]


def rational(x: Fraction) -> arb:
    """A ball round a fraction."""
    return arb(fmpq(x.numerator, x.denominator))


def value(form: Form) -> arb:
    """A ball round an exact number."""
    names = {"pi": arb.pi(), **{name: getattr(arb, name) for name in FUNCTIONS}}
    terms = (rational(share) * evaluate(term, rational, names) for term, share in form.items())
    return sum(terms, arb(0))


def cosine(angle: Form) -> arb:
    """A ball round the cosine of an exact angle. It is exact at 0 and at a right angle."""
    share = multiple_of(PI, angle)
    return value(angle).cos() if share is None else arb.cos_pi_fmpq(fmpq(share.numerator, share.denominator))


def complement(angle: Form) -> Form:
    """π/2 less the angle."""
    return combine((Fraction(1, 2), {PI: ONE}), (-1, angle))


def floats(angles: list[Form]) -> list[float]:
    """The nearest floats, to guide a search; `GeometryError` unless each is proved to be in [0, π)."""
    with precision(1500):
        balls = [value(angle) for angle in angles]
        for k, ball in enumerate(balls):
            if not (ball >= 0 and ball < arb.pi()):
                raise GeometryError(
                    f"Angle {k + 1} is not from 0 to below π. A bare number here is in radians."
                )
        return [float(ball) for ball in balls]


def decimal(whole: arb, places: int) -> Decimal:
    """whole / 10^places, exactly."""
    return Decimal(f"{whole.unique_fmpz()}e-{places}")


def enclosure(ball: arb, digits: int) -> Enclosure | None:
    """The ball rounded outwards, to so many places and at least so many significant digits.
    None if it is too wide for that."""
    if ball.is_zero():
        return Enclosure(Decimal(0), Decimal(0))
    if not ball > 0:
        return None
    places = digits + max(0, -1 - math.floor(float(ball.mid().log()) / math.log(10)))
    scaled = ball * 10**places
    if not scaled.rad() < 0.01:  # of the last place
        return None
    lower, upper = scaled.lower().floor(), scaled.upper().ceil()
    return Enclosure(decimal(lower, places), decimal(upper, places))
