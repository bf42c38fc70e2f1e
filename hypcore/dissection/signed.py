"""Pieces and tetrahedra as signed convex cells in the Klein ball.

A section of a piece is the quadrilateral cut, side, side, cut, which crosses itself in a butterfly.
By the Brianchon–Gram relation it winds +1 times round the points inside all four of its lines or
outside all four, −1 times round those inside two opposite lines only, and round no others. So four
convex cells, most of them empty, give every kind of piece with its true signs.
"""

from dataclasses import dataclass

import numpy as np

from hypcore.base.arrays import Array, Indices, Mask
from hypcore.base.lorentz import planes_from_gram, vertices_of, with_poles_near
from hypcore.curves.profile import Profile
from hypcore.prism.ring import base_planes, base_vertices
from hypcore.prism.solid import Prism
from hypcore.tetrahedron.gram import EDGES
from hypcore.tetrahedron.pieces import height
from hypcore.tetrahedron.solid import Tetrahedron
from hypcore.tetrahedron.truncated import ON_EDGE, PrismTruncatedTetrahedron

from .cells import EVERYWHERE, Cells, carve

#: The places of a cell's planes. The last two are the polar planes of the top and bottom vertices.
CUT1, SIDE1, SIDE2, CUT2, TOP, BOTTOM, TOP_CAP, BOTTOM_CAP = range(8)

_FLIPS = np.ones((4, 8, 1))
_FLIPS[:, :4, 0] = [[1, 1, 1, 1], [-1, -1, -1, -1], [1, -1, 1, -1], [-1, 1, -1, 1]]
_WINDING = np.array([1, 1, -1, -1])

#: The place of a tetrahedron's face i.
_FACE_PLACE = (SIDE1, SIDE2, BOTTOM, TOP)
#: [place, place]: which of a tetrahedron's six edges the two planes share, or −1.
TETRAHEDRON_EDGE = np.full((8, 8), -1)
for _edge, _faces in enumerate(reversed(EDGES)):
    TETRAHEDRON_EDGE[tuple(sorted(_FACE_PLACE[i] for i in _faces))] = _edge
TETRAHEDRON_EDGE[CUT1, CUT2] = 0  # what the edge 12 becomes


@dataclass(frozen=True, eq=False)
class Dissection:
    """Cells, with the piece that each belongs to and the sign with which it counts."""

    cells: Cells
    piece: Indices
    sign: Indices
    #: [cell, place]: the outward normals of its half-spaces.
    planes: Array
    #: In the Klein model: a prism's [base, piece], or a tetrahedron's four.
    vertices: Array

    @property
    def has_negative_part(self) -> bool:
        """Whether any cell with a volume counts negatively."""
        return bool((self.sign[self.cells.edge_cell] < 0).any())


@dataclass(frozen=True, eq=False)
class Assembly:
    """A prism's pieces, glued in order round an axis of any length."""

    dissection: Dissection
    #: The azimuth of each piece's middle, and its angle at the axis.
    azimuths: Array
    mu: Array
    #: The Gram minor of each of the dissection's vertices.
    minors: Array
    #: The azimuth of the middle of the gap, and its angle 2 ∂Φ/∂ℓ: negative for an overlap.
    seam: float
    gap: float
    #: The bases lie at z = ±top.
    top: float
    #: The pieces that do not exist at this length.
    missing: Indices
    #: At ℓ*, the edges of the prism that the pieces make; see `outline`.
    outline: Array | None


def _signed_cells(planes: Array, exists: Mask, crossed: Mask, vertices: Array) -> Dissection:
    piece, kind = np.nonzero(np.column_stack([exists, *[exists & crossed] * 3]))
    own = planes[piece] * _FLIPS[kind]
    return Dissection(carve(own), piece, _WINDING[kind], own, vertices)


def assemble(profile: Profile, ell: float, seam: float = 0.0) -> Assembly:
    """The pieces at the length `ell`. With `seam` 0 and ℓ* they fill the prism's `planes`."""
    ring, h, prism = profile._ring, float(height(ell)), profile.prism
    pieces, index = ring.pieces, ring.index
    mu, exists = pieces.mu(h)[index], pieces.exists(h)[index]
    if prism is None:  # a piece may then have a Gram matrix, yet an edge that misses the ball
        exists &= pieces.solid(h)[index]
    gap = 2 * np.pi - float(mu.sum())
    sides = ring.planes(h, seam + gap / 2)
    with np.errstate(divide="ignore", invalid="ignore"):  # a missing piece has parallel sides
        vertices = base_vertices(sides, base_planes(h))
        crossed = np.minimum(pieces.corners(h)[1], pieces.clearances(h)).min(axis=(0, 1)) < -ON_EDGE

    planes = np.ones((ring.n, 8, 4))
    planes[:, [SIDE1, SIDE2]] = sides.transpose(1, 0, 2)
    planes[:, CUT1] = sides[0][:, [1, 0, 2, 3]] * [1, -1, 0, 0]
    planes[:, CUT2] = sides[1][:, [1, 0, 2, 3]] * [-1, 1, 0, 0]
    planes[:, [TOP, BOTTOM]] = base_planes(h)
    planes[:, TOP_CAP:, :3] = vertices.transpose(1, 0, 2)
    planes[:, TOP_CAP:][pieces.minors.T[index] >= 0] = EVERYWHERE
    dissection = _signed_cells(planes, exists, crossed[index], vertices)
    azimuths = seam + gap / 2 + np.cumsum(mu) - mu / 2
    edges = outline(prism, seam) if prism and ell == prism.ell else None
    minors, top = pieces.minors[:, index], float(np.tanh(ell / 2))
    return Assembly(dissection, azimuths, mu, minors, seam, gap, top, np.flatnonzero(~exists), edges)


def place(tetrahedron: Tetrahedron | PrismTruncatedTetrahedron) -> Dissection:
    """A tetrahedron of either form near the middle of the ball, continuously in its Gram matrix."""
    faces = with_poles_near(planes_from_gram(tetrahedron.gram))
    vertices = vertices_of(faces)
    planes = np.empty((1, 8, 4))
    planes[0, _FACE_PLACE] = faces
    hyperideal = np.array(tetrahedron.vertex_kinds) == "hyperideal"
    planes[0, [CUT2, CUT1, TOP_CAP, BOTTOM_CAP]] = np.where(hyperideal[:, None], vertices, EVERYWHERE)
    crossed = np.array([isinstance(tetrahedron, PrismTruncatedTetrahedron)])
    weights = np.where(np.abs(vertices[:, 3:]) > ON_EDGE, vertices[:, 3:], ON_EDGE)
    return _signed_cells(planes, np.array([True]), crossed, vertices[:, :3] / weights)


def outline(prism: Prism, seam: float = 0.0) -> Array:
    """[edge, end]: the truncated prism's edges of alpha, beta and gamma, then those of its polar faces."""
    c, s = np.cos(seam), np.sin(seam)
    vertices = prism.vertices @ np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]])
    before, after = np.arange(-1, prism.n - 1), np.arange(1, prism.n + 1) % prism.n
    ends = np.array([vertices] * 3)  # where each vertex's edges begin: backwards, forwards, vertical
    cut = np.array(prism.vertex_kinds) == "hyperideal"
    poles = vertices[cut]
    steps = np.array([vertices[:, before], vertices[:, after], vertices[::-1]])[:, cut] - poles
    ends[:, cut] += steps * ((1 - (poles * poles).sum(axis=1)) / (poles * steps).sum(axis=2))[..., None]
    caps = ends[:, cut]
    pairs = [(ends[1], ends[0][:, after]), ends[2], (caps, caps[[1, 2, 0]])]
    return np.concatenate([np.concatenate([a, b], axis=-1).reshape(-1, 2, 3) for a, b in pairs])
