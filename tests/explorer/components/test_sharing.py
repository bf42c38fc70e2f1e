"""Visitors share work, and none waits behind another's."""

import random
import sys
import threading

import pytest

from explorer.components import steps
from explorer.model import background
from explorer.model.helper import Helper
from explorer.pages import whole
from tests.explorer.screenless import Page


def drag(page, name, values):
    for value in values:
        page.ask(name, f"{value}deg", live=True)
        yield {key: entry[1:] for key, entry in page.component._sent.items()}


def test_a_second_visitor_through_the_same_degrees_computes_nothing(monkeypatch):
    first, second = Page(), Page()
    seen = list(drag(first, "gamma", range(71, 50, -1)))
    monkeypatch.setattr(whole, "show", None)
    assert list(drag(second, "gamma", range(71, 50, -1))) == seen


@pytest.mark.parametrize("link", ["", "view=angle&theme=dark", "view=map&colour=monotonicity", "tour=2"])
def test_a_shared_step_is_the_one_that_the_visitor_would_have_got(link, monkeypatch):
    def walk(seed):
        rng, page = random.Random(seed), Page(link)
        return list(drag(page, "gamma", [rng.choice([10, 40, 72, 100, 107, 120]) for _ in range(25)]))

    walk(0)
    shared = walk(1)
    monkeypatch.setattr(steps, "recall", lambda _: None)
    assert walk(1) == shared


def test_the_kept_steps_are_bounded(monkeypatch):
    monkeypatch.setattr(steps, "_STEPS", steps.LRUCache(200_000, steps._size))
    list(drag(Page(), "gamma", range(30, 70)))
    assert 2 < len(steps._STEPS) < 20


@pytest.mark.parametrize("lane", ["EXPORTS", "PROOFS"])
def test_a_busy_lane_holds_up_no_curve(lane):
    gate, page = threading.Event(), Page("alpha=80,81,82,83")
    blocker = getattr(background, lane).submit(gate.wait)
    try:
        page.ask("view", "angle", live=True)
        assert len(page.layer(0, "bold")["x"]) > 40
        assert not blocker.done()
    finally:
        gate.set()


def test_one_visitors_many_exports_do_not_all_go_before_anothers(monkeypatch):
    order, gate = [], threading.Event()
    greedy, modest = Page("n=6"), Page("n=7")
    monkeypatch.setattr(
        "explorer.export.files._HELPER.call", lambda _, state, kind: order.append(state.shape.n) or b"x"
    )
    background.EXPORTS.submit(gate.wait)
    for page in [greedy] * 5 + [modest]:
        page.component.receive({"id": "1", "name": "export", "text": "pdf", "live": False})
    gate.set()
    for page in (greedy, modest):
        page.ask("poll")
    assert order == [6, 7, 6, 6, 6, 6]
    assert sum("file" in message for message in greedy.messages) == 5


def test_a_helper_returns_raises_and_outlives_a_crash():
    helper = Helper()
    with pytest.raises(ValueError, match="invalid literal"):
        helper.call(int, "x")
    with pytest.raises(OSError, match="stopped"):
        helper.call(sys.exit)
    assert helper.call(print, "noise") is None
    assert helper.call(divmod, 7, 2) == (3, 1)
