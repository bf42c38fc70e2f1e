"""The PyVista scene of a dissection, in either model of the ball, and its form on the wire.

No `pv.Plotter` is ever made: that would need OpenGL in the server.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pyvista as pv

from explorer.wire.messages import Floats, Mesh
from hypcore.base.arrays import Array, Indices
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
#: About as many triangles as a curved scene may have.
_CURVED_BUDGET = 6000
_CURVE_STEPS = 16


@dataclass(frozen=True, eq=False)
class Scene:
    """Triangles and polylines that share no points, each with the cell data "piece" (−1 for none).

    Faces also have "sign" and "polar", 1 where a polar plane cuts a vertex off,
    and when curved the point data "Normals". Edges have "edge",
    the number of the polyhedron's edge that they lie on or −1, and "cut", 1 if only the cutting made them.
    """

    faces: pv.PolyData
    edges: pv.PolyData

    def lines(self) -> Array:
        """[edge, point]: the polylines."""
        count = self.edges.n_cells
        return np.asarray(self.edges.points).reshape(count, -1 if count else 2, 3)

    def packed(self) -> Mesh:
        """As the page gets it."""
        faces, edges = self.faces.cell_data, self.edges.cell_data
        return {
            "triangles": _flat(self.faces.points),
            "normals": _flat(self.faces.point_data.get("Normals", ())),
            "face_piece": _flat(faces["piece"]),
            "face_sign": _flat(faces["sign"]),
            "face_polar": _flat(faces["polar"]),
            "lines": _flat(self.edges.points),
            "line_size": self.lines().shape[1],
            "line_piece": _flat(edges["piece"]),
            "line_edge": _flat(edges["edge"]),
            "line_cut": _flat(edges["cut"]),
        }


def _flat(values: Any) -> Floats:
    return np.asarray(values, dtype=np.float32).ravel()


def _graded(weights: Array) -> Array:
    """Crowd barycentric samples towards the corners, where the Poincaré map stretches most."""
    crowded = np.sin(weights * np.pi / 2) ** 2
    result: Array = crowded / crowded.sum(axis=-1, keepdims=True)
    return result


@cache
def _subdivision(level: int) -> Array:
    """[small triangle, corner]: barycentric weights."""
    up = [[(i, j), (i + 1, j), (i, j + 1)] for i in range(level) for j in range(level - i)]
    down = [[(i + 1, j), (i + 1, j + 1), (i, j + 1)] for i in range(level) for j in range(level - i - 1)]
    grid = np.array(up + down) / level
    return _graded(np.dstack([grid, 1 - grid.sum(axis=2)]))


def drawn(segments: Array, curved: bool) -> Array:
    """Klein segments [..., end] as polylines in the chosen model."""
    if not curved:
        return segments
    share = np.linspace(0, 1, _CURVE_STEPS + 1)
    return to_poincare(_graded(np.column_stack([1 - share, share])) @ segments)


def _mesh(cells: Array, kind: str, **data: Any) -> pv.PolyData:
    count, size = cells.shape[:2]
    mesh = pv.PolyData()
    mesh.points = cells.reshape(-1, 3)
    setattr(mesh, kind, pv.CellArray.from_regular_cells(np.arange(count * size).reshape(count, size)))
    for name, values in data.items():
        mesh.cell_data.set_array(values.astype(np.int32), name)
    return mesh


def _faces(dissection: Dissection, polar: Indices, shifts: Array, curved: bool) -> pv.PolyData:
    cells = dissection.cells
    triangles, owner = cells.triangles, cells.triangle_cell
    if curved:
        weights = _subdivision(int(np.clip(np.sqrt(_CURVED_BUDGET / max(len(triangles), 1)), 3, 12)))
        triangles = to_poincare(weights @ triangles[:, None]).reshape(-1, 3, 3)
        owner, polar = np.repeat(owner, len(weights)), np.repeat(polar, len(weights))
        planes = np.repeat(cells.triangle_plane, len(weights), axis=0)
        normals = planes[:, None, :3] - planes[:, None, 3:] * triangles  # of the sphere 2 n·y = d (1 + y²)
    piece = dissection.piece[owner]
    faces = _mesh(
        triangles + shifts[piece, None], "faces", piece=piece, sign=dissection.sign[owner], polar=polar
    )
    if curved and len(triangles):
        sizes = np.linalg.norm(normals, axis=2, keepdims=True)  # zero where a face shrinks onto the sphere
        faces.point_data["Normals"] = (normals / np.where(sizes > 0, sizes, 1)).reshape(-1, 3)
    return faces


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


def shifts_of(assembly: Assembly, explode: float) -> Array:
    """How far each piece is pulled from the axis."""
    azimuths = assembly.azimuths
    outwards: Array = np.column_stack([np.cos(azimuths), np.sin(azimuths), 0 * azimuths])
    return outwards * (EXPLODE_REACH * explode)


def prism_scene(assembly: Assembly, explode: float = 0.0, curved: bool = False) -> Scene:
    """The pieces of a prism."""
    dissection, n = assembly.dissection, len(assembly.azimuths)
    cells = dissection.cells
    numbers, piece = edge_numbers(assembly), dissection.piece[cells.edge_cell]
    shifts = shifts_of(assembly, explode)
    lines = drawn(cells.edges, curved) + shifts[piece, None]
    cut = ((cells.edge_faces == CUT1) | (cells.edge_faces == CUT2)).any(axis=1)
    if assembly.outline is not None and not explode:
        # The prism's own edges: a butterfly's run past them, and a flat piece's are missing.
        own = np.arange(len(assembly.outline))
        lines = np.concatenate([lines, drawn(assembly.outline, curved)])
        numbers = np.append(np.full(len(piece), -1), np.where(own < 3 * n, own, -1))
        piece, cut = np.append(piece, np.full(len(own), -1)), np.arange(len(lines)) < len(cut)
    faces = _faces(dissection, (cells.triangle_face >= TOP_CAP).astype(np.intp), shifts, curved)
    return Scene(faces, _mesh(lines, "lines", piece=piece, edge=numbers, cut=cut))


def tetrahedron_scene(dissection: Dissection, curved: bool = False) -> Scene:
    """A tetrahedron, its polar faces in a second colour. Edges are numbered in the order of its angles."""
    cells = dissection.cells
    polar = ~np.isin(cells.triangle_face, [SIDE1, SIDE2, TOP, BOTTOM])
    numbers = TETRAHEDRON_EDGE[tuple(cells.edge_faces.T)]
    edges = _mesh(drawn(cells.edges, curved), "lines", piece=0 * numbers, edge=numbers, cut=0 * numbers)
    return Scene(_faces(dissection, polar.astype(np.intp), np.zeros((1, 3)), curved), edges)


@cache
def graticule() -> list[list[list[float]]]:
    """The equator and two meridians of the sphere at infinity."""
    circle = np.asarray(pv.Circle(radius=1.0, resolution=96).points)
    closed = np.vstack([circle, circle[:1]]).round(4)
    return [np.roll(closed, turn, axis=1).tolist() for turn in range(3)]
