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
#: Prisms with a flat piece, or nearly, in degrees; and their volumes.
CUSPS = [
    ([[120, 60, 30], [120, 60, 30], [60, 0, 60]], 1.526609323628698),
    ([[120, 60, 30], [120, 60, 30], [60, 0.00001, 60]], 1.526609323628683),
    ([[110, 70, 68], [120, 60, 27], [57, 0, 64]], 1.001910921436949),
    ([[106, 74, 64], [82, 98, 42], [71, 0, 25]], 1.497914777225931),
]


def name(case):
    return case["name"]


def radians(case):
    return np.radians([case["alpha"], case["beta"], case["gamma"]])


def link_of(case):
    return "&".join(f"{key}=" + ",".join(f"{a}deg" for a in case[key]) for key in ("alpha", "beta", "gamma"))


def flags(case):
    return [f"--{key}=" + ",".join(f"{a}deg" for a in case[key]) for key in ("alpha", "beta", "gamma")]


def dihedral(first, second):
    """The interior angle between half-spaces (a, b, c, d) of the Klein model; NaN if they do not meet."""

    def product(u, v):
        return (u * v * METRIC).sum(axis=-1)

    with np.errstate(invalid="ignore"):
        return np.arccos(-product(first, second) / np.sqrt(product(first, first) * product(second, second)))


def bounded_prism(sides, bases, margin=1e-3):
    """The angles of these planes if they bound a truncated prism, by nothing but linear algebra."""
    n = len(sides)
    triples = np.array([[[base, sides[k - 1], sides[k]] for k in range(n)] for base in bases])
    vertices = np.linalg.solve(triples[..., :3], triples[..., 3:]).reshape(-1, 3)
    planes = np.vstack([sides, bases])
    if ((vertices @ planes[:, :3].T - planes[:, 3] < -margin).sum(axis=1) != n - 1).any():
        return None
    products = vertices @ vertices.T - 1
    own = products.diagonal().copy()
    needed = np.sqrt(np.outer(np.maximum(own, 0), np.maximum(own, 0)))  # polar planes keep apart
    np.fill_diagonal(products, -np.inf)
    angles = angles_of(planes)
    good = (
        (products < -needed - margin / 10).all()
        and np.isfinite(angles).all()
        and np.abs(own).min() > 10 * margin
    )
    return angles if good else None


def angles_of(planes):
    """alpha, beta and gamma of the sides, the top and the bottom."""
    sides = planes[:-2]
    return np.array([dihedral(sides, other) for other in (*planes[-2:], np.roll(sides, 1, 0))])


def random_sides(rng):
    n = rng.integers(3, 9)
    azimuth = 2 * np.pi * (np.arange(n) + rng.uniform(-0.4, 0.4, n)) / n
    normal = np.column_stack([np.cos(azimuth), np.sin(azimuth), rng.normal(0, 0.2, n) + rng.normal(0, 0.2)])
    offset = normal[:, :2] @ rng.normal(0, 0.2, 2) + rng.uniform(0.1, 0.7) * rng.uniform(0.85, 1.15, n)
    return np.column_stack([normal, offset])


def random_prism(rng):
    """(angles, ℓ) of a prism cut from random planes, with ultraparallel bases."""
    while True:
        ell = rng.uniform(0.1, 2)
        bases = np.array([[0, 0, 1, np.tanh(ell / 2)], [0, 0, -1, np.tanh(ell / 2)]])
        if (angles := bounded_prism(random_sides(rng), bases)) is not None:
            return angles, ell


def any_prism(rng, h=None):
    """(angles, planes, h) of a prism cut from random planes, with no condition on the bases but h, if
    that is given. The product of their normals is −1 − 2h."""
    while True:
        if h is None:
            bases = np.column_stack(
                [rng.normal(0, rng.choice([0.2, 0.8]), (2, 2)), [1, -1], rng.uniform(0.05, 0.6, 2)]
            )
            bases /= np.sqrt(np.abs(bases**2 @ METRIC))[:, None]
        else:
            size, turn = np.sqrt(max(-h, 0)) + rng.uniform(0.05, 0.6), rng.uniform(0, 7)
            lean = np.sqrt(max(size**2 - h, 0))
            bases = np.array(
                [[lean * np.cos(turn), lean * np.sin(turn), z * np.sqrt(1 + h), size] for z in (1, -1)]
            )
        sides = random_sides(rng)
        if (angles := bounded_prism(sides, bases)) is not None:
            return angles, np.vstack([sides, bases]), -(1 + bases[0] * METRIC @ bases[1]) / 2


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
