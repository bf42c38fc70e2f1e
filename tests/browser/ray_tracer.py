"""A ray tracer for the view from inside that, unlike the shader, solves for each true cylinder."""

import numpy as np
from scipy.linalg import expm

METRIC = np.array([1.0, 1.0, 1.0, -1.0])


def frame_of(place, ahead, up):
    """Rows: right, up, ahead and the place, for a viewer who was translated there from the origin."""
    ahead = np.array(ahead) / np.linalg.norm(ahead)
    right = np.cross(ahead, up) / np.linalg.norm(np.cross(ahead, up))
    frame, generator = np.eye(4), np.zeros((4, 4))
    frame[:3, :3] = right, np.cross(right, ahead), ahead
    size = np.linalg.norm(place)
    generator[3, :3] = generator[:3, 3] = np.array(place) * np.arcsinh(size) / size
    return frame @ expm(generator)


def first_beams(values, frame, directions):
    """For each direction (right, up, ahead): the first beam that it meets, or −1; and how far that is."""
    room, faces = values["room"], np.array([beam["faces"] for beam in values["beams"]])
    planes = room["planes"].reshape(-1, 4)
    radii = room["beam_radius"] * np.where(faces.max(axis=1) < room["first_polar"], 1, 0.5)
    pairs = planes[faces] * METRIC
    inverse = np.linalg.inv(pairs @ planes[faces].transpose(0, 2, 1))
    forms = pairs.transpose(0, 2, 1) @ inverse @ pairs  # x·form·x is sinh² of the distance to an edge's line

    v = directions / np.linalg.norm(directions, axis=1, keepdims=True) @ frame[:3]
    x, travelled = np.tile(frame[3], (len(v), 1)), np.zeros(len(v))
    found, distance = np.full(len(v), -1), np.full(len(v), np.inf)
    with np.errstate(invalid="ignore", divide="ignore"):
        while len(going := np.flatnonzero((found < 0) & (travelled < room["reach"]))):
            p, w = x[going], v[going]
            speed = w * METRIC @ planes.T
            walls = np.where(speed > 1e-12, -(p * METRIC @ planes.T) / speed, np.inf)
            wall = np.minimum(walls.min(axis=1), 1 - 1e-9)  # these are all tanh of a distance
            a, b, c = (
                np.einsum("ri,eij,rj->re", s, forms, t, optimize=True) for s, t in ((w, w), (p, w), (p, p))
            )
            a, c = a + radii**2, c - radii**2
            entry = (-b - np.sqrt(b * b - a * c)) / a
            entry = np.where((entry > 0) & (entry < wall[:, None]), entry, np.inf)
            hit = np.isfinite(entry.min(axis=1))
            found[going[hit]] = entry.argmin(axis=1)[hit]
            distance[going[hit]] = (travelled[going] + np.arctanh(entry.min(axis=1)))[hit]

            t, mirror = np.arctanh(wall)[:, None], planes[walls.argmin(axis=1)]
            x[going], w = np.cosh(t) * p + np.sinh(t) * w, np.sinh(t) * p + np.cosh(t) * w
            v[going] = w - 2 * (w * METRIC * mirror).sum(axis=1, keepdims=True) * mirror
            travelled[going] += t[:, 0]
    return found, distance
