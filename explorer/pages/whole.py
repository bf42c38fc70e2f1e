"""The whole dashboard's values: the present page's, and those of the frame round it."""

from explorer.content import tour
from explorer.model import links
from explorer.plots.frame import Frame
from explorer.wire.messages import TourCard, Values

from . import prism, tetrahedron


def show(frame: Frame) -> Values:
    """A drag has no link until it ends, so that it makes one entry in the browser's history."""
    state = frame.state
    values = prism.show(frame) if state.page == "prism" else tetrahedron.show(frame)
    values |= {"page": state.page, "model": state.model, "theme": state.theme}
    values["present"] = "1" if state.present else "0"
    if not frame.live:
        values["link"] = links.write(state)
    if state.tour:
        values["tour"] = _tour_card(state.tour)
    return values


def _tour_card(number: int) -> TourCard:
    step, count = tour.STEPS[number - 1], len(tour.STEPS)
    return {
        "count": f"{number} of {count}",
        "title": step.title,
        "text": step.text,
        "action": step.action,
        "next": "Finish" if number == count else "Next",
    }
