"""The page's wording goes from evidence to proof, and its map shows where monotonicity fails."""

import numpy as np
import pytest

from explorer.content.palette import TRENDS
from tests.explorer.screenless import Page


def test_a_drag_gives_evidence_and_its_end_a_proof():
    page = Page("n=3&alpha=110&gamma=50&view=monotonicity")
    for live in (True, False):
        page.ask("gamma", "65", live=live)
        for key in ("caption", "proof_status"):
            assert page.values[key].startswith("Proved") != live
            assert not live or "exact" not in page.values[key]
    assert "exactly two roots" in page.values["caption"]
    assert "to the last digit" in page.values["proof_status"]
    assert "Proved" not in page.ask("gamma", "66", live=True)["caption"]


def test_what_is_not_proved_says_so():
    assert "The volume is numerical evidence" in Page("gamma=45").values["proof_status"]
    caption = Page("alpha=90,60,90,90&beta=60,90,90,90&gamma=90,90,90,0&view=monotonicity").values["caption"]
    assert "Numerical evidence" in caption
    assert "could not decide" in caption


@pytest.mark.parametrize(
    ("trend", "words"), [(0, "strictly decreasing"), (1, "exactly one"), (2, "exactly two")]
)
def test_a_click_on_each_class_of_the_map_leads_to_its_proof(trend, words):
    page = Page("n=3&view=map&map=gamma-alpha&colour=monotonicity")
    heat = page.values["heat"]
    cells = np.argwhere(heat["values"].reshape(200, 200) == trend + 0.5)
    alpha, gamma = (
        (cells[np.linalg.norm(cells - cells.mean(axis=0), axis=1).argmin()] + 0.5)
        * page.values["plots"][3]["x"]["end"]
        / 200
    )
    page.ask("point", f"{gamma:.3f}deg {alpha:.3f}deg")
    page.ask("view", "monotonicity")
    assert words in page.values["caption"]
    assert ("rises" in page.values["caption"]) == (trend > 0)


def test_the_classes_read_without_colour():
    greys = [np.dot(list(bytes.fromhex(colour[1:])), [0.3, 0.59, 0.11]) for colour in TRENDS.values()]
    assert np.diff(greys).max() < -40


@pytest.mark.parametrize("colour", ["volume", "monotonicity"])
def test_the_map_exports_as_a_figure(run, tmp_path, colour):
    assert run("figure", "--alpha", "110", "--colour", colour, "-o", tmp_path / "m.svg")[0] == 0
    assert ("several roots" in (tmp_path / "m.svg").read_text(encoding="utf-8")) == (colour != "volume")
