import numpy as np
import pytest

from hypcore import GeometryError, Tetrahedron
from hypcore.tetrahedron import EDGES


def distances(points):
    lifted = np.sqrt(1 + (points**2).sum(axis=1))
    return [np.arccosh(lifted[i] * lifted[j] - points[i] @ points[j]) for i, j in EDGES]


def test_four_random_points_give_a_tetrahedron_with_their_distances():
    for points in np.random.default_rng(0).normal(size=(40, 4, 3)):
        solid = Tetrahedron.from_lengths(distances(points))
        assert solid.lengths == pytest.approx(distances(points), rel=1e-7)
        assert set(solid.vertex_kinds) == {"proper"}


@pytest.mark.parametrize("length", [1e-3, 1, 15])
def test_a_regular_one_has_the_angle_of_the_closed_form(length):
    angle = np.arccos(np.cosh(length) / (1 + 2 * np.cosh(length)))
    assert Tetrahedron.from_lengths([length] * 6).angles == pytest.approx([angle] * 6, abs=1e-15)


def test_its_derivative_is_the_inverse_jacobian():
    solid, step = Tetrahedron(np.radians([60, 65, 70, 75, 80, 70])), 1e-6
    above, below = (
        np.array([Tetrahedron.from_lengths(row).angles for row in solid.lengths + sign * step * np.eye(6)])
        for sign in (1, -1)
    )
    assert (above - below).T / (2 * step) == pytest.approx(solid.inverse_jacobian, abs=1e-8)


@pytest.mark.parametrize(
    ("lengths", "cause"),
    [
        ([1, 1, 1, 1, 1, 0], "edge 34 has the length 0"),
        ([np.nan] * 6, "edge 12"),
        ([1, 1, 1, 2, 1, 1], "face 123"),
        ([1, 1, 1, 1.9, 1.9, 1.9], "do not fold up"),
        ([1e-9] * 6, "no longer determine"),
        ([60] * 6, "no longer determine"),
        ("long", "six numbers"),
    ],
)
def test_lengths_that_make_none_get_the_reason(lengths, cause):
    with pytest.raises(GeometryError, match=cause):
        Tetrahedron.from_lengths(lengths)
