"""Reference cases and random shapes, shared by the tests."""

import json
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
PRISMS = json.loads((DATA / "prisms.json").read_text(encoding="utf-8"))["cases"]
EXISTING = [case for case in PRISMS if case["exists"]]
TETRAHEDRA = json.loads((DATA / "tetrahedra.json").read_text(encoding="utf-8"))["cases"]
METRIC = np.array([1, 1, 1, -1])


def name(case):
    return case["name"]


def radians(case):
    return np.radians([case["alpha"], case["beta"], case["gamma"]])


def flags(case):
    return [f"--{key}=" + ",".join(f"{a}deg" for a in case[key]) for key in ("alpha", "beta", "gamma")]


def dihedral(first, second):
    """The interior angle between half-spaces (a, b, c, d) of the Klein model; NaN if they do not meet."""

    def product(u, v):
        return (u * v * METRIC).sum(axis=-1)

    with np.errstate(invalid="ignore"):
        return np.arccos(-product(first, second) / np.sqrt(product(first, first) * product(second, second)))


def random_prism(rng):
    """(angles, ℓ) of a prism cut from random planes, by nothing but linear algebra."""
    while True:
        n, ell = rng.integers(3, 9), rng.uniform(0.1, 2)
        azimuth = 2 * np.pi * (np.arange(n) + rng.uniform(-0.4, 0.4, n)) / n
        normal = np.column_stack(
            [np.cos(azimuth), np.sin(azimuth), rng.normal(0, 0.2, n) + rng.normal(0, 0.2)]
        )
        offset = normal[:, :2] @ rng.normal(0, 0.2, 2) + rng.uniform(0.1, 0.7) * rng.uniform(0.85, 1.15, n)
        sides = np.column_stack([normal, offset])
        bases = np.array([[0, 0, 1, np.tanh(ell / 2)], [0, 0, -1, np.tanh(ell / 2)]])
        triples = np.array([[[base, sides[k - 1], sides[k]] for k in range(n)] for base in bases])
        vertices = np.linalg.solve(triples[..., :3], triples[..., 3:]).reshape(-1, 3)
        if ((vertices @ normal.T - offset < -1e-3).sum(axis=1) != n - 2).any():
            continue
        products = vertices @ vertices.T - 1
        own = products.diagonal().copy()
        needed = np.sqrt(np.outer(np.maximum(own, 0), np.maximum(own, 0)))  # polar planes keep apart
        np.fill_diagonal(products, -np.inf)
        angles = np.array(
            [dihedral(sides, bases[0]), dihedral(sides, bases[1]), dihedral(sides, np.roll(sides, 1, 0))]
        )
        if (products < -needed - 1e-4).all() and np.isfinite(angles).all() and np.abs(own).min() > 1e-2:
            return angles, ell


def random_tetrahedron(rng, hyperideal):
    """(angles, vertices) of a tetrahedron with this pattern of hyperideal vertices."""
    regular = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]) / 3**0.5
    pairs = [(i, j) for i in range(4) for j in range(i + 1, 4)]
    while True:
        points = regular + rng.normal(0, 0.3, (4, 3))
        radii = np.where(hyperideal, rng.uniform(1.03, 1.5, 4), rng.uniform(0.3, 0.97, 4))
        vertices = np.column_stack([points * (radii / np.linalg.norm(points, axis=1))[:, None], np.ones(4)])
        vertices /= np.sqrt(np.abs(radii**2 - 1))[:, None]
        products = vertices * METRIC @ vertices.T
        apart = all(products[i, j] < (-1.01 if hyperideal[i] and hyperideal[j] else -0.01) for i, j in pairs)
        faces = -np.linalg.inv(vertices * METRIC).T
        angles = np.array([dihedral(faces[k], faces[m]) for k, m in reversed(pairs)])
        if apart and np.isfinite(angles).all() and angles.min() > 0.05 and angles.max() < 3:
            return angles, vertices
