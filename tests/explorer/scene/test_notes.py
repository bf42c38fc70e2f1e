import numpy as np
import pytest

from explorer.content import gallery
from tests.explorer.screenless import Page


def notes(link, style):
    found = [note for note in Page(link).values["notes"] if note["style"] == style]
    return [note | {"points": note["points"].reshape(-1, 3)} for note in found]


def klein_angle(centre, first, second):
    """The hyperbolic angle between the rays to two points."""

    def product(u, v):
        return u @ v / (1 - centre @ centre) + (centre @ u) * (centre @ v) / (1 - centre @ centre) ** 2

    u, v = first - centre, second - centre
    return np.degrees(np.arccos(product(u, v) / np.sqrt(product(u, u) * product(v, v))))


@pytest.mark.parametrize(
    ("link", "angles"),
    [("alpha=100&beta=55&gamma=65", [100, 55, 65]), ("page=tetrahedron", [40, 55, 60, 75, 80, 70])],
)
def test_each_arc_spans_its_dihedral_angle(link, angles):
    arcs = [np.array(note["points"]) for note in notes(link, "arc")]
    assert [klein_angle(arc[14], arc[0], arc[12]) for arc in arcs] == pytest.approx(angles, abs=0.05)


def test_mu_is_drawn_at_the_axis_of_the_selected_piece():
    (note,) = notes("n=6&piece=2", "mu")
    points = np.array(note["points"])
    assert note["text"] == "μ₂ = 60°"
    assert klein_angle(points[34], points[0], points[32]) == pytest.approx(60, abs=0.01)


def test_ideal_and_hyperideal_vertices_are_marked():
    assert [np.linalg.norm(note["points"]) for note in notes("gamma=60", "ideal")] == pytest.approx(
        [1] * 5, abs=1e-4
    )
    poles = [note["points"][0] for note in notes("gamma=40", "pole")]
    mesh = Page("gamma=40").values["mesh"]
    cut = mesh["triangles"].reshape(-1, 3, 3)[mesh["face_polar"] == 1]
    assert (cut @ np.transpose(poles)).max(axis=2) == pytest.approx(np.ones((5, 3)), abs=1e-4)


def test_the_lessons_fifth_exercise_is_answered_in_the_picture():
    assert [note["text"] for note in notes(gallery.BY_TITLE["A butterfly"].link, "signs")] == ["+T₅ −T₁"]
