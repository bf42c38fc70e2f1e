"""Working with Arb's balls. A comparison of balls is true only if it holds for every point of them."""

import math
from contextlib import AbstractContextManager
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from flint import arb, ctx, fmpq

from hypcore.errors import GeometryError
from hypcore.expressions import FUNCTIONS, ONE, PI, Form, combine, evaluate, multiple_of

from .certificate import Certificate, Enclosure

CONTRADICTION = Certificate(
    undecided=(
        "Everything: the two enclosures of the volume do not overlap, which is a fault of this program.",
    )
)


def precision(bits: int) -> AbstractContextManager[object]:
    """Work to so many bits for a while. api.py sees that only one thread does."""
    manager: AbstractContextManager[object] = ctx.workprec(bits)
    return manager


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


def with_volume(proof: Certificate, by_orthoschemes: arb, by_dilogarithms: arb, digits: int) -> Certificate:
    """A certificate with the volume added. If its two enclosures miss each other, nothing is certified."""
    if not by_orthoschemes.overlaps(by_dilogarithms):
        return CONTRADICTION
    if volume := enclosure(by_orthoschemes, digits):
        return replace(proof, volume=volume, volume_proved=True)
    reason = "The volume: its ball is too wide for so many digits, or too close to 0."
    return replace(proof, volume=enclosure(by_dilogarithms, digits), undecided=(reason,))
