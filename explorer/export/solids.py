"""Meshes to take away: for notebooks, and as STL and VTP files. All are in the Klein model.

No `pv.Plotter` is ever made: that would need OpenGL in the server.
"""

from typing import Any

import numpy as np
import pyvista as pv
from numpy.typing import ArrayLike
from scipy.spatial import ConvexHull, KDTree, QhullError

from explorer.scene.meshes import prism_segments, shifts_of
from hypcore import GeometryError, Prism
from hypcore.base import Array
from hypcore.dissection import Assembly, assemble, dissect
from hypcore.prism import profile_of
from hypcore.tetrahedron import AnyTetrahedron

#: The least space between printed parts, in radii of the ball.
_CLEARANCE = 1e-3


def closed_hull(points: Array) -> pv.PolyData:
    """The convex hull as a watertight surface facing outwards."""
    try:
        hull = ConvexHull(points.reshape(-1, 3))
    except QhullError:
        raise GeometryError("This shape is too thin to be a closed mesh.") from None
    a, b, c = hull.points[hull.simplices].transpose(1, 0, 2)
    inward = (np.cross(b - a, c - a) * hull.equations[:, :3]).sum(axis=1) < 0
    faces = np.where(inward[:, None], hull.simplices[:, ::-1], hull.simplices)
    numbered = np.searchsorted(hull.vertices, faces).tolist()
    mesh: pv.PolyData = pv.PolyData.from_regular_faces(hull.points[hull.vertices], numbered)
    return mesh


def _corners(points: Array) -> Array:
    """Each corner once, though several edges computed it. STL could not tell closer points apart."""
    flat = points.reshape(-1, 3)
    repeats = KDTree(flat).query_pairs(3e-7 * np.abs(flat).max(), output_type="ndarray")
    return np.delete(flat, repeats[:, 1], axis=0)


def _assembled(prism: Prism) -> Assembly:
    profile = profile_of(prism)
    return assemble(profile, profile.default_t)


def whole(prism: Prism) -> pv.PolyData:
    """The truncated prism as one closed surface."""
    edges = _assembled(prism).outline
    assert edges is not None
    return closed_hull(_corners(edges))


def _are_apart(parts: list[Array], planes: Array, shifts: Array) -> bool:
    """Whether, once each convex part has moved by its shift, any two have a face of one between them."""
    points = np.vstack([part + shift for part, shift in zip(parts, shifts, strict=True)])
    starts = np.cumsum([0, *map(len, parts[:-1])])  # where each part's points begin
    separated = np.eye(len(parts), dtype=bool)
    for i, (faces, shift) in enumerate(zip(planes, shifts, strict=True)):
        normals, offsets = faces[:, :3], faces[:, 3]
        distances = ((points - shift) @ normals.T - offsets) / np.linalg.norm(normals, axis=1)
        nearest = np.minimum.reduceat(distances, starts)  # [other part, face of this one]
        separated[i] |= (nearest > _CLEARANCE).any(axis=1)
    return bool((separated | separated.T).all())


def printable(solid: Prism | AnyTetrahedron) -> pv.PolyData:
    """The parts that count positively, each a closed surface, and a prism's pulled apart."""
    if isinstance(solid, Prism):
        assembly = _assembled(solid)
        dissection, outwards = assembly.dissection, shifts_of(assembly)
    else:
        dissection, outwards = dissect(solid), np.zeros((1, 3))
    cells = dissection.cells
    positive = [cell for cell in np.unique(cells.edge_cell) if dissection.sign[cell] > 0]
    if not positive:
        raise GeometryError("No part of this shape has a positive volume, so there is nothing to print.")
    parts = [_corners(cells.edges[cells.edge_cell == cell]) for cell in positive]
    shifts = outwards[dissection.piece[positive]]
    if isinstance(solid, Prism) and dissection.has_negative_part:
        # Signed pieces overlap. Spreading their middles parts any convex bodies in the end.
        middles = np.array([part.mean(axis=0) for part in parts]) + shifts
        for _ in range(40):
            if _are_apart(parts, dissection.planes[positive], shifts):
                break
            shifts, middles = shifts + 0.15 * middles, 1.15 * middles  # 15% further from the centre
    hulls = [closed_hull(part + shift) for part, shift in zip(parts, shifts, strict=True)]
    merged: pv.PolyData = hulls[0].append_polydata(*hulls[1:])
    return merged


def _polydata(cells: Array, kind: str, **data: ArrayLike) -> pv.PolyData:
    count, size = cells.shape[:2]
    mesh = pv.PolyData()
    mesh.points = cells.reshape(-1, 3)
    setattr(mesh, kind, pv.CellArray.from_regular_cells(np.arange(count * size).reshape(count, size)))
    for name, values in data.items():
        array: Any = np.asarray(values)
        mesh.cell_data.set_array(array if array.dtype == float else array.astype(np.int32), name)
    return mesh


def faces(solid: Prism | AnyTetrahedron) -> pv.PolyData:
    """The pieces' triangles, each with its piece, sign and volume, and in a prism its angle μ."""
    dissection = _assembled(solid).dissection if isinstance(solid, Prism) else dissect(solid)
    cells = dissection.cells
    piece = dissection.piece[cells.triangle_cell]
    if isinstance(solid, Prism):
        data = {"volume": np.array([each.volume for each in solid.pieces])[piece], "mu": solid.mu[piece]}
    else:
        data = {"volume": np.full(len(piece), solid.volume)}
    mesh = _polydata(cells.triangles, "faces", piece=piece, sign=dissection.sign[cells.triangle_cell], **data)
    mesh.set_active_scalars("piece")
    return mesh


def prism_meshes(prism: Prism) -> pv.MultiBlock:
    """The blocks of `explorer.meshes`. Of the edges, those of single pieces count as cuts."""
    assembly = _assembled(prism)
    lines, piece, edge, _ = prism_segments(assembly)
    edges = _polydata(lines, "lines", piece=piece, edge=np.where(piece < 0, edge, -1), cut=piece >= 0)
    blocks = {"prism": whole(prism), "pieces": faces(prism), "edges": edges, "axis": pv.Line(*assembly.axis)}
    return pv.MultiBlock({**blocks, "sphere": pv.Sphere(radius=1.0, theta_resolution=72, phi_resolution=37)})
