"""What a view is given for one update."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from explorer.content.palette import LIGHT, Theme
from explorer.model.background import Background
from explorer.model.state import State
from explorer.plots.ranges import Span
from explorer.wire.messages import Scale, Values

from .drawing import Axis

_T = TypeVar("_T")


@dataclass
class Frame:
    """One visitor's surroundings."""

    state: State
    theme: Theme = LIGHT
    #: Whether a drag is still going on.
    live: bool = False
    #: The control last used.
    hand: str = ""
    #: What the page shows now.
    shown: Values = field(default_factory=Values)
    background: Background = field(default_factory=Background)
    _caches: dict[Callable[..., Any], Callable[..., Any]] = field(default_factory=dict)

    def reuse(self, work: Callable[..., _T], *args: Any) -> _T:
        """`work(*args)`, remembered for the last two calls: a view may draw two plots with one function."""
        if work not in self._caches:
            self._caches[work] = lru_cache(maxsize=2)(work)
        result: _T = self._caches[work](*args)
        return result

    def held(self, place: int, across: Scale, up: Axis) -> Span | None:
        """During a drag, the vertical range of the plot at this place, if it has these axes."""
        old = dict(enumerate(self.shown.get("plots", []))).get(place)
        if not (self.live and old and old["x"] == across and old["y"]["plain"] == up.plain):
            return None
        return old["y"]["start"], old["y"]["end"]

    def memory(self) -> Hashable:
        """All that views may read of `shown`: the ranges that a drag holds still, and the tour's tick."""
        plots = [plot for plot in self.shown.get("plots", []) if plot]
        scales = tuple((s["plain"], s["start"], s["end"]) for plot in plots for s in (plot["x"], plot["y"]))
        ell, tour = self.shown.get("sliders", {}).get("ell"), self.shown.get("tour")
        return scales, ell and (ell["min"], ell["max"]), tour and (tour["title"], tour["done"])
