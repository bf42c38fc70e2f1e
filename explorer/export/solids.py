"""Meshes to take away: for notebooks, and as STL and VTP files. All are in the Klein model."""

import numpy as np
import pyvista as pv
from scipy.spatial import ConvexHull, KDTree, QhullError

from explorer.scene.meshes import Scene, prism_scene, shifts_of, tetrahedron_scene
from hypcore import GeometryError, Prism
from hypcore.base.arrays import Array
from hypcore.curves.profile import Profile
from hypcore.dissection.signed import assemble, outline, place
from hypcore.tetrahedron.continuation import AnyTetrahedron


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
    twins = KDTree(flat).query_pairs(3e-7 * np.abs(flat).max(), output_type="ndarray")
    return np.delete(flat, twins[:, 1], axis=0)


def whole(prism: Prism) -> pv.PolyData:
    """The truncated prism as one closed surface."""
    return closed_hull(_corners(outline(prism)))


def printable(solid: Prism | AnyTetrahedron) -> pv.PolyData:
    """The parts that count positively, each a closed surface, a prism's pulled apart."""
    if isinstance(solid, Prism):
        assembly = assemble(Profile.of(solid), solid.ell)
        dissection, shifts = assembly.dissection, shifts_of(assembly, 1.0)
    else:
        dissection, shifts = place(solid), np.zeros((1, 3))
    cells = dissection.cells
    hulls = [
        closed_hull(_corners(cells.edges[cells.edge_cell == cell]) + shifts[dissection.piece[cell]])
        for cell in np.unique(cells.edge_cell)
        if dissection.sign[cell] > 0
    ]
    if not hulls:
        raise GeometryError("No part of this shape has a positive volume, so there is nothing to print.")
    merged: pv.PolyData = hulls[0].append_polydata(*hulls[1:])
    return merged


def with_data(solid: Prism | AnyTetrahedron) -> Scene:
    """The scene, each face also carrying its piece's volume, and in a prism its angle μ."""
    if isinstance(solid, Prism):
        scene = prism_scene(assemble(Profile.of(solid), solid.ell))
        piece = scene.faces.cell_data["piece"]
        scene.faces.cell_data["volume"] = np.array([each.volume for each in solid.pieces])[piece]
        scene.faces.cell_data["mu"] = solid.mu[piece]
    else:
        scene = tetrahedron_scene(place(solid))
        scene.faces.cell_data["volume"] = np.full(scene.faces.n_cells, solid.volume)
    scene.faces.cell_data.remove("polar")
    scene.faces.set_active_scalars("piece")
    return scene


def prism_meshes(prism: Prism) -> pv.MultiBlock:
    """See `explorer.meshes`."""
    scene, top = with_data(prism), float(np.tanh(prism.ell / 2))
    axis = pv.Line((0, 0, -top), (0, 0, top))
    sphere = pv.Sphere(radius=1.0, theta_resolution=72, phi_resolution=37)
    blocks = {
        "prism": whole(prism),
        "pieces": scene.faces,
        "edges": scene.edges,
        "axis": axis,
        "sphere": sphere,
    }
    return pv.MultiBlock(blocks)
