"""The ways in which people and their programs write an angle, reduced to the one that the parser reads."""

import re
import unicodedata
from functools import lru_cache

from .tree import ExpressionError

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2}(?!\d))?"
_SPELLINGS = (
    (r"[\u200b-\u200f\u2060\ufeff$]|\\[,;! ]|\\left|\\right", ""),
    (r"\^\{?\\circ\}?", "°"),
    (r"\b(?:np|numpy|math|mp|mpmath|sympy)\.(?=[a-z])", ""),
    (r"\\pi|π|\bpi\(\)", "pi"),
    (r"(?<=[\d.])`[\d.]*", ""),  # Mathematica's mark of precision, and its exponent
    (r"(?<=[\d.])\*\^", "e"),
    (r"\\sqrt\s*\{([^{}]*)\}|√\s*([\d.]+)", r"sqrt(\1\2)"),
    (r"√", "sqrt"),
    (r"\\(?=arc|cos|sin|tan)", ""),
    (r"\\[dt]?frac\s*\{([\w. ]*)\}\s*\{([\d. ]*)\}", r"\1/\2"),
    (r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\cdot|\\times|[×·⋅]", "*"),
    (r"[⁄∕÷]", "/"),
    (r"[−–]", "-"),
)
_MINUTES = re.compile(rf"(\d+) ?(?:°|deg|d) ?({NUMBER}) ?['′’m](?: ?({NUMBER}) ?(?:\"|′′|''|”|s))?")


@lru_cache(maxsize=16)  # a list, each of its angles, and the parser all ask
def normalised(text: str) -> str:
    """Text in lower case, with the symbols of TeX, Unicode and other programs replaced by plain ones."""
    text = re.sub("[º˚]", "°", text)
    if re.search("[⁰¹²³⁴-⁹₀-₉]|\\d[¼-¾⅐-⅞]", text):  # normalising would read 7² as 72
        raise ExpressionError("needs plain digits, as in 72.5 or 2pi/5")
    text = unicodedata.normalize("NFKC", text).lower()
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def canonical(text: str) -> str:
    """One normalised angle with a decimal point, round brackets, no quotes, and no minutes or seconds."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", " ".join(normalised(text).split())).removeprefix("=")
    if match := _MINUTES.fullmatch(text):
        degrees, minutes, seconds = match.groups("0")
        if max(float(minutes), float(seconds)) >= 60:
            raise ExpressionError("has 60 minutes or seconds, or more")
        return f"({degrees}+{minutes}/60+{seconds}/3600)°"
    text = text.strip("\"'").strip().translate(str.maketrans("[]{}", "()()"))
    return re.sub(r"(?<=\()['\"]|['\"](?=\))", "", text)
