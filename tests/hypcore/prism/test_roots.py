import numpy as np
import pytest
from numpy.testing import assert_allclose

from hypcore import GeometryError, Prism
from hypcore.prism.profile import Profile
from hypcore.prism.solid import profile_of
from tests.support import EXISTING, name, radians, random_prism

DENSE = np.geomspace(1e-4, 14, 20_000)


def any_profile(angles):
    try:
        return profile_of(Prism(*angles))
    except GeometryError as error:
        return Profile.refused(angles, error.roots)


def roots_of(angles):
    return [root.ell for root in any_profile(angles).roots]


def elementary_dphi(angles, ell):
    """π − ½ Σ μ from the planes' components, with nothing rearranged."""
    a, b, g = np.cos(angles)[..., None]
    s, t = (b - a) / (2 * np.cosh(ell / 2)), (a + b) / (2 * np.sinh(ell / 2))
    r = np.sqrt(1 + t * t - s * s)
    with np.errstate(invalid="ignore"):
        mu = np.arccos((t * np.roll(t, 1, 0) - s * np.roll(s, 1, 0) - g) / (r * np.roll(r, 1, 0)))
    return np.pi - mu.sum(axis=0) / 2


def test_no_sign_change_of_a_dense_scan_is_missed():
    rng, counts = np.random.default_rng(0), set()
    for _ in range(300):
        angles = random_prism(rng)[0]
        angles = np.clip(angles + rng.normal(0, 0.05, angles.shape), 0.05, 3.1)
        roots, values = np.array(roots_of(angles)), elementary_dphi(angles, DENSE)
        for i in np.flatnonzero(values[1:] * values[:-1] < 0):
            assert ((roots >= DENSE[i]) & (roots <= DENSE[i + 1])).sum() == 1
        assert_allclose(elementary_dphi(angles, roots), 0, atol=1e-8)
        counts.add(len(roots))
    assert counts >= {0, 1, 2}


@pytest.mark.parametrize("distance", [1e-3, 1e-7, 1e-11])
def test_a_close_pair_of_roots(distance):
    """For three equal sides the roots solve (g − ½) h (1 + h) = (3/2) (p² (1 + h) − d² h)."""
    a, b = np.cos(np.radians([110, 60]))
    p, d = (a + b) / 2, (b - a) / 2
    double = 0.5 - 1.5 * (abs(d) - abs(p)) ** 2  # the cos γ at which the discriminant vanishes

    def prism_at(g):
        return np.repeat([[np.radians(110)], [np.radians(60)], [np.arccos(g)]], 3, axis=1)

    g = double + distance
    expected = np.sort(np.roots([g - 0.5, g - 0.5 - 1.5 * (p * p - d * d), -1.5 * p * p]))
    assert_allclose(roots_of(prism_at(g)), 2 * np.arcsinh(np.sqrt(expected)), atol=1e-14 / np.sqrt(distance))
    assert roots_of(prism_at(double - distance)) == []


@pytest.mark.parametrize("turn", [1e-2, 1e-4, 1e-6])
def test_a_root_at_the_edge_of_the_domain(turn):
    """Two sides at almost one azimuth make a piece that has only just begun to exist."""
    azimuth, ell = np.array([0, turn, 1.7, 3.1, 4.7]), 0.9
    s, t = np.array([0.3, -0.2, 0, 0.1, 0]), np.array([0.5, 0.5, 0.4, 0.5, 0.6])
    r = np.sqrt(1 + t * t - s * s)
    gamma = t * np.roll(t, 1) - s * np.roll(s, 1) - r * np.roll(r, 1) * np.cos(azimuth - np.roll(azimuth, 1))
    lean, tilt = t * np.sinh(ell / 2), s * np.cosh(ell / 2)
    assert min(abs(root - ell) for root in roots_of(np.arccos([lean - tilt, lean + tilt, gamma]))) < 1e-12


def test_a_zero_at_no_length_is_no_root():
    assert_allclose(roots_of(np.radians([[70, 70, 60], [100, 110, 120], [60, 110, 50]])), [1.05311084])


def check_stretches(angles):
    stretches = any_profile(angles).monotonicity.stretches
    assert [s.start for s in stretches] == [0, *(s.end for s in stretches[:-1])]
    assert stretches[-1].end == np.inf
    values = elementary_dphi(angles, DENSE)
    for stretch in stretches:
        part = values[(stretch.start < DENSE) & (stretch.end > DENSE)]
        if stretch.trend == "undefined":
            assert np.isnan(part).all()
        else:
            assert (np.diff(part) * (1 if stretch.trend == "rises" else -1) > -1e-11).all()
    return {stretch.trend for stretch in stretches}


@pytest.mark.parametrize("case", EXISTING, ids=name)
def test_propositions_1_and_2_on_the_reference_prisms(case):
    prism = Prism(*radians(case))
    trends = check_stretches(radians(case))
    assert prism.monotonicity.decreasing == ("rises" not in trends)
    if radians(case).max() <= np.pi / 2:
        assert prism.monotonicity.verdict.startswith("∂Φ/∂ℓ is strictly decreasing, one root")


def test_stretches_of_random_angles_and_the_claim_of_exact_signs():
    rng, seen = np.random.default_rng(1), set()
    for trial in range(120):
        angles = random_prism(rng)[0] if trial % 2 else rng.uniform(0.2, 2.9, (3, 4))
        profile = any_profile(angles)
        seen |= check_stretches(angles) | {profile.monotonicity.exact}
        slopes = profile.curves("slope", DENSE[::10], np.arange(profile.n))
        slopes = slopes[:, ~np.isnan(slopes).any(axis=0)]
        if ((slopes > 0).any(axis=0) & (slopes < 0).any(axis=0)).any():
            assert not profile.monotonicity.exact
            assert "samples" in profile.monotonicity.verdict
    assert seen == {"falls", "rises", "undefined", True, False}


def test_a_euclidean_cube_is_constant():
    assert "is constant everywhere; no root" in any_profile(np.full((3, 4), np.pi / 2)).monotonicity.verdict


def test_two_roots_in_words():
    prism = Prism.regular(3, *np.radians([110, 60, 65]))
    assert "rises beyond ℓ = 0.9275; two roots, the first is the prism" in prism.monotonicity.verdict
    assert prism.monotonicity.exact
    assert "top edge of side 1 has a negative length" in prism.roots[1].reason
    assert_allclose(prism.dphi(prism.roots), 0, atol=1e-15)
    assert profile_of(prism).first_equal.tolist() == [0, 0, 0]


def test_three_roots_within_one_step_of_the_grid():
    degrees = [
        [118.5757232, 114.9905581, 57.9935557, 65.5504641],
        [25.4793548, 85.4541578, 83.7401643, 92.4780074],
        [82.3469168, 149.2957273, 54.5772217, 66.8486942],
    ]
    values = elementary_dphi(np.radians(degrees), DENSE)
    crossings = DENSE[np.flatnonzero(values[1:] * values[:-1] < 0)]
    assert len(crossings) == 3
    assert crossings[2] < 1.04 * crossings[0]
    assert_allclose(roots_of(np.radians(degrees)), crossings, rtol=1e-3)
    assert check_stretches(np.radians(degrees)) == {"falls", "rises"}
