"""Whether a tree is in radians, in degrees, or a bare number."""

from fractions import Fraction

from .tree import INVERSES, ExpressionError, Tree


def radian_power(tree: Tree) -> Fraction:
    """The power of the radian in a value. π and inverse functions bring it, and 180/π takes it out again."""
    if isinstance(tree, Fraction):
        return Fraction(0)
    operation, *operands = tree
    powers = [radian_power(operand) for operand in operands]
    if operation == "deg" and powers[0] > 0:
        raise ExpressionError("has both radians and degrees in one term")
    if operation in ("+", "-") and operands[0] and min(powers) <= 0 < max(powers) and only_degrees(tree):
        raise ExpressionError("adds a bare number to degrees: give each term its unit")
    if operation in ("pi", "deg", "rad", *INVERSES):
        return Fraction(1)
    if operation in ("^", "sqrt"):
        return powers[0] * Fraction(operands[1] if operation == "^" else "1/2")
    if operation in ("*", "/"):
        return powers[0] + powers[1] * (1 if operation == "*" else -1)
    return max(powers) if operation in ("+", "-") else Fraction(0)


def only_degrees(tree: Tree) -> bool:
    """Whether a tree names no unit but degrees."""
    if isinstance(tree, Fraction):
        return True
    return tree[0] not in ("pi", "rad", *INVERSES) and all(map(only_degrees, tree[1:]))
