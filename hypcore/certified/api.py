"""The two functions that ask for a proof."""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction

from hypcore.base import expressions
from hypcore.base.expressions import PI, ExpressionError, Form
from hypcore.errors import GeometryError
from hypcore.prism.solid import check_sides

from .certificate import Certificate

#: A multiple of π; or text such as "2pi/5", "72deg" or "acos(1/3)", in which a bare number is in radians.
Exact = Fraction | str
Progress = Callable[[str], None]

MAX_DIGITS = 10_000


def _form(angle: object) -> Form:
    if isinstance(angle, Fraction):
        return expressions.combine((angle, {PI: Fraction(1)}))
    if not isinstance(angle, str):
        raise GeometryError(
            f'A proof needs exact angles, not {angle!r}: write "2pi/5", "72deg" or Fraction(2, 5).'
        )
    try:
        if len(angle) > 400:
            raise ExpressionError("is too long")
        return expressions.linear(expressions.parse(angle.lower().replace("π", "pi")))
    except ZeroDivisionError:
        raise GeometryError(f"The angle {angle[:40]!r} divides by zero.") from None
    except ExpressionError as error:
        raise GeometryError(f"The angle {angle[:40]!r} {str(error) or 'cannot be read'}.") from None


def _forms(angles: Exact | Sequence[Exact]) -> list[Form]:
    many = list(angles) if hasattr(angles, "__len__") and not isinstance(angles, str) else [angles]  # type: ignore[arg-type]
    forms = {angle: _form(angle) for angle in many}
    return [forms[angle] for angle in many]


def _check_digits(digits: int) -> None:
    if not 1 <= operator.index(digits) <= MAX_DIGITS:
        raise ValueError(f"digits must be from 1 to {MAX_DIGITS:,}, not {digits:,}.")


def _silent(_: str) -> None:
    return


def certify(
    alpha: Exact | Sequence[Exact],
    beta: Exact | Sequence[Exact],
    gamma: Exact | Sequence[Exact],
    *,
    n: int | None = None,
    digits: int = 50,
    progress: Progress = _silent,
) -> Certificate:
    """Prove that a prism exists, enclose its ℓ* and its volume, and count the roots of ∂Φ/∂ℓ.

    Each family is one angle or n of them. `progress` is called often, with a few words. Where floating
    point finds no prism to prove anything of, this raises its `GeometryError`.

    >>> proof = certify("pi/2", "pi/3", "2pi/5", n=5, digits=20)
    >>> print(*proof.volume, proof.roots, proof.decreasing)
    2.63199475114103778817 2.63199475114103778818 1 True
    """
    _check_digits(digits)
    families = [_forms(family) for family in (alpha, beta, gamma)]
    sides = max(map(len, families)) if n is None else operator.index(n)
    check_sides(sides)
    from .prism import prove

    return prove(
        [family * sides if len(family) == 1 else family for family in families], sides, digits, progress
    )


def certify_tetrahedron(
    angles: Sequence[Exact], *, digits: int = 50, progress: Progress = _silent
) -> Certificate:
    """Prove that a tetrahedron with the angles a12, …, a34 exists, and enclose its volume."""
    _check_digits(digits)
    from .tetrahedron import prove

    return prove(_forms(angles), digits, progress)
