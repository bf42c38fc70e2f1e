"""The functions that ask for a proof."""

import operator
import sys
import threading
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from numbers import Real
from typing import Literal

from hypcore.errors import GeometryError
from hypcore.expressions import PI, ExpressionError, Tree, linear, parse
from hypcore.prism import checked_sides

from .certificate import Certificate, Progress

#: A multiple of π; or text such as "2pi/5", "72deg" or "acos(1/3)", in which a bare number is in radians.
#: The number 0 is taken too, and so is an exact SymPy expression, in radians.
Exact = Fraction | str | Literal[0]

MAX_DIGITS = 10_000
_LONGEST_TEXT = 400
#: python-flint has one precision for all threads, so proofs take turns. Each holds this from start to end: to
#: take it within a cached property, which on Python 3.11 has a lock of its own, would deadlock.
_ONE_AT_A_TIME = threading.RLock()


def _text(angle: object) -> str:
    """An exact angle's text. Whoever has a SymPy expression has imported SymPy already."""
    sympy = sys.modules.get("sympy")
    if sympy and isinstance(angle, sympy.Expr) and not angle.has(sympy.Float):
        return str(angle)
    if isinstance(angle, Real) and angle == 0:
        return "0"
    if not isinstance(angle, str):
        raise GeometryError(
            f'A proof needs exact angles, not {angle!r}: write "2pi/5", "72deg" or Fraction(2, 5).'
        )
    return angle


def _tree(angle: object) -> Tree:
    if isinstance(angle, Fraction):
        return ("*", angle, PI)
    text = _text(angle)
    try:
        if len(text) > _LONGEST_TEXT:
            raise ExpressionError("is too long")
        return parse(text)
    except ExpressionError as error:
        raise GeometryError(f"The angle {text[:40]!r} {str(error) or 'cannot be read'}.") from None


def _trees(angles: Exact | Sequence[Exact]) -> list[Tree]:
    many = list(angles) if hasattr(angles, "__len__") and not isinstance(angles, str) else [angles]  # type: ignore[arg-type]
    return list(map(lru_cache(maxsize=None, typed=True)(_tree), many))  # 0.5 equals Fraction(1, 2)


def _check_digits(digits: int) -> None:
    if not 1 <= operator.index(digits) <= MAX_DIGITS:
        raise ValueError(f"digits must be from 1 to {MAX_DIGITS:,}, not {digits:,}.")


def certify(
    alpha: Exact | Sequence[Exact],
    beta: Exact | Sequence[Exact],
    gamma: Exact | Sequence[Exact],
    *,
    n: int | None = None,
    digits: int = 50,
    progress: Progress = lambda _: None,
) -> Certificate:
    """Prove that a prism exists, enclose its ℓ* and its volume, and count the roots of ∂Φ/∂ℓ.

    Each family is one angle or n of them. Beware that a `Fraction` is a multiple of π here, though `Prism`
    takes it as radians. `progress` is called often, with a few words. If no prism is found this raises
    `GeometryError`, whose `proved` says whether it is proved that there is none.

    >>> proof = certify("pi/2", "pi/3", "2pi/5", n=5, digits=20)
    >>> print(*proof.volume, proof.roots, proof.decreasing)
    2.63199475114103778817 2.63199475114103778818 1 True
    """
    _check_digits(digits)
    families = [_trees(family) for family in (alpha, beta, gamma)]
    sides = max(map(len, families)) if n is None else n
    return prove_prism(families, sides, digits, progress)


def certify_tetrahedron(
    angles: Sequence[Exact], *, digits: int = 50, progress: Progress = lambda _: None
) -> Certificate:
    """Prove that a tetrahedron with the angles a12, …, a34 exists, and enclose its volume.

    Beware that a `Fraction` is a multiple of π here, though `Tetrahedron` takes it as radians.
    """
    _check_digits(digits)
    return prove_tetrahedron(_trees(angles), digits, progress)


def prove_prism(families: list[list[Tree]], n: int, digits: int, progress: Progress) -> Certificate:
    """`certify`, for angles that are already parsed."""
    n = checked_sides(n)
    from .prism import prove

    forms = [list(map(cache(linear), family)) for family in families]
    with _ONE_AT_A_TIME:
        return prove([family * n if len(family) == 1 else family for family in forms], n, digits, progress)


def prove_tetrahedron(angles: list[Tree], digits: int, progress: Progress) -> Certificate:
    """`certify_tetrahedron`, for angles that are already parsed."""
    from .tetrahedron import prove

    with _ONE_AT_A_TIME:
        return prove(list(map(linear, angles)), digits, progress)
