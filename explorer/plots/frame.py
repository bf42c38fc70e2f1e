"""What a view is given for one update, and the values that several views return."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from explorer.content.palette import LIGHT, Theme
from explorer.model.angles import Angle
from explorer.model.background import Background
from explorer.model.state import State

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
    _caches: dict[Callable[..., Any], Callable[..., Any]] = field(default_factory=dict)

    def reuse(self, work: Callable[..., _T], *args: Any) -> _T:
        """`work(*args)`, remembered for the last two calls: a view may draw two plots with one function."""
        if work not in self._caches:
            self._caches[work] = lru_cache(maxsize=2)(work)
        result: _T = self._caches[work](*args)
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
