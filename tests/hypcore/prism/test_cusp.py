"""Prisms with a flat piece: a cusp whose section is a trapezoid."""

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

from hypcore import GeometryError, Prism
from tests.support import CUSPS, METRIC


def cosines(planes):
    sides = planes[:-2]
    return -np.array([(sides * other) @ METRIC for other in (*planes[-2:], np.roll(sides, 1, 0))])


@pytest.mark.parametrize(("degrees", "volume"), CUSPS)
def test_the_reference_volumes(degrees, volume):
    prism = Prism(*np.radians(degrees))
    assert abs(prism.volume - volume) < prism.volume_error < 1e-11
    assert prism.independent_volume == pytest.approx(volume, abs=1e-10)
    assert_allclose(cosines(prism.planes), np.cos(np.radians(degrees)), atol=1e-9)


def test_the_closed_forms():
    prism = Prism(*np.radians(CUSPS[0][0]))
    assert (prism.bases, np.degrees(prism.base_angle)) == ("meeting", pytest.approx(60, abs=1e-11))
    assert prism.volume == pytest.approx(float(5 * mp.catalan / 3), abs=1e-13)


def test_the_volume_is_continuous_on_the_way_to_the_cusp():
    """By Schläfli's formula, as the edge is short. The solver changes its method on the way."""
    angles, at_cusp = np.radians(CUSPS[2][0]), CUSPS[2][1]
    for gamma in 10.0 ** np.arange(-12, -1, 0.5):
        angles[2, 1] = gamma
        prism = Prism(*angles)
        lost = -prism.gradient[2, 1] * gamma / 2  # the edge's length is nearly proportional to γ
        assert at_cusp - prism.volume == pytest.approx(lost, rel=0.01, abs=1e-12)


def test_whatever_is_accepted_with_a_flat_piece_is_a_prism():
    rng, accepted = np.random.default_rng(0), 0
    for _ in range(400):
        degrees = rng.integers(20, 130, (3, 3)).astype(float)
        degrees[:, 1] = 180 - degrees[0, 0], 180 - degrees[1, 0], 0
        try:
            prism = Prism(*np.radians(degrees))
        except GeometryError:
            continue
        accepted += 1
        assert np.cos(prism.base_angle) == pytest.approx(-np.cos(np.radians(degrees[:2, 0].sum())))
        assert prism.independent_volume == pytest.approx(prism.volume, abs=1e-9)
    assert accepted > 20
