"""Angles and numbers as people and their programs write them: the one reader for all input."""

import csv
import itertools
import math
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from hypcore import expressions
from hypcore.expressions import NUMBER, ONE, PI, ExpressionError, multiple_of

from .angles import Angle, Expression, InputError, quoted

MAX_ANGLE_TEXT = 200
MAX_LIST_TEXT = 8000

_UNIT = r"°|deg(?:ree)?s?|rad(?:ian)?s?"
#: What a program prints round a list, and the unit that it implies.
_WRAPPERS = {
    "array": "",
    "asarray": "",
    "vector": "",
    "list": "",
    "c": "",
    "radians": "deg",
    "deg2rad": "deg",
}
_INFINITY = r"\+?(inf(inity)?|∞|oo|\\infty)"


def _normal(text: str, limit: int) -> str:
    if len(text) > limit:
        raise InputError(f"{quoted(text)} is too long: {len(text):,} characters, and the limit is {limit:,}.")
    try:
        return expressions.normalised(text)
    except ExpressionError as error:
        raise InputError(f"Cannot read {quoted(text)}: it {error}.") from None


def _unbracketed(text: str) -> str:
    while text[:1] + text[-1:] in ("[]", "()", "{}") and _depths(text).index(0) == len(text) - 1:
        text = text[1:-1].strip()
    return text


def _depths(text: str) -> list[int]:
    """How many brackets are open after each character, and last a 0."""
    return [*itertools.accumulate((c in "([{") - (c in ")]}") for c in text), 0]


def _from_expression(plain: str) -> Angle:
    """An angle in radians if the text holds π, a unit or an inverse function, and otherwise in degrees."""
    tree = expressions.parse(plain)
    bare = expressions.radian_power(tree) <= 0
    if bare:
        tree, plain = ("deg", tree), f"({plain})deg"
    form = expressions.linear(tree)
    if (turns := multiple_of(PI, form)) is not None:
        return (
            Angle(180 * turns, "deg", bare) if bare or expressions.only_degrees(tree) else Angle(turns, "pi")
        )
    if (radians := multiple_of(ONE, form)) is not None:
        return Angle(radians, "rad")
    without_spaces = re.sub(r"(?<![\w.]) | (?![\w.])", "", plain)
    return Angle(expressions.approximate(tree), "rad", bare, Expression(without_spaces, tree))


@lru_cache(maxsize=4096)
def _read(text: str, coxeter: bool = False) -> Angle:
    shown = quoted(text)
    try:
        plain = _unbracketed(expressions.canonical(_normal(text, MAX_ANGLE_TEXT)))
        if coxeter and re.fullmatch(_INFINITY, plain):
            return Angle(Fraction(0))
        if re.fullmatch(rf"-?({_INFINITY}|nan)", plain):
            hint = " For Coxeter's ∞, the angle is 0." if re.fullmatch(_INFINITY, plain) else ""
            raise InputError(f"{shown} is not a finite number.{hint}")
        angle = _from_expression(plain)
    except ExpressionError as error:
        example = f"Cannot read {shown} as one angle. Write it like 72, 72°, 2pi/5, 1.2566 rad or acos(1/3)."
        raise InputError(f"{shown} {error}." if str(error) else example) from None
    if coxeter and angle.bare:
        if angle.expression or angle.amount <= 1:
            raise InputError(f"{shown} is no Coxeter label: that is a number above 1, or inf.")
        angle = Angle(1 / angle.amount, "pi")
    if not (0 <= angle.half_turns < 1 and angle.radians < math.pi):
        raise InputError(f"{shown} is out of range: an angle must be from 0° to below 180°.")
    if len(angle.typed) > MAX_ANGLE_TEXT - 2:
        raise InputError(f"{shown} is too long when written out: the limit is {MAX_ANGLE_TEXT} characters.")
    return angle if angle.amount else Angle(Fraction(0))


def _bare(angles: Iterable[Angle]) -> list[Angle]:
    return [angle for angle in angles if angle.bare]


def _number(angle: Angle) -> str:
    return angle.text.removesuffix("deg")


def _like_labels(bare: list[Angle]) -> bool:
    amounts = [angle.amount for angle in bare]
    return (
        bool(bare)
        and all(x.denominator == 1 for x in amounts)
        and 2 <= min(amounts) <= 6
        and max(amounts) <= 30
    )


def require_units(angles: Iterable[Angle]) -> None:
    """Bare numbers are degrees; but if all of them are below π they were probably meant as radians."""
    bare = _bare(angles)
    if bare and all(angle.degrees < math.pi for angle in bare):
        number = _number(bare[0])
        labels = f" For Coxeter labels write pi/{number}, or in a command add --coxeter." * _like_labels(bare)
        raise InputError(
            f"Is “{number}” in radians or degrees? Add a unit: {number}rad or {number}deg.{labels}"
        )


def doubt(angles: Iterable[Angle], command: bool = False) -> str:
    """Where bare numbers were taken for degrees but may well mean something else, a note that says so."""
    bare = _bare(angles)
    if _like_labels(bare):
        number = _number(bare[0])
        other = "add --coxeter" if command else f"write pi/{number} for {number}"
        return f"Bare numbers were read as degrees, so {number} is {number}°. For Coxeter labels, {other}."
    small = [_number(angle) for angle in bare if angle.degrees < math.pi]
    return f"{small[0]} was read as {small[0]}°. For radians, write {small[0]}rad." if small else ""


def parse_angle(text: str, coxeter: bool = False) -> Angle:
    """One angle. A comma between digits is a decimal comma. With `coxeter`, a bare m is π/m."""
    angle = _read(text, coxeter)
    require_units([angle])
    return angle


def _unwrapped(body: str) -> tuple[str, str]:
    """A list without what is round it, and the one unit that goes with it all."""
    unit = ""
    while True:
        after = re.fullmatch(rf"([\[({{].*[\])}}])\s*\*?\s*({_UNIT})", body, re.DOTALL)
        call = re.fullmatch(r"(\w+)\s*([\[(].*[\])])", body, re.DOTALL)
        if after and _unbracketed(after[1]) != after[1]:
            body, unit = after[1], after[2]
        elif call and call[1] in _WRAPPERS and _unbracketed(call[2]) != call[2]:
            body, unit = re.sub(r",\s*dtype\s*=\s*\w+", "", call[2]), _WRAPPERS[call[1]] or unit
        elif body == _unbracketed(body):
            return body, unit
        body = _unbracketed(body)


def _items(body: str, shown: str) -> list[str]:
    if re.fullmatch(r'("[^"]*"|[^",;\t\n]*)(\s*,\s*("[^"]*"|[^",;\t\n]*))+', body) and re.search(
        r'"\d+,\d', body
    ):
        return next(csv.reader([body.rstrip(",")], skipinitialspace=True))  # a row with decimal commas
    if re.search(r"[;\t\n\r]", body.rstrip(";")) and not re.search(r",\s|,$", body):
        if re.search(r"\t *\t|\n\s*\n", body):
            raise InputError(f"The list {shown} has an empty entry.")
        return re.split(r"\s*[;\t]\s*|\s*[\n\r]\s*", body.rstrip(";"))
    if "," in body:
        if re.search(r"\d,\d", body) and re.search(r",\s", body):
            raise InputError(f"Are the commas in {shown} decimal commas? Separate angles with semicolons.")
        return body.rstrip(",;").split(",")
    words = body.rstrip(";").split()
    spaced = all(re.fullmatch(rf"{NUMBER}(°|deg|rad)?|\d*pi/\d+|{_INFINITY}", word) for word in words)
    return words if spaced and len(words) > 2 else [body.rstrip(";")]


def parse_list(text: str, coxeter: bool = False) -> tuple[Angle, ...]:
    """One angle or several. The caller passes them to `require_units` with whatever came with them."""
    shown, plain = quoted(text), _normal(text, MAX_LIST_TEXT)
    if max(_depths(plain)) > 20:
        raise InputError(f"{shown} is nested too deeply.")
    body, unit = _unwrapped(plain)
    items = _items(body, shown)
    if not all(item.strip() for item in items):
        raise InputError(f"The list {shown} has an empty entry." if body else "No angle was given.")
    if len(items) == 1 and not unit and body == _unbracketed(plain):
        items = [text.strip().rstrip(";")]  # for a message to quote as it was typed
    items = [f"({item}){unit}" if unit and not re.search(rf"({_UNIT})\s*$", item) else item for item in items]
    angles = tuple(_read(item, coxeter) for item in items)
    _normal(",".join(angle.text for angle in angles), MAX_LIST_TEXT)  # what a link holds must read back
    return angles


def with_last_unit(angles: tuple[Angle, ...]) -> tuple[Angle, ...]:
    """`1.2, 1.1, 1.0 rad` as three angles in radians, for when `require_units` has refused degrees."""
    if angles[-1].bare or angles[-1].unit == "pi" or any(angle.expression for angle in angles):
        return angles
    return tuple(Angle(angle.amount, angles[-1].unit) if angle.bare else angle for angle in angles)


def parse_number(text: str, low: float, high: float) -> float:
    """A plain number from `low` to `high`."""
    plain = _normal(text, MAX_ANGLE_TEXT).replace(",", ".")
    if not re.fullmatch(rf"[+-]?{NUMBER}", plain, re.ASCII) or not low <= float(plain) <= high:
        raise InputError(f"{quoted(text)} is not a number from {low:g} to {high:g}.")
    return float(plain)


def parse_whole(text: str, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
    plain = _normal(text, MAX_ANGLE_TEXT)
    if not re.fullmatch(r"\+?\d+", plain, re.ASCII) or not low <= int(plain) <= high:
        raise InputError(f"{quoted(text)} is not a whole number from {low} to {high:,}.")
    return int(plain)
