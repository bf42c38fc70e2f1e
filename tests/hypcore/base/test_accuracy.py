"""The error estimates, which decide how many digits are shown, against mpmath at the extremes."""

import numpy as np
import pytest

from hypcore import Prism, Tetrahedron
from tests import precise
from tests.support import random_prism

RIGHT, THIRD, FIFTH = np.pi / 2, np.pi / 3, 2 * np.pi / 5
EXTREMES = {
    "the paper's example": (5, RIGHT, THIRD, FIFTH),
    "1e-9 short of ideal": (5, RIGHT, THIRD, THIRD + 1e-9),
    "1e-9 past ideal": (5, RIGHT, THIRD, THIRD - 1e-9),
    "1e-9 from flat": (5, RIGHT, RIGHT - 1e-9, FIFTH),
    "1e-9 from a Euclidean cube": (4, RIGHT - 1e-9, RIGHT - 1e-9, RIGHT - 1e-9),
    "1e-9 from an endless triangular prism": (3, RIGHT, THIRD + 0.1, THIRD - 1e-9),
    "every angle 1e-6": (5, 1e-6, 1e-6, 1e-6),
    "n = 10,000": (10_000, RIGHT, THIRD, FIFTH),
    "n = 10,000, sides nearly in line": (10_000, 1.3, 1.3, np.pi - 1e-3),
}


def errors(prism):
    ell, volume = precise.prism(prism.alpha, prism.beta, prism.gamma, prism.ell)
    return float(abs(volume - prism.volume)), float(abs(ell - prism.ell))


@pytest.mark.parametrize("case", EXTREMES)
def test_extremes_are_within_their_estimates(case):
    prism = Prism.regular(*EXTREMES[case])
    volume, ell = errors(prism)
    assert volume <= prism.volume_error < 1e-13 * prism.n
    assert ell <= prism.ell_error < 1e-4 * prism.ell


@pytest.mark.parametrize("case", EXTREMES)
def test_the_estimates_cover_the_rounding_of_the_input(case):
    n, *angles = EXTREMES[case]
    prism = Prism.regular(n, *angles)
    for nudge in np.diag(np.spacing(angles)):
        nudged = Prism.regular(n, *(angles + nudge))
        assert abs(nudged.ell - prism.ell) <= prism.ell_error
        assert abs(nudged.volume - prism.volume) <= prism.volume_error


def test_random_prisms_are_within_their_estimates():
    rng = np.random.default_rng(0)
    for _ in range(6):
        prism = Prism(*random_prism(rng)[0])
        volume, ell = errors(prism)
        assert volume <= prism.volume_error < 1e-12
        assert ell <= prism.ell_error < 1e-10


def test_the_largest_irregular_prism():
    angles = np.radians([[80], [70], [75]]) + np.random.default_rng(1).uniform(-0.1, 0.1, (3, 100_000))
    prism, turned = Prism(*angles), Prism(*np.roll(angles[[1, 0, 2]], 7, axis=1))
    assert prism.mu.sum() == pytest.approx(2 * np.pi, abs=1e-12)
    assert prism.volume == pytest.approx(turned.volume, abs=prism.volume_error)


@pytest.mark.parametrize("angle", [THIRD + 1e-9, THIRD - 1e-9, np.arccos(1 / 3) - 1e-9, 1e-6, 1.1])
def test_extreme_tetrahedra_are_within_their_estimates(angle):
    angles = angle + np.array([1, 0, -1, 0, 2, 0]) * 1e-10
    shape, exact = Tetrahedron(angles), [precise.exact(a) for a in angles]
    assert abs(precise.tetrahedron_volume(*exact) - shape.volume) <= shape.volume_error < 1e-13
    assert shape.lengths == pytest.approx(
        np.array(precise.lengths(*exact), float), rel=shape.relative_error, abs=0
    )
    jacobian = np.array(precise.jacobian(precise.lengths, exact))
    assert np.abs(shape.jacobian - jacobian).max() <= shape.relative_error * np.abs(jacobian).max()


@pytest.mark.parametrize("case", EXTREMES)
def test_extreme_lengths_are_within_their_estimates(case):
    _, alpha, beta, gamma = EXTREMES[case]
    prism = Prism.regular(*EXTREMES[case])
    ell = precise.prism(prism.alpha, prism.beta, prism.gamma, prism.ell)[0]
    _, vertical, top, _, bottom, _ = precise.piece_values(
        ell, *map(precise.exact, (gamma, alpha, alpha, beta, beta))
    )
    expected = np.array([2 * top, 2 * bottom, vertical], float)
    assert np.abs(prism.lengths[:, 0] - expected).max() <= prism.length_error
