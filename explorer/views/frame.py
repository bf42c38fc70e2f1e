"""What a view is given for one update, and the values that several views return."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ..angles import Angle
from ..background import Background
from ..palette import LIGHT, Theme
from ..state import State
from .chart import Charts

Values = dict[str, Any]
_T = TypeVar("_T")


@dataclass
class Frame:
    """One visitor's surroundings."""

    state: State
    charts: Charts
    theme: Theme = LIGHT
    #: Whether a drag is still going on.
    live: bool = False
    background: Background = field(default_factory=Background)
    _last: dict[Callable[..., Any], tuple[tuple[Any, ...], Any]] = field(default_factory=dict)

    def reuse(self, work: Callable[..., _T], *args: Any) -> _T:
        """`work(*args)`, computed again only if the arguments differ from the last update's."""
        if work not in self._last or self._last[work][0] != args:
            self._last[work] = args, work(*args)
        result: _T = self._last[work][1]
        return result


def slider(name: str, text: str, spoken: str, **settings: Any) -> Values:
    """A field's text, and its slider's `value` and any of `min`, `max`, `step` and `stops`."""
    return {name: text, f"{name}.slider": {"spoken": spoken, **settings}}


def angle_control(name: str, label: str, angle: Angle) -> Values:
    """The values of one angle's row."""
    values = slider(name, angle.typed, angle.in_degrees, value=angle.degrees)
    return {**values, f"{name}.label": label, f"{name}.aside": angle.aside}


def header(*texts: str) -> list[Values]:
    """Heading cells of a table."""
    return [{"text": text, "head": True} for text in texts]
