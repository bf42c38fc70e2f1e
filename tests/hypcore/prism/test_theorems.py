"""The three theorems of docs/proofs.md: their identities exactly, and what they say against other methods."""

import numpy as np
import pytest
import sympy as sp

from hypcore import GeometryError, Prism
from hypcore.prism import Profile, profile_of
from tests.support import random_prism

a, b, a2, b2, g, h = sp.symbols("a b a2 b2 g h")
p, p2, d, d2 = (a + b) / 2, (a2 + b2) / 2, (b - a) / 2, (b2 - a2) / 2
u, v = a2 + g * a, b2 + g * b
R, R2 = h**2 + (1 + a * b) * h + p**2, h**2 + (1 + a2 * b2) * h + p2**2
X = p * p2 * (1 + h) - d * d2 * h - h * (1 + h) * g
N = sp.cancel((R * R2 - X**2) / (h * (1 + h)))
w, w2 = (X * r.diff(h) - X.diff(h) * r for r in (R, R2))
y_top, y_bottom = (
    (p2 + h * far) * (1 - near**2) + (p + h * near) * (g + near * far) for near, far in ((a, a2), (b, b2))
)
REGULAR = {a2: a, b2: b}
GRAM = sp.Matrix([[1, -1 - 2 * h, -a, -a2], [-1 - 2 * h, 1, -b, -b2], [-a, -b, 1, -g], [-a2, -b2, -g, 1]])

IDENTITIES = {
    "N": (-4 * N, GRAM.det()),
    "R": (R, h * (1 + h) * (1 - a**2) + (p + a * h) ** 2),
    "the slope of cos² μ": ((X**2 / (R * R2)).diff(h), -X * (w / R + w2 / R2) / (R * R2)),
    "w in theorem 1": (
        w,
        (a + b) * (u * (2 + a * b - b**2) + v * (2 + a * b - a**2)) / 8
        + (a + b) * (u + v) * h / 2
        + (b * u + a * v) * h**2 / 2,
    ),
    "N in theorem 1": (
        N,
        ((u + v) ** 2 - (a * v - b * u) ** 2 + (1 - g**2) * (a + b) ** 2) / 4
        + (1 - g**2 + a2 * v + a * (b + g * b2)) * h
        + (1 - g**2) * h**2,
    ),
    "w in theorem 2": (2 * w, (p + b * h) * y_top + (p + a * h) * y_bottom),
    "y in theorem 2": (h * (1 + h) * y_top, (p2 + a2 * h) * R - (p + a * h) * X),
    "w in theorem 3": (w.subs(REGULAR), (1 + g) * (p + a * h) * (p + b * h)),
    "μ in theorem 3": ((R - X).subs(REGULAR), (1 + g) * h * (1 + h)),
    "a flat piece": (N.subs({a2: -a, b2: -b, g: 1}), 0),
}


@pytest.mark.parametrize("name", IDENTITIES)
def test_the_identities_hold_exactly(name):
    left, right = IDENTITIES[name]
    assert sp.expand(sp.numer(sp.together(left - right))) == 0


def mu_by_planes(angles, ell):
    """[ℓ, piece]: the angles between the sides' normals, seen along the axis."""
    (top, bottom, vertical), half = np.cos(angles), ell[:, None] / 2
    s, t = (bottom - top) / (2 * np.cosh(half)), (top + bottom) / (2 * np.sinh(half))
    r = np.sqrt(1 + t * t - s * s)
    next_s, next_t, next_r = (np.roll(x, -1, axis=1) for x in (s, t, r))
    return np.arccos((t * next_t - s * next_s - np.roll(vertical, -1)) / (r * next_r))


def test_where_theorem_1_applies_no_mu_falls():
    rng, obtuse, ell = np.random.default_rng(0), 0, np.linspace(0.05, 8, 200)
    for _ in range(600):
        angles = np.radians([*rng.uniform(20, 92, (2, 4)), rng.uniform(10, 115, 4)])
        try:
            prism = Prism(*angles)
        except GeometryError:
            continue
        if profile_of(prism).theorem:
            obtuse += angles.max() > np.pi / 2
            assert (np.diff(mu_by_planes(angles, ell), axis=0) > 0).all()
            assert "no μₖ ever falls" in prism.monotonicity.reason
        else:
            assert angles.max() > np.pi / 2
    assert obtuse > 20


def test_theorem_1_counts_the_roots_that_the_search_finds():
    rng, seen = np.random.default_rng(3), []
    for _ in range(400):
        angles = np.radians([*rng.choice([50, 90, 90], (2, 5)), rng.integers(60, 130, 5)])
        try:
            profile = profile_of(Prism(*angles))
        except GeometryError as refusal:
            profile = Profile.refused(angles, refusal.roots)
        if profile.theorem and profile.theorem.roots is not None:
            assert profile.theorem.roots == len(profile.roots)
            seen.append(profile.theorem.roots)
    assert min(map(seen.count, (0, 1))) > 5


def test_by_theorem_2_the_slope_at_a_plain_prisms_own_root_is_negative():
    rng, tried = np.random.default_rng(1), 0
    for _ in range(150):
        angles = random_prism(rng)[0]
        prism = Prism(*angles)
        if prism.axis_inside and not prism.butterflies:
            tried += 1
            assert (np.diff(mu_by_planes(angles, prism.ell + np.array([0, 1e-5])), axis=0) > 0).all()
    assert tried > 20


def test_theorem_3_gives_the_turn_and_the_roots():
    rng, seen, ell = np.random.default_rng(2), [], np.linspace(0.002, 16, 8000)
    for _ in range(1500):
        n, degrees = int(rng.integers(3, 7)), rng.uniform([70, 5, 20], [125, 90, 125])
        angles = np.radians(degrees[rng.choice([[0, 1, 2], [1, 0, 2]])])
        try:
            prism = Prism.regular(n, *angles)
        except GeometryError:
            continue
        mu, theorem = mu_by_planes(angles[:, None], ell)[:, 0], profile_of(prism).theorem
        assert min(theorem.turn, 16) == pytest.approx(ell[mu.argmax()], abs=0.002)
        assert theorem.roots == np.count_nonzero(np.diff(mu > 2 * np.pi / n)) == len(prism.roots)
        seen.append((prism.monotonicity.decreasing, theorem.roots))
    assert min(map(seen.count, [(True, 1), (False, 1), (False, 2)])) > 5


@pytest.mark.parametrize(
    ("degrees", "reason"),
    [
        ((90, 60, 50), "Neither α nor β is obtuse, so μ only grows with ℓ."),
        ((110, 60, 60), "it stays above 120°, as γ ≤ 60°."),
        ((60, 110, 65), "β is obtuse, so μ falls once the sides have reached the axis; it passes 120° again"),
    ],
)
def test_a_regular_prisms_verdict_has_its_reason(degrees, reason):
    found = Prism.regular(3, *np.radians(degrees)).monotonicity
    assert reason in found.reason
    assert found.reason in found.verdict


def test_an_irregular_prisms_reason_names_the_pieces_whose_mu_falls():
    angles = np.radians([[110, 110, 80, 70], [60, 60, 60, 60], [70, 70, 70, 70]])
    found = Prism(*angles).monotonicity
    falls = (np.diff(mu_by_planes(angles, np.linspace(0.05, 12, 500)), axis=0) < 0).any(axis=0)
    assert 0 < falls.sum() < 4
    assert [f"T{k}" in found.reason for k in "₁₂₃₄"] == falls.tolist()


def test_an_angle_of_zero_makes_no_false_rise_far_out():
    angles = np.radians([[0, 60, 0, 0, 60], [90, 90, 90, 90, 120], [60, 90, 120, 0, 90]])
    assert Prism(*angles).monotonicity.decreasing
