"""Exact real numbers as text, such as `2*acos(1/3) - pi/7`: read into a tree, never passed to `eval`.

Python's `ast` would read neither `2 pi` nor `72°`, and SymPy's parser does call `eval`.
"""

import operator
import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

#: A rational number, or (operation, operands...). The operations are + − * / ^, "pi", "deg", "rad",
#: and `FUNCTIONS`.
Tree = Fraction | tuple[Any, ...]

INVERSES = ("asin", "acos", "atan")
FUNCTIONS = ("sqrt", "sin", "cos", "tan", *INVERSES)
PI: Tree = ("pi",)
ONE = Fraction(1)

_DEEPEST, _LARGEST_POWER, _MOST_BITS = 16, 64, 4000
_TOKEN = re.compile(
    r"\s*((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2}(?!\d))?|deg2rad|rad2deg|float\d\d|[a-z]+|\*\*|\S)", re.ASCII
)
_UNITS = {
    "°": "deg",
    "deg": "deg",
    "degree": "deg",
    "degrees": "deg",
    "rad": "rad",
    "radian": "rad",
    "radians": "rad",
}
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "rad": operator.pos,
}
#: Other names, in terms of those.
_SHORTHANDS: dict[str, Callable[[Tree], Tree]] = {
    "cbrt": lambda x: ("^", x, Fraction(1, 3)),
    "asec": lambda x: ("acos", ("/", ONE, x)),
    "acsc": lambda x: ("asin", ("/", ONE, x)),
    "acot": lambda x: ("atan", ("/", ONE, x)),
    **dict.fromkeys(["radians", "deg2rad"], lambda x: ("deg", x)),
    **dict.fromkeys(["degrees", "rad2deg"], lambda x: ("/", ("*", Fraction(180), x), PI)),
    **dict.fromkeys(["float", "float32", "float64", "mpf", "n"], lambda x: x),
}


class ExpressionError(ValueError):
    """The message is a clause that says what is wrong, or empty if the text is just not an expression."""


class _Reader:
    def __init__(self, text: str) -> None:
        self.tokens = [*_TOKEN.findall(text), ""][::-1]
        self.depth = 0

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def sum(self) -> Tree:
        tree = self.term()
        while sign := self.take("+", "-"):
            tree = (sign, tree, self.term())
        return tree

    def term(self) -> Tree:
        """A unit belongs to the whole product before it."""
        tree = self.signed()
        while True:
            ahead = self.tokens[-1]
            if operation := self.take("*", "/"):
                if operation == "*" and self.tokens[-1] == "degree":  # Mathematica's
                    continue
                tree = (operation, tree, self.signed())
            elif ahead in _UNITS and self.tokens[-2] != "(":
                tree = (_UNITS[self.tokens.pop()], tree)
            elif ahead == "(" or ahead[:1].isalpha():
                tree = ("*", tree, self.signed())
            else:
                return tree

    def signed(self) -> Tree:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise ExpressionError("is nested too deeply")
        if sign := self.take("+", "-"):
            tree: Tree = (sign, Fraction(0), self.signed())
        else:
            tree = self.atom()
            if self.take("^", "**"):
                tree = ("^", tree, _exponent(self.signed()))
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        if self.tokens[-1] == "(":
            return self.bracketed()
        token = self.take(self.tokens[-1] or "?")
        name = re.sub("^arc", "a", token)
        if re.match(r"\.?[0-9]", token):
            return Fraction(token)
        if token == "pi":
            return PI
        if name in FUNCTIONS or name in _SHORTHANDS:
            inside = self.bracketed()
            return (name, inside) if name in FUNCTIONS else _SHORTHANDS[name](inside)
        raise ExpressionError(
            f"has the unknown function {token[:12]}" if token.isalpha() and self.take("(") else ""
        )

    def bracketed(self) -> Tree:
        if self.take("("):
            tree = self.sum()
            if self.take(")"):
                return tree
        raise ExpressionError


def _exponent(tree: Tree) -> Fraction:
    power = rational(tree)
    if power is None or max(abs(power.numerator), power.denominator) > _LARGEST_POWER:
        raise ExpressionError(f"has a power that is not a fraction with terms up to {_LARGEST_POWER}")
    return power


def _weight(tree: Tree) -> Fraction:
    """A bound for the number of bits that the tree's rational parts can grow to."""
    if isinstance(tree, Fraction):
        return Fraction(tree.numerator.bit_length() + tree.denominator.bit_length())
    if tree[0] == "^":
        return _weight(tree[1]) * max(abs(Fraction(tree[2])), ONE)
    return sum(map(_weight, tree[1:]), Fraction(2))


def parse(text: str) -> Tree:
    """The tree of a text in lower case."""
    reader = _Reader(text)
    tree = reader.sum()
    if reader.tokens != [""]:
        raise ExpressionError
    _check_size(tree)
    return tree


def _check_size(tree: Tree) -> None:
    if _weight(tree) > _MOST_BITS:
        raise ExpressionError("has too large a power")


def evaluate(tree: Tree, number: Callable[[Fraction], Any], names: Mapping[str, Any]) -> Any:
    """The value in some arithmetic, which gives its numbers, and `names` for "pi" and `FUNCTIONS`."""
    if isinstance(tree, Fraction):
        return number(tree)
    operation, *operands = tree
    if operation == "^":
        base, power = evaluate(operands[0], number, names), operands[1]
        return base ** (int(power) if power.denominator == 1 else number(power))
    values = [evaluate(operand, number, names) for operand in operands]
    if operation in _ARITHMETIC:
        return _ARITHMETIC[operation](*values)
    if operation == "deg":
        return values[0] * names["pi"] / 180
    return names["pi"] if operation == "pi" else names[operation](*values)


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
    _check_size(tree)
    form = linear(tree)
    return form.get(ONE, Fraction(0)) if form.keys() <= {ONE} else None


def linear(tree: Tree) -> Form:
    """The tree as a `Form`. Equal forms are equal numbers, though equal numbers may have other forms."""
    if isinstance(tree, Fraction):
        return combine((tree, {ONE: ONE}))
    operation, *operands = tree
    forms = [linear(operand) for operand in operands]
    x, y = [*(form.get(ONE, Fraction(0)) if form.keys() <= {ONE} else None for form in forms), None, None][:2]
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
        return _inverse(operation, signed) or ({} if abs(signed) <= 1 else {tree: ONE})
    return {tree: ONE}


def _inverse(operation: str, signed: Fraction) -> Form:
    """asin, acos or atan of x, from x |x|. An angle, its complement and its supplement share one term."""
    right = {PI: Fraction(1, 2)}
    square = abs(signed) / (1 + abs(signed)) if operation == "atan" else abs(signed)  # of the sine
    if square > 1:
        return {}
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
