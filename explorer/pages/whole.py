"""The whole dashboard's values: the present page's, and those of the frame round it."""

from explorer.content import gallery, tour
from explorer.parsing import links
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
        values["tour"] = _tour_card(frame, state.tour)
    if exhibit := gallery.BY_TITLE.get(state.exhibit):
        values["exhibit"] = {"title": exhibit.title, "why": exhibit.why}
    return values


def _tour_card(frame: Frame, number: int) -> TourCard:
    step, count = tour.STEPS[number - 1], len(tour.STEPS)
    shown = frame.shown.get("tour")
    done = step.done(frame.state) or bool(shown and shown["title"] == step.title and shown["done"])
    return {
        "count": f"{number} of {count}",
        "title": step.title,
        "text": step.text,
        "action": f"✓ {step.conclusion}" if done else step.action,
        "done": done,
        "part": step.part,
        "next": "Finish" if number == count else "Next",
    }
