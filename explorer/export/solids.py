"""Meshes to take away: for notebooks, and as STL and VTP files. All are in the Klein model."""

import numpy as np
import pyvista as pv
from scipy.spatial import ConvexHull, KDTree, QhullError

from explorer.scene.polydata import Scene, array_of, cells_of, pieces_scene, polydata, tetrahedron_scene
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


def _scene(solid: Prism | AnyTetrahedron) -> Scene:
    return pieces_scene(_assembled(solid)) if isinstance(solid, Prism) else tetrahedron_scene(dissect(solid))


def whole(prism: Prism) -> pv.PolyData:
    """The truncated prism as one closed surface."""
    edges = _scene(prism).edges
    return closed_hull(_corners(cells_of(edges)[array_of(edges, "piece") < 0]))


def _are_apart(parts: list[Array], planes: list[Array], shifts: Array) -> bool:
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
    faces, _, outwards = _scene(solid)
    part, is_positive = array_of(faces, "part"), array_of(faces, "sign") > 0
    positive = [np.flatnonzero(part == each) for each in np.unique(part[is_positive])]
    if not positive:
        raise GeometryError("No part of this shape has a positive volume, so there is nothing to print.")
    parts = [_corners(cells_of(faces)[triangles]) for triangles in positive]
    planes = [array_of(faces, "plane")[triangles] for triangles in positive]
    shifts = outwards[[array_of(faces, "piece")[triangles[0]] for triangles in positive]]
    if isinstance(solid, Prism) and not is_positive.all():
        # Signed pieces overlap. Spreading their middles parts any convex bodies in the end.
        middles = np.array([part.mean(axis=0) for part in parts]) + shifts
        for _ in range(40):
            if _are_apart(parts, planes, shifts):
                break
            shifts, middles = shifts + 0.15 * middles, 1.15 * middles  # 15% further from the centre
    hulls = [closed_hull(part + shift) for part, shift in zip(parts, shifts, strict=True)]
    merged: pv.PolyData = hulls[0].append_polydata(*hulls[1:])
    return merged


def faces(solid: Prism | AnyTetrahedron) -> pv.PolyData:
    """The pieces' triangles, each with its piece, sign and volume, and in a prism its angle μ."""
    found = _scene(solid).faces
    piece = array_of(found, "piece")
    if isinstance(solid, Prism):
        data = {"volume": np.array([each.volume for each in solid.pieces])[piece], "mu": solid.mu[piece]}
    else:
        data = {"volume": np.full(len(piece), solid.volume)}
    mesh = polydata(cells_of(found), piece=piece, sign=array_of(found, "sign"), **data)
    mesh.set_active_scalars("piece")
    return mesh


def prism_meshes(prism: Prism) -> pv.MultiBlock:
    """The blocks of `explorer.meshes`. Of the edges, those of single pieces count as cuts."""
    assembly, lines = _assembled(prism), _scene(prism).edges
    piece, edge = array_of(lines, "piece"), array_of(lines, "edge")
    edges = polydata(cells_of(lines), piece=piece, edge=np.where(piece < 0, edge, -1), cut=piece >= 0)
    blocks = {"prism": whole(prism), "pieces": faces(prism), "edges": edges, "axis": pv.Line(*assembly.axis)}
    return pv.MultiBlock({**blocks, "sphere": pv.Sphere(radius=1.0, theta_resolution=72, phi_resolution=37)})
