"""Planes and points of hyperbolic space.

A vector is (x, y, z, t), with ⟨v, v⟩ = x² + y² + z² − t². As a point it is (x, y, z)/t in the Klein
ball. As a plane it is the outward normal of the half-space x X + y Y + z Z ≤ t. So one vector is both
a hyperideal vertex and its polar plane.
"""

import numpy as np
from scipy.linalg import expm

from hypcore.base.arrays import Array

METRIC = np.array([1.0, 1.0, 1.0, -1.0])

#: The normals of a regular tetrahedron, turned so that its edge 12 is level and faces the opening camera.
_UPRIGHT = np.array([[-1.2, 0.17, -0.15], [0.59, 1.06, -0.15], [0.4, -0.8, -0.83], [0.21, -0.43, 1.13]])


def planes_from_gram(gram: Array) -> Array:
    """Four unit normals with this Gram matrix, placed so that they vary continuously with it.

    The eigenvectors give the frame whose origin is nearest to the four planes, and the polar
    decomposition turns that frame as close as it goes to one fixed tetrahedron.
    """
    values, vectors = np.linalg.eigh(gram)
    frame = vectors * np.sqrt(np.abs(values))
    time, space = frame[:, 0], frame[:, 1:]
    left, _, right = np.linalg.svd(space.T @ _UPRIGHT)
    return np.column_stack([space @ left @ right, time * np.copysign(1, time[2] + time[3])])


def vertices_of(planes: Array) -> Array:
    """Row i is the point common to all the planes but i, on the inner side of plane i."""
    vertices: Array = -np.linalg.inv(planes * METRIC).T
    return vertices


def with_poles_near(planes: Array) -> Array:
    """A tetrahedron moved towards its hyperideal vertices, which draws those in towards the ball."""
    vertices = vertices_of(planes)
    size = np.linalg.norm(vertices[:, :3], axis=1, keepdims=True) + 1e-300
    outside = 1 - (np.minimum(np.abs(vertices[:, 3:]), size) / size) ** 2
    # The factor is chosen by eye. It affects only where the tetrahedron sits in the picture.
    generator = np.zeros((4, 4))
    generator[3, :3] = generator[:3, 3] = 0.42 * (outside * vertices[:, :3] / size).sum(axis=0)
    moved: Array = planes @ expm(generator)
    return moved


def boost_to_origin(point: Array) -> Array:
    """The matrix, for row vectors, of the translation that takes a unit timelike vector to the origin."""
    space, time = point[:3], point[3]
    matrix = np.eye(4)
    matrix[:3, :3] += np.outer(space, space) / (1 + time)
    matrix[3, :3], matrix[:3, 3], matrix[3, 3] = -space, -space, time
    return matrix


def to_poincare(points: Array) -> Array:
    """Klein to Poincaré. Points outside the ball belong to neither model, and stay where they are."""
    depth = np.maximum(1 - (points * points).sum(axis=-1, keepdims=True), 0)
    image: Array = points / (1 + np.sqrt(depth))
    return image


def angle_arc(point: Array, faces: Array, size: float) -> Array:
    """Klein points of a circle about the edge of two faces, through the interior from one to the other.

    Its centre is a point of the edge, and in the ball it reaches about `size` from there.
    """
    first, second = faces / np.sqrt((faces * faces) @ METRIC)[:, None]
    cosine = float(np.clip(-(first * METRIC) @ second, -1, 1))
    along = -(second + cosine * first) / max(np.sqrt(1 - cosine**2), 1e-9)
    turn = np.linspace(0, np.arccos(cosine), 13)[:, None]
    rays = np.cos(turn) * along - np.sin(turn) * first
    speed = np.linalg.norm(rays[:, :3] - rays[:, 3:] * point, axis=1).max()
    radius = min(size / speed, 0.6 * np.sqrt(1 - point @ point))  # tanh of the true radius is at most 0.6
    circle = np.append(point, 1) + radius * rays
    arc: Array = circle[:, :3] / circle[:, 3:]
    return arc
