"""A piece or a tetrahedron as signed convex cells in the Klein ball.

A section of a piece is the quadrilateral cut, side, side, cut, which crosses itself in a butterfly.
By the Brianchon–Gram relation it winds +1 times round the points inside all four of its lines or
outside all four, −1 times round those inside two opposite lines only, and round no others. So four
convex cells, most of them empty, give every kind of piece with its true signs.
"""

from dataclasses import dataclass

import numpy as np

from hypcore.base.arrays import Array, Indices, Mask
from hypcore.base.lorentz import planes_from_gram, vertices_of, with_poles_near
from hypcore.tetrahedron.gram import EDGES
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


def signed_cells(
    planes: Array, exists: Mask, crossed: Mask, vertices: Array, reach: float = np.inf
) -> Dissection:
    """The cells of the pieces that exist. Only one that may have `crossed` itself needs all four."""
    piece, kind = np.nonzero(np.column_stack([exists, *[exists & crossed] * 3]))
    own = planes[piece] * _FLIPS[kind]
    return Dissection(carve(own, reach), piece, _WINDING[kind], own, vertices)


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
    return signed_cells(planes, np.array([True]), crossed, vertices[:, :3] / weights)
