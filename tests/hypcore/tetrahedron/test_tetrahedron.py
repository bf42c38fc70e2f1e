from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

from hypcore import GeometryError, Tetrahedron
from hypcore.checks.differences import jacobian_distance
from hypcore.checks.orthoschemes import volume_of_half_spaces
from hypcore.tetrahedron.continuation import continuation_path, continued
from tests import precise
from tests.support import METRIC, TETRAHEDRA, name, random_tetrahedron

PATTERNS = list(product([False, True], repeat=4))


@pytest.mark.parametrize("case", TETRAHEDRA, ids=name)
def test_reference_volumes(case):
    angles = [float(Fraction(a)) * np.pi for a in case["angles"]]
    assert Tetrahedron(angles).volume == pytest.approx(case["volume"], abs=1e-10)


@pytest.mark.parametrize("pattern", PATTERNS, ids=str)
def test_theorem_6_and_the_volume_for_every_pattern(pattern):
    rng = np.random.default_rng(PATTERNS.index(pattern))
    for _ in range(4):
        angles, vertices = random_tetrahedron(rng, pattern)
        shape = Tetrahedron(angles)
        assert shape.vertex_kinds == tuple("hyperideal" if cut else "proper" for cut in pattern)
        assert_allclose(shape.lengths, np.array(precise.lengths(*angles), float), rtol=1e-11)
        expected = np.array(precise.jacobian(precise.lengths, angles))
        assert_allclose(shape.jacobian, expected, rtol=1e-9)
        assert_allclose(shape.inverse_jacobian, np.linalg.inv(expected), rtol=1e-9)

        faces, inside = -np.linalg.inv(vertices * METRIC).T, (vertices[:, :3] / vertices[:, 3:]).mean(axis=0)
        assert shape.volume == pytest.approx(volume_of_half_spaces(faces, inside), abs=1e-12)
        changes = [Tetrahedron(angles + e).volume - Tetrahedron(angles - e).volume for e in 1e-6 * np.eye(6)]
        assert_allclose(np.array(changes) / 2e-6, -shape.lengths / 2, atol=1e-7)


@pytest.mark.parametrize("degrees", [[60, 90, 30, 90, 90, 60], [60] * 6, [50, 60, 70, 30, 40, 65]], ids=str)
def test_ideal_vertices_take_limits_or_are_unbounded(degrees):
    shape = Tetrahedron(np.radians(degrees))
    ideal = [i for i, kind in enumerate(shape.vertex_kinds) if kind == "ideal"]
    assert ideal
    assert np.isinf(shape.lengths).tolist() == [bool({*edge} & {*ideal}) for edge in precise.EDGES]
    finite = np.isfinite(shape.jacobian)
    for nudge in (1e-9, -1e-9):
        near = Tetrahedron(np.radians(degrees) + nudge * np.arange(1, 7))
        assert near.volume == pytest.approx(shape.volume, abs=1e-6)
        assert_allclose(near.jacobian[finite], shape.jacobian[finite], atol=1e-5)
        assert_allclose(near.inverse_jacobian, shape.inverse_jacobian, atol=1e-5)
        assert (np.abs(near.jacobian[~finite]) > 1e6).all()
    assert jacobian_distance(shape) is None


@pytest.mark.parametrize(
    ("angles", "cause"),
    [
        (np.radians([90] * 6), "spherical"),
        ([np.arccos(1 / 3)] * 6, "Euclidean"),
        (np.radians([45, 90, 60, 90, 90, 45]), "Euclidean"),
        (np.radians([90, 100, 160, 120, 110, 90]), "impossible.*do not close up"),
        (np.radians([140, 110, 90, 50, 50, 10]), "impossible.*would cut off vertex"),
        (
            np.radians([20, 10, 30, 140, 110, 150]),
            "polar planes of vertices . and . would cross.*prism-truncated",
        ),
        ([1] * 5, "6 dihedral angles, not 5"),
        ([1, 1, -0.1, 1, 1, 1], "Angle 3"),
    ],
)
def test_refusals_say_what_the_angles_are(angles, cause):
    with pytest.raises(GeometryError, match=cause):
        Tetrahedron(angles)


def test_whatever_is_accepted_has_positive_lengths_and_volume():
    accepted = 0
    for angles in np.random.default_rng(0).uniform(0.05, 2.4, (1500, 6)):
        try:
            shape = Tetrahedron(angles)
        except GeometryError:
            continue
        accepted += 1
        assert shape.lengths.min() > 0
        assert shape.volume > 0
    assert 50 < accepted < 1000


def test_the_continuation_through_tangent_polar_planes():
    others = tuple(np.radians([70, 60, 65, 55, 75]))
    mild, tangent, crossed = (continued(t, others) for t in (-1e-7, 0, 1e-7))
    order = np.ix_(*[[0, 5, 1, 3, 4, 2]] * 2)
    for shape in (mild, tangent):
        assert shape.volume == pytest.approx(crossed.volume, abs=1e-12)
        assert_allclose(shape.jacobian[order], crossed.jacobian, atol=1e-6)
        assert_allclose(shape.lengths[order[0][:, 0]], [crossed.mu, *crossed.lengths], atol=1e-6)
    assert all(jacobian_distance(continued(t, others)) < 1e-9 for t in (-0.3, 0.3))

    t = np.array([-0.3001, -0.3, -0.2999, -1e-6, 1e-6, 0.2999, 0.3, 0.3001])
    curve, x = continuation_path(t, others), np.where(t < 0, np.cos(t), np.cosh(t))
    for i in (1, 6):
        slope = (curve.volume[i + 1] - curve.volume[i - 1]) / (x[i + 1] - x[i - 1])
        assert curve.volume_slope[i] == pytest.approx(slope, rel=1e-6)
    assert_allclose(curve.volume_slope[3:5], curve.first_entry[3:5] * [0.5, -0.5], rtol=1e-6)
