"""The paper's Theorems 1 to 5 and Lemmata 1 to 4, over all patterns of proper and hyperideal vertices.

The laws are tested on quantities measured from coordinates, and the library against those.
"""

from itertools import permutations, product
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx  # noqa: PT013

from hypcore import Tetrahedron
from tests.precise import EDGES
from tests.support import METRIC, random_tetrahedron

ORDERS = list(permutations(range(4)))


def dot(u, v):
    return u * METRIC @ v


def cos_sin(epsilon, b):
    return (np.cos(b), np.sin(b)) if epsilon > 0 else (np.cosh(b), np.sinh(b))


def arc(hyperbolic, value):
    return np.arccosh(value) if hyperbolic else np.arccos(value)


@pytest.fixture(scope="module", params=list(product([False, True], repeat=4)), ids=str)
def t(request):
    angles, v = random_tetrahedron(np.random.default_rng([7, *map(int, request.param)]), request.param)
    eps = np.where(request.param, -1, 1)
    a, sigma, sigma_prime = np.full((3, 4, 4), np.nan)
    for (i, j), angle in zip(EDGES, angles, strict=True):
        ell = np.arccosh(-dot(v[i], v[j])) if eps[i] == eps[j] else np.arcsinh(-dot(v[i], v[j]))
        a[i, j] = a[j, i] = angle
        sigma[i, j] = sigma[j, i] = (np.exp(ell) - eps[i] * eps[j] * np.exp(-ell)) / 2
        sigma_prime[i, j] = sigma_prime[j, i] = (np.exp(ell) + eps[i] * eps[j] * np.exp(-ell)) / 2
    b, mu, mu_prime = np.full((3, 4, 4, 4), np.nan)
    for i, j, k, m in ORDERS:
        p, q = (
            v[x] + eps[m] * dot(v[x], v[m]) * v[m] for x in (j, k)
        )  # tangents, or feet on the polar plane
        b[i, j, k] = arc(eps[m] < 0, eps[m] * dot(p, q) / np.sqrt(dot(p, p) * dot(q, q)))
        mu_prime[i, j, k], mu[i, j, k] = cos_sin(eps[m], b[i, j, k])
    return SimpleNamespace(
        shape=Tetrahedron(angles),
        epsilon=eps,
        a=a,
        b=b,
        mu=mu,
        mu_prime=mu_prime,
        sigma=sigma,
        sigma_prime=sigma_prime,
        vertex_momentum=[mu[i, j, k] * mu[i, j, m] * sigma[k, m] for i, j, k, m in ORDERS[::6]],
        face_momentum=[mu[j, k, m] * np.sin(a[i, k]) * np.sin(a[i, m]) for i, j, k, m in ORDERS[::6]],
    )


def gradient(function, point):
    return [(function(*point + e) - function(*point - e)) / 2e-6 for e in 1e-6 * np.eye(3)]


def test_the_library_gives_the_measured_quantities(t):
    for field, value in vars(t.shape.trigonometry).items():
        assert_allclose(value, getattr(t, field), rtol=1e-9)


def test_theorem_1_sine_law_for_faces(t):
    for i, j, k, m in ORDERS:
        assert t.mu[i, j, k] / t.sigma[j, k] == approx(t.mu[i, k, m] / t.sigma[k, m], rel=1e-9)


def test_theorem_2_sine_law_for_links(t):
    for i, j, k, m in ORDERS:
        assert np.sin(t.a[i, j]) / t.mu[j, k, m] == approx(np.sin(t.a[i, k]) / t.mu[k, j, m], rel=1e-9)


def test_theorem_3_first_cosine_law_for_faces(t):
    for i, j, k, m in ORDERS:
        c, s = t.mu_prime[i], t.mu[i]
        assert t.sigma_prime[k, m] == approx((c[k, m] + c[j, k] * c[j, m]) / (s[j, k] * s[j, m]), rel=1e-9)


def test_theorem_4_second_cosine_law_for_faces(t):
    for i, j, k, m in ORDERS:
        c, s = t.sigma_prime, t.sigma
        assert t.mu_prime[i, j, k] == approx(
            (c[j, m] * c[k, m] - t.epsilon[m] * c[j, k]) / (s[j, m] * s[k, m]), rel=1e-9
        )


def test_theorem_5_cosine_law_for_links(t):
    for i, j, k, m in ORDERS:
        c, s = np.cos(t.a[i]), np.sin(t.a[i])
        assert t.mu_prime[j, k, m] == approx((c[j] + c[k] * c[m]) / (s[k] * s[m]), rel=1e-9)


@pytest.mark.parametrize("order", ORDERS[::5], ids=str)
def test_lemma_1(t, order):
    i, j, k, m = order

    def length(*b):
        (c, _), (c1, s1), (c2, s2) = map(cos_sin, t.epsilon[[j, m, k]], b)
        return (np.arccosh if t.epsilon[k] == t.epsilon[m] else np.arcsinh)((c + c1 * c2) / (s1 * s2))

    expected = -t.mu[i, k, m] / t.vertex_momentum[i] * np.array([t.epsilon[j], *t.sigma_prime[j, [m, k]]])
    assert_allclose(gradient(length, t.b[i, [k, j, j], [m, k, m]]), expected, rtol=1e-6)


@pytest.mark.parametrize("order", ORDERS[::5], ids=str)
def test_lemma_2(t, order):
    i, j, k, m = order

    def side(x, y, z):
        return arc(t.epsilon[i] < 0, (np.cos(x) + np.cos(y) * np.cos(z)) / (np.sin(y) * np.sin(z)))

    scale = t.epsilon[i] * np.sin(t.a[i, j]) / t.face_momentum[i]
    expected = scale * np.array([1, t.mu_prime[m, j, k], t.mu_prime[k, j, m]])
    assert_allclose(gradient(side, t.a[i, [j, k, m]]), expected, rtol=1e-6)


def test_lemma_3(t):
    for i in range(4):
        minor = np.linalg.det(np.delete(np.delete(t.shape.gram, i, 0), i, 1))
        assert minor == approx(t.epsilon[i] * t.face_momentum[i] ** 2, rel=1e-9)


def test_lemma_4(t):
    for i, j, k, m in ORDERS:
        sines = np.sin(t.a[[j, j, k], [k, m, m]]).prod()
        assert -np.linalg.det(t.shape.gram) == approx((sines * t.vertex_momentum[i]) ** 2, rel=1e-9)


def test_theorem_6_in_the_papers_own_quantities(t):
    """η, σ and ω as the paper defines them, but for the sign of ω's two short terms."""
    c, eps = t.sigma_prime, t.epsilon
    eta = np.prod(t.face_momentum) / (-np.linalg.det(t.shape.gram)) ** 1.5
    for e, (k, m) in enumerate(EDGES):
        i, j = EDGES[5 - e]
        long = c[k, m] * (eps[m] * c[i, m] * c[j, m] + eps[k] * c[i, k] * c[j, k])
        short = c[i, k] * c[j, m] + c[i, m] * c[j, k]
        row, adjacent = t.shape.jacobian[e], EDGES.index(tuple(sorted((i, k))))
        assert row[e] == approx(-eta * (long - short), rel=1e-8)
        assert row[5 - e] == approx(-eta * t.sigma[k, m] * t.sigma[i, j], rel=1e-9)
        assert row[adjacent] == approx(-eta * t.sigma[k, m] * t.sigma[i, k] * eps[k] * c[j, k], rel=1e-9)
