"""Angles and numbers as people type them: the one parser for fields, links and flags.

An angle stays exact, in the unit it was given in. The grammar is one regular expression; an
expression library would accept far more than an angle, and could not name what is wrong.
"""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Literal

MAX_ANGLE_TEXT = 80
MAX_LIST_TEXT = 8000
#: A fraction of π with a larger denominator says less than the degrees do.
_SIMPLE = 12

_PI = Fraction("3.14159265358979323846264338327950288419716939937510")
_HALF_TURN = {"deg": Fraction(180), "rad": _PI, "pi": Fraction(1)}
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?"
_ANGLE = re.compile(
    rf"""(?P<sign>[+-]?)\ ?
    (?:(?P<open>\()?\ ?(?P<times>{_NUMBER})(?:\ ?/\ ?(?P<under>{_NUMBER}))?\ ?(?(open)\)))?
    (?:\ ?\*?\ ?(?P<pi>pi)(?:\ ?\*\ ?(?P<after>{_NUMBER}))?(?:\ ?/\ ?(?P<over>{_NUMBER}))?)?
    \ ?(?:(?P<deg>°|deg(?:ree)?s?)|(?P<rad>rad(?:ian)?s?))?""",
    re.VERBOSE | re.ASCII,
)
_SPELLINGS = (
    (r"[\u200b-\u200f\u2060\ufeff$]|\\[,;! ]|\\left|\\right", ""),
    (r"\^\{?\\circ\}?", "°"),
    (r"\\pi|π|\b(?:np|numpy|math)\.pi", "pi"),
    (r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"\1/\2"),
    (r"\\cdot|\\times|[×·⋅]", "*"),
    (r"[⁄∕÷]", "/"),
    (r"[−–]", "-"),
)


class InputError(ValueError):
    """Text that cannot be used. The message is one line, and quotes the text."""


def quoted(text: str) -> str:
    """A user's text, short and on one line, for a message."""
    clean = "".join(c if c.isprintable() else " " for c in text[:41]).strip()
    return f"“{clean[:40]}{'…' if len(text) > 40 else ''}”"


def _decimal(value: Fraction) -> str | None:
    """The value as a terminating decimal, if it has a short one."""
    digits = Decimal(value.numerator) / value.denominator
    return f"{digits:f}" if Fraction(digits) == value else None


@dataclass(frozen=True)
class Angle:
    """`amount` degrees, radians or multiples of π."""

    amount: Fraction
    unit: Literal["deg", "rad", "pi"] = "deg"
    #: Typed with no unit, so possibly meant as radians.
    bare: bool = field(default=False, compare=False)

    @classmethod
    def nearest(cls, radians: float, error: float = 0.0) -> "Angle":
        """The angle that a float stands for: round degrees or a simple fraction of π, if only its
        last bits, or `error`, part it from one."""
        turns = Fraction(radians) / _PI
        for angle in (cls(round(turns * 180, 6)), cls(turns.limit_denominator(1000), "pi")):
            if abs(angle.radians - radians) <= 2 * math.ulp(radians) + error:
                return angle
        return cls(Fraction(repr(radians)), "rad")

    @cached_property
    def half_turns(self) -> Fraction:
        """The angle divided by π."""
        return self.amount / _HALF_TURN[self.unit]

    @cached_property
    def radians(self) -> float:
        """The nearest float."""
        return float(self.half_turns * _PI)

    @cached_property
    def degrees(self) -> float:
        """The nearest float."""
        return float(self.half_turns * 180)

    @cached_property
    def text(self) -> str:
        """As links and JSON hold it. It reads back as exactly this angle."""
        if self.unit == "pi":
            top, bottom = self.amount.as_integer_ratio()
            return f"{top if top > 1 else ''}pi/{bottom}"
        number = _decimal(self.amount) or str(self.amount)
        return number if self.unit == "deg" and self.amount >= _PI else number + self.unit

    @cached_property
    def typed(self) -> str:
        """As a field shows it. It reads back too."""
        if self.unit == "deg":
            return self.text.removesuffix("deg") + "°"
        return self.text.replace("pi", "π").replace("rad", " rad")

    @cached_property
    def in_degrees(self) -> str:
        """In degrees, marked if that is not exact."""
        exact = None if self.unit == "rad" else _decimal(self.half_turns * 180)
        return f"{exact}°" if exact and len(exact) < 9 else f"≈{self.degrees:.4f}°"

    @cached_property
    def aside(self) -> str:
        """What the field does not say: the degrees, or a simple fraction of π."""
        if self.unit != "deg":
            return self.in_degrees
        return Angle(self.half_turns, "pi").typed if self.half_turns.denominator <= _SIMPLE else ""


def _normal(text: str, limit: int) -> str:
    if len(text) > limit:
        raise InputError(f"{quoted(text)} is too long: {len(text):,} characters, and the limit is {limit:,}.")
    text = re.sub("[º˚]", "°", text)
    if re.search("[⁰¹²³⁴-⁹₀-₉]|\\d[¼-¾⅐-⅞]", text):  # normalising would read 7² as 72
        raise InputError(f"Cannot read {quoted(text)}: write it with plain digits, as in 72.5 or 2pi/5.")
    text = unicodedata.normalize("NFKC", text).lower()
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def _read(text: str) -> Angle:
    shown = quoted(text)
    plain = " ".join(_unbracketed(_normal(text, MAX_ANGLE_TEXT).strip("\"'")).split())
    match = _ANGLE.fullmatch(re.sub(r"(?<=\d),(?=\d)", ".", plain))
    if not match or not (match["times"] or match["pi"]):
        if re.fullmatch(r"[+-]?(nan|inf(inity)?|∞)", plain):
            raise InputError(f"{shown} is not a finite number.")
        raise InputError(f"Cannot read {shown} as one angle. Write it like 72, 72°, 2pi/5 or 1.2566 rad.")
    if match["pi"] and match["deg"]:
        raise InputError(f"{shown} has both π and degrees. Use one of them.")
    times, after, under, over = (Fraction(match[part] or 1) for part in ("times", "after", "under", "over"))
    if under * over == 0:
        raise InputError(f"{shown} divides by zero.")
    amount = times * after / (under * over) * (-1 if match["sign"] == "-" else 1)
    unit: Literal["deg", "rad", "pi"] = "pi" if match["pi"] else "rad" if match["rad"] else "deg"
    angle = Angle(amount, unit, bare=unit == "deg" and not match["deg"])
    if not (0 < angle.half_turns < 1 and 0 < angle.radians < math.pi):
        raise InputError(f"{shown} is out of range: an angle must lie strictly between 0° and 180°.")
    if angle.radians < 1e-12 or len(angle.typed) > MAX_ANGLE_TEXT - 2:
        raise InputError(f"{shown} is finer than can be computed with: the limit is 1e-12 rad.")
    return angle


def require_units(angles: Iterable[Angle]) -> None:
    """Bare numbers are degrees; but if all of them are below π they were probably meant as radians."""
    bare = [angle for angle in angles if angle.bare]
    if bare and all(angle.amount < _PI for angle in bare):
        number = bare[0].text.removesuffix("deg")
        raise InputError(f"Is “{number}” in radians or degrees? Add a unit: {number}rad or {number}deg.")


def _unbracketed(text: str) -> str:
    while text[:1] + text[-1:] in ("[]", "()", "{}"):
        text = text[1:-1].strip()
    return text


def parse_angle(text: str) -> Angle:
    """One angle. A comma between digits is a decimal comma."""
    angle = _read(text)
    require_units([angle])
    return angle


def parse_list(text: str) -> tuple[Angle, ...]:
    """One angle or several. The caller passes them to `require_units` with whatever came with them."""
    body = _unbracketed(_normal(text, MAX_LIST_TEXT))
    if re.search(r"[;\t\n\r]", body.rstrip(";")) and not re.search(r",\s|,$", body):
        items = re.split(r"\s*[;\t]\s*|\s*[\n\r]\s*", body.rstrip(";"))
        if re.search(r"\t *\t|\n\s*\n", body):
            raise InputError(f"The list {quoted(text)} has an empty entry.")
    elif "," in body:
        if re.search(r"\d,\d", body) and re.search(r",\s", body):
            raise InputError(
                f"Are the commas in {quoted(text)} decimal commas? Separate angles with semicolons."
            )
        items = body.rstrip(",;").split(",")
    else:
        words = body.rstrip(";").split()
        spaced = all(re.fullmatch(rf"{_NUMBER}(°|deg|rad)?|\d*pi/\d+", word) for word in words)
        items = words if spaced and len(words) > 2 else [text.strip().rstrip(";")]
    if not all(item.strip() for item in items):
        raise InputError(f"The list {quoted(text)} has an empty entry." if body else "No angle was given.")
    angles = tuple(_read(item) for item in items)
    _normal(",".join(angle.text for angle in angles), MAX_LIST_TEXT)  # what a link holds must read back
    return angles


def parse_number(text: str, low: float, high: float) -> float:
    """A plain number from `low` to `high`."""
    plain = _normal(text, MAX_ANGLE_TEXT).replace(",", ".")
    if not re.fullmatch(rf"[+-]?{_NUMBER}", plain, re.ASCII) or not low <= float(plain) <= high:
        raise InputError(f"{quoted(text)} is not a number from {low:g} to {high:g}.")
    return float(plain)


def parse_whole(text: str, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
    plain = _normal(text, MAX_ANGLE_TEXT)
    if not re.fullmatch(r"\+?\d+", plain, re.ASCII) or not low <= int(plain) <= high:
        raise InputError(f"{quoted(text)} is not a whole number from {low} to {high:,}.")
    return int(plain)
