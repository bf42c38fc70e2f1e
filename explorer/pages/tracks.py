"""The tracks of the angle sliders, and the advice where they have run out."""

import math

from explorer.content import advice
from explorer.model.angles import Angle
from explorer.model.background import SURVEYS
from explorer.model.state import FAMILIES, State
from explorer.parsing import links
from explorer.plots.frame import Frame
from explorer.scans import angle_ranges
from explorer.scans.angle_ranges import AngleName, Place
from explorer.wire.messages import Advice, Slider, SliderName
from hypcore.base.angles import ROUNDING
from hypcore.curves.angle_ranges import AngleRange
from hypcore.curves.deformations import Deformation, RegularDeformation

from . import actions


class Tracks:
    """A regular prism's are found at once. The others come from the background, and until then a slider
    keeps the track that it had."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self.places = frame, angle_ranges.places(frame.state)
        sliders = self.places.values()
        self._quick = all(isinstance(line, RegularDeformation) for line, _ in sliders)
        found = (
            angle_ranges.tracks(*sliders)
            if self._quick
            else frame.background.latest(angle_ranges.tracks, *sliders, sparing=frame.live)
        )
        self._found: dict[Deformation, AngleRange] = found or {}

    def of(self, name: AngleName) -> AngleRange | None:
        """A slider's track, if it is up to date."""
        return self._found.get(self.places[name][0])

    def paint(self, sliders: dict[SliderName, Slider]) -> None:
        """Give each slider its track, its stops and the range of its sweep."""
        recent = dict(zip(self.places, self._found.values(), strict=False))
        for name, (_, value) in self.places.items():
            track = self.of(name) or (recent.get(name) if len(self._found) == len(self.places) else None)
            if track is None:
                continue
            slider = sliders[name]
            slider["track"] = [(_short(a), _short(b), kind) for a, b, kind in track.stretches]
            slider["stops"] = [(_short(x), Angle.nearest(x, ROUNDING / 4).typed) for x in track.ideal]
            if reach := track.nearest(value):
                slider["sweep"] = _short(reach.first), _short(reach.last)

    def advice(self, sliders: dict[SliderName, Slider]) -> Advice:
        """What happened to the shape, which way to go, and a button that goes there."""
        frame, state = self._frame, self._frame.state
        ends = {
            name: samples
            for name, place in self.places.items()
            if (track := self.of(name)) and (samples := angle_ranges.nearest_end(place, track))
        }
        surveyed = all(map(self.of, self.places))
        if not (surveyed or frame.hand in ends):
            return {"text": ""}
        if not ends:
            return self._far_out()
        name = min(ends, key=lambda name: self._effort(name, self.places[name], ends[name][0]))
        line, value = self.places[name]
        args = line, *ends[name]
        end = (
            angle_ranges.end_of(*args)
            if self._quick
            else frame.background.get(angle_ranges.end_of, *args, lane=SURVEYS)
        )
        if end is None:
            return {"text": ""}
        symbol, angle = sliders[name].get("label", name), Angle.nearest(end.inside, ROUNDING).typed
        return {
            "text": f"{advice.fate(state, end)} {advice.way_back(state, symbol, end, value)}",
            "button": f"Go to {symbol} = {angle}",
            "link": links.write(actions.apply(state, name, angle)),
        }

    def _effort(self, name: AngleName, place: Place, goal: float) -> tuple[bool, bool, int, bool]:
        """The slider in hand comes first, then one that a link has moved, then the shortest way."""
        state = self._frame.state
        default = angle_ranges.places(State(page=state.page))[name][1]
        last = state.page == "prism" and name == FAMILIES[state.edge.family]
        return (
            name != self._frame.hand,
            place[1] == default,
            round(math.degrees(abs(goal - place[1]))),
            not last,
        )

    def _far_out(self) -> Advice:
        state = self._frame.state
        text = f"{advice.fate(state, None)} No one slider can mend that: several angles must move."
        goal = self._frame.background.get(
            angle_ranges.retreat, state.page, state.shape, state.angles, state.axis, lane=SURVEYS
        )
        if goal is None:
            return {"text": text}
        return {"text": text, "button": f"Go to a {state.page} nearby", "link": links.write(goal)}


def _short(radians: float) -> float:
    return round(math.degrees(radians), 6)
