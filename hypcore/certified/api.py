"""The functions that ask for a proof."""

import operator
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from hypcore.errors import GeometryError
from hypcore.expressions import PI, ExpressionError, Tree, linear, parse
from hypcore.prism import check_sides

from .certificate import Certificate, Progress

#: A multiple of π; or text such as "2pi/5", "72deg" or "acos(1/3)", in which a bare number is in radians.
Exact = Fraction | str

MAX_DIGITS = 10_000
_LONGEST_TEXT = 400


def _tree(angle: object) -> Tree:
    if isinstance(angle, Fraction):
        return ("*", angle, PI)
    if not isinstance(angle, str):
        raise GeometryError(
            f'A proof needs exact angles, not {angle!r}: write "2pi/5", "72deg" or Fraction(2, 5).'
        )
    try:
        if len(angle) > _LONGEST_TEXT:
            raise ExpressionError("is too long")
        return parse(angle)
    except ExpressionError as error:
        raise GeometryError(f"The angle {angle[:40]!r} {str(error) or 'cannot be read'}.") from None


def _trees(angles: Exact | Sequence[Exact]) -> list[Tree]:
    many = list(angles) if hasattr(angles, "__len__") and not isinstance(angles, str) else [angles]  # type: ignore[arg-type]
    return list(map(cache(_tree), many))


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

    Each family is one angle or n of them. `progress` is called often, with a few words. Where floating
    point finds no prism to prove anything of, this raises its `GeometryError`.

    >>> proof = certify("pi/2", "pi/3", "2pi/5", n=5, digits=20)
    >>> print(*proof.volume, proof.roots, proof.decreasing)
    2.63199475114103778817 2.63199475114103778818 1 True
    """
    _check_digits(digits)
    families = [_trees(family) for family in (alpha, beta, gamma)]
    sides = max(map(len, families)) if n is None else operator.index(n)
    return prove_prism(families, sides, digits, progress)


def certify_tetrahedron(
    angles: Sequence[Exact], *, digits: int = 50, progress: Progress = lambda _: None
) -> Certificate:
    """Prove that a tetrahedron with the angles a12, …, a34 exists, and enclose its volume."""
    _check_digits(digits)
    return prove_tetrahedron(_trees(angles), digits, progress)


def prove_prism(families: list[list[Tree]], n: int, digits: int, progress: Progress) -> Certificate:
    """`certify`, for angles that are already parsed."""
    check_sides(n)
    from .prism import prove

    forms = [list(map(cache(linear), family)) for family in families]
    return prove([family * n if len(family) == 1 else family for family in forms], n, digits, progress)


def prove_tetrahedron(angles: list[Tree], digits: int, progress: Progress) -> Certificate:
    """`certify_tetrahedron`, for angles that are already parsed."""
    from .tetrahedron import prove

    return prove(list(map(linear, angles)), digits, progress)
