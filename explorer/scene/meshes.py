"""A dissection as the page's mesh: flat faces in the Klein model, with the pieces together.

web/viewer/mesh.js bends it for the Poincaré model and pulls it apart. A bent mesh would be fifty times
the size on the wire, and Explode would wait for the server.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from explorer.wire.messages import Floats, Mesh
from hypcore.base import Array, Indices, Mask
from hypcore.dissection import Assembly, Dissection, to_poincare

#: How far a piece moves, in radii of the ball, when fully exploded.
EXPLODE_REACH = 0.32
_CURVE_STEPS = 16


def drawn(segments: Array, curved: bool) -> Array:
    """Klein segments [..., end] as polylines in the chosen model, crowded towards their ends."""
    if not curved:
        return segments
    share = np.sin(np.linspace(0, np.pi / 2, _CURVE_STEPS + 1)) ** 2
    return to_poincare(np.column_stack([1 - share, share]) @ segments)


class Segments(NamedTuple):
    """Edges to draw, and for each its piece, edge and cut as `Mesh` declares them."""

    points: Array
    piece: Indices
    edge: Indices
    cut: Mask


def shifts_of(assembly: Assembly) -> Array:
    """How far each piece is pulled from the axis, when fully exploded."""
    azimuths = assembly.azimuths
    outwards: Array = np.column_stack([np.cos(azimuths), np.sin(azimuths), 0 * azimuths])
    return outwards * EXPLODE_REACH


def _flat(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float32).ravel()


def _mesh(dissection: Dissection, segments: Segments, shifts: Array) -> Mesh:
    cells = dissection.cells
    return {
        "triangles": _flat(cells.triangles),
        "face_plane": _flat(cells.triangle_plane),
        "face_piece": _flat(dissection.piece[cells.triangle_cell]),
        "face_sign": _flat(dissection.sign[cells.triangle_cell]),
        "face_polar": _flat(dissection.triangle_is_polar),
        "lines": _flat(segments.points),
        "line_piece": _flat(segments.piece),
        "line_edge": _flat(segments.edge),
        "line_cut": _flat(segments.cut),
        "shifts": _flat(shifts),
    }


def prism_segments(assembly: Assembly) -> Segments:
    """The edges of the pieces, and then the prism's own: a butterfly's run past those, and a flat piece's
    are missing."""
    dissection, outline = assembly.dissection, assembly.outline
    cut = dissection.edges_on("first cut", "second cut")
    pieces = Segments(dissection.cells.edges, dissection.edge_piece, dissection.edge_number, cut)
    if outline is None:
        return pieces
    numbers = np.arange(len(outline))
    numbers[3 * len(assembly.azimuths) :] = -1  # the edges of the faces that cut vertices off
    whole = Segments(outline, np.full(len(outline), -1), numbers, np.full(len(outline), False))
    return Segments._make(map(np.concatenate, zip(pieces, whole, strict=True)))


def prism_mesh(assembly: Assembly) -> Mesh:
    """The mesh of a prism's pieces."""
    return _mesh(assembly.dissection, prism_segments(assembly), shifts_of(assembly))


def tetrahedron_mesh(dissection: Dissection) -> Mesh:
    """The mesh of a tetrahedron. Its edges are numbered in the order of its angles."""
    edges = dissection.cells.edges
    segments = Segments(edges, dissection.edge_piece, dissection.edge_number, np.full(len(edges), False))
    return _mesh(dissection, segments, np.zeros(3))


@cache
def graticule() -> list[list[list[float]]]:
    """The equator and two meridians of the sphere at infinity."""
    turn = np.linspace(0, 2 * np.pi, 97)
    circle = np.column_stack([np.cos(turn), np.sin(turn), 0 * turn]).round(4)
    return [np.roll(circle, shift, axis=1).tolist() for shift in range(3)]
