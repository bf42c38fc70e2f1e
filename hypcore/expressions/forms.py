"""A tree simplified to a linear form, in which rational multiples of π and plain ties can be seen."""

from fractions import Fraction
from functools import lru_cache

from .tree import INVERSES, ONE, PI, Tree, check_size

#: A sum of rational multiples of terms that cannot be simplified. The term 1 holds the rational part.
Form = dict[Tree, Fraction]

#: Up to π/4, the multiples of π whose squared sines are rational.
_SINES = {Fraction(0): Fraction(0), Fraction(1, 4): Fraction(1, 6), Fraction(1, 2): Fraction(1, 4)}


def combine(*terms: tuple[Fraction | int, Form]) -> Form:
    """The sum of multiples of forms."""
    total: Form = {}
    for factor, form in terms:
        for term, share in form.items():
            total[term] = total.get(term, Fraction(0)) + factor * share
    return {term: share for term, share in total.items() if share}


def rational(tree: Tree) -> Fraction | None:
    """The value, if it is plainly rational."""
    check_size(tree)
    return multiple_of(ONE, linear(tree))


def multiple_of(term: Tree, form: Form) -> Fraction | None:
    """The form divided by one term, such as `ONE` or `PI`, if it has no other."""
    return form.get(term, Fraction(0)) if form.keys() <= {term} else None


def linear(tree: Tree) -> Form:
    """The tree as a `Form`. Equal forms are equal numbers, though equal numbers may have other forms."""
    if isinstance(tree, Fraction):
        return combine((tree, {ONE: ONE}))
    operation, *operands = tree
    forms = [linear(operand) for operand in operands]
    # The first and the second operand, where there is one and it is rational.
    x = multiple_of(ONE, forms[0]) if forms else None
    y = multiple_of(ONE, forms[1]) if len(forms) > 1 else None
    if operation in ("+", "-"):
        return combine((1, forms[0]), (1 if operation == "+" else -1, forms[1]))
    if operation == "rad":
        return forms[0]
    if operation == "deg" and x is not None:
        return combine((x / 180, {PI: ONE}))
    if operation == "*" and (x is not None or y is not None):
        return combine((x, forms[1])) if x is not None else combine((y or 0, forms[0]))
    if operation == "/" and y is not None:
        return combine((1 / y, forms[0]))
    if operation == "/" and forms[0].keys() == forms[1].keys() == {PI}:
        return {ONE: forms[0][PI] / forms[1][PI]}
    if operation == "^" and x is not None and y is not None and y.denominator == 1:
        return linear(x ** int(y))
    if operation in INVERSES and (signed := _signed_square(operands[0])) is not None:
        in_domain = operation == "atan" or abs(signed) <= 1
        return _inverse(operation, signed) if in_domain else {tree: ONE}
    return {tree: ONE}


def _inverse(operation: str, signed: Fraction) -> Form:
    """asin, acos or atan of x, from x |x|. An angle, its complement and its supplement share one term."""
    right = {PI: Fraction(1, 2)}
    square = abs(signed) / (1 + abs(signed)) if operation == "atan" else abs(signed)  # of the sine
    small = min(square, 1 - square)
    acute: Form = {PI: _SINES[small]} if small in _SINES else {("asin", ("sqrt", small)): ONE}
    angle = combine((1, acute)) if small == square else combine((1, right), (-1, acute))
    sign = 1 if signed >= 0 else -1
    return combine((1, right), (-sign, angle)) if operation == "acos" else combine((sign, angle))


@lru_cache(maxsize=256)
def _signed_square(tree: Tree) -> Fraction | None:
    """x |x|, where x is a product of rationals and their square roots."""
    if (value := rational(tree)) is not None:
        return value * abs(value)
    assert isinstance(tree, tuple)
    if tree[0] == "sqrt" or (tree[0] == "^" and tree[2] == Fraction(1, 2)):
        inside = rational(tree[1])
        return inside if inside is not None and inside >= 0 else None
    if tree[0] in ("*", "/", "-", "+"):
        x, y = map(_signed_square, tree[1:])
        if x is not None and y is not None and tree[0] in ("*", "/"):
            return x * y if tree[0] == "*" else x / y
        if x == 0 and y is not None:
            return -y if tree[0] == "-" else y
    return None
