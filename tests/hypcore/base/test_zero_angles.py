"""An angle of 0 is the limit of small ones, and those get no false refusal."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from hypcore import GeometryError, Prism, PrismTruncatedTetrahedron, Tetrahedron

SMALL = [1e-5, 1e-7, 1e-9, 1e-12, 1e-15, 1e-30, 0]


def with_small(degrees, small):
    return np.where(np.equal(degrees, 0), small, np.radians(degrees))


@pytest.mark.parametrize("small", SMALL)
@pytest.mark.parametrize(
    ("make", "degrees", "volume"),
    [
        (Tetrahedron, [0] * 6, 3.663862376709),
        (Tetrahedron, [60, 90, 180 / 7, 90, 90, 0], 0.491947218687),
        (lambda a: Prism(*a), [[90] * 5, [60] * 5, [0] * 5], 5.581819393846),
        (lambda a: Prism(*a), [[90, 60, 90, 90], [60, 90, 90, 90], [90, 90, 90, 0]], 0.444457463908),
    ],
)
def test_the_limits(make, degrees, volume, small):
    assert make(with_small(degrees, small)).volume == pytest.approx(volume, abs=1e-12 + 5 * small**2)


def test_the_edge_is_an_ideal_point():
    cube = Prism(*np.radians([[90, 60, 90, 90], [60, 90, 90, 90], [90, 90, 90, 0]]))
    assert (cube.bases, cube.ell, cube.lengths[2, 3]) == ("parallel", 0, 0)
    assert np.isinf(cube.lengths[:2, 2:]).all()
    assert [row[3] for row in cube.vertex_kinds] == ["ideal", "ideal"]
    assert_allclose(np.linalg.norm(cube.vertices[:, 3], axis=1), 1)
    assert cube.independent_volume == pytest.approx(cube.volume, abs=1e-11)
    assert PrismTruncatedTetrahedron(1, 1, 1, 1, 0, 0.5).lengths[0] == 0


def attempt(make, angles):
    try:
        return make(angles)
    except GeometryError:
        return None


@pytest.mark.parametrize("kind", ["prism", "tetrahedron"])
def test_coxeter_angles_with_zeros_follow_small_ones(kind):
    rng, found = np.random.default_rng(0), 0
    make = Tetrahedron if kind == "tetrahedron" else lambda angles: Prism(*angles)
    for _ in range(300):
        shape = 6 if kind == "tetrahedron" else (3, rng.integers(3, 6))
        degrees = rng.choice([0, 0, 90, 90, 90, 90, 60, 45, 30, 120], shape)
        near, *rest = (attempt(make, with_small(degrees, small)) for small in (1e-4, 1e-11, 0))
        if near is not None and near.lengths[degrees > 0].min() < 1e-6:
            continue  # another edge vanishes with the square of the small angle, which rounding hides
        assert [solid is None for solid in rest] == [near is None] * 2, degrees
        if near is None:
            continue
        found += 1
        limit = rest[1]
        assert_allclose([solid.volume for solid in rest], near.volume, rtol=0, atol=5e-3)
        assert rest[0].volume == pytest.approx(limit.volume, abs=1e-9)
        finite = np.isfinite(limit.lengths)
        assert_allclose(limit.lengths[finite], rest[0].lengths[finite], atol=1e-4, err_msg=str(degrees))
        assert (rest[0].lengths[~finite] > 8).all()
        if kind == "prism":
            assert limit.independent_volume == pytest.approx(limit.volume, abs=1e-10), degrees
        else:
            bounded = np.isfinite(limit.jacobian) & np.isfinite(near.jacobian)
            assert_allclose(limit.jacobian[bounded], near.jacobian[bounded], atol=0.01, rtol=0.01)
            assert_allclose(limit.inverse_jacobian, near.inverse_jacobian, atol=0.01)
    assert found > 50
