"""A dissection as the page's mesh: flat faces in the Klein model, with the pieces together.

web/viewer/shape.js bends it for the Poincaré model and pulls it apart. A bent mesh would be fifty times
the size on the wire, and Explode would wait for the server.
"""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from explorer.wire.messages import Floats, Mesh
from hypcore.base.arrays import Array, Indices, Mask
from hypcore.base.lorentz import to_poincare
from hypcore.dissection.assembly import Assembly
from hypcore.dissection.signed import (
    BOTTOM,
    CUT1,
    CUT2,
    SIDE1,
    SIDE2,
    TETRAHEDRON_EDGE,
    TOP,
    TOP_CAP,
    Dissection,
)

#: How far a piece moves, in radii of the ball, when fully exploded.
EXPLODE_REACH = 0.32
_CURVE_STEPS = 16


def drawn(segments: Array, curved: bool) -> Array:
    """Klein segments [..., end] as polylines in the chosen model, crowded towards their ends."""
    if not curved:
        return segments
    share = np.sin(np.linspace(0, np.pi / 2, _CURVE_STEPS + 1)) ** 2
    return to_poincare(np.column_stack([1 - share, share]) @ segments)


#: [place, place]: the family of the prism's edge that two planes of piece k share, and its side less k.
_FAMILY, _SIDE = np.full((8, 8), -1), np.zeros((8, 8), dtype=int)
_PAIRS = [SIDE1, SIDE2, SIDE1, SIDE2, SIDE1], [TOP, TOP, BOTTOM, BOTTOM, SIDE2]
_FAMILY[_PAIRS], _SIDE[_PAIRS] = [0, 0, 1, 1, 2], [0, 1, 0, 1, 1]


def edge_numbers(assembly: Assembly) -> Indices:
    """For each edge of a cell, the prism's edge that it lies on, or −1. Edge k of alpha, beta and gamma
    has the number k, n + k and 2n + k."""
    dissection, n = assembly.dissection, len(assembly.azimuths)
    pair, piece = tuple(dissection.cells.edge_faces.T), dissection.piece[dissection.cells.edge_cell]
    return np.where(_FAMILY[pair] < 0, -1, _FAMILY[pair] * n + (piece + _SIDE[pair]) % n)


def shifts_of(assembly: Assembly) -> Array:
    """How far each piece is pulled from the axis, when fully exploded."""
    azimuths = assembly.azimuths
    outwards: Array = np.column_stack([np.cos(azimuths), np.sin(azimuths), 0 * azimuths])
    return outwards * EXPLODE_REACH


def _flat(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float32).ravel()


def _mesh(dissection: Dissection, polar: Mask, lines: Array, line_data: Indices, shifts: Array) -> Mesh:
    cells = dissection.cells
    return {
        "triangles": _flat(cells.triangles),
        "face_plane": _flat(cells.triangle_plane),
        "face_piece": _flat(dissection.piece[cells.triangle_cell]),
        "face_sign": _flat(dissection.sign[cells.triangle_cell]),
        "face_polar": _flat(polar),
        "lines": _flat(lines),
        "line_piece": _flat(line_data[0]),
        "line_edge": _flat(line_data[1]),
        "line_cut": _flat(line_data[2]),
        "shifts": _flat(shifts),
    }


def prism_lines(assembly: Assembly) -> tuple[Array, Indices]:
    """The segments, and for each its piece, edge and cut as `Mesh` has them. The prism's own edges come
    last: a butterfly's run past them, and a flat piece's are missing."""
    dissection, cells = assembly.dissection, assembly.dissection.cells
    cut = ((cells.edge_faces == CUT1) | (cells.edge_faces == CUT2)).any(axis=1)
    data = np.array([dissection.piece[cells.edge_cell], edge_numbers(assembly), cut])
    if assembly.outline is None:
        return cells.edges, data
    own = np.arange(len(assembly.outline))
    more = [0 * own - 1, np.where(own < 3 * len(assembly.azimuths), own, -1), 0 * own]
    return np.concatenate([cells.edges, assembly.outline]), np.hstack([data, more])


def prism_mesh(assembly: Assembly) -> Mesh:
    """The pieces of a prism."""
    polar = assembly.dissection.cells.triangle_face >= TOP_CAP
    return _mesh(assembly.dissection, polar, *prism_lines(assembly), shifts_of(assembly))


def tetrahedron_mesh(dissection: Dissection) -> Mesh:
    """A tetrahedron. Its edges are numbered in the order of its angles."""
    cells = dissection.cells
    polar = ~np.isin(cells.triangle_face, [SIDE1, SIDE2, TOP, BOTTOM])
    numbers = TETRAHEDRON_EDGE[tuple(cells.edge_faces.T)]
    return _mesh(dissection, polar, cells.edges, np.array([0 * numbers, numbers, 0 * numbers]), np.zeros(3))


@cache
def graticule() -> list[list[list[float]]]:
    """The equator and two meridians of the sphere at infinity."""
    turn = np.linspace(0, 2 * np.pi, 97)
    circle = np.column_stack([np.cos(turn), np.sin(turn), 0 * turn]).round(4)
    return [np.roll(circle, shift, axis=1).tolist() for shift in range(3)]
