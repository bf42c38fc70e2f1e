"""One colour for one object, in every view. The hues follow Okabe and Ito's colour-blind-safe set."""

from typing import NamedTuple

_HUES = ("#3d94d1", "#e69f00", "#009e73", "#cc79a7", "#dcc52f", "#d55e00", "#8ed0f2")
_TINTS = (0, 0.36, -0.26, 0.18, -0.13, 0.45, -0.33, 0.27, -0.2, 0.09)


def blend(colour: str, other: str, share: float) -> str:
    """A colour moved part of the way to another."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in pairs).hex()


#: Enough for every piece on the page: the hues again and again, lighter and darker in turn.
PIECES = tuple(blend(hue, "#ffffff" if t > 0 else "#000000", abs(t)) for t in _TINTS for hue in _HUES)


class Theme(NamedTuple):
    """The plots' colours. web/styles/page.css gives the page and the 3D view the same ones."""

    ink: str
    muted: str
    grid: str
    paper: str
    accent: str
    warning: str


LIGHT = Theme("#1b2430", "#566170", "#e7eaef", "#ffffff", "#7b2fbe", "#b3480a")
DARK = Theme("#e8ecf2", "#a3adbb", "#2b333f", "#1a2029", "#cfa4ff", "#ffab66")


def heat(share: float) -> str:
    """A background for black text: blue for −1, white for 0, orange for 1."""
    return blend("#f7f7f5", "#f0982e" if share > 0 else "#4f9fdc", min(abs(share), 1))
