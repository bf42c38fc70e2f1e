"""A prism's 3D view."""

import numpy as np

from explorer.model.state import State
from explorer.scene import prism_notes
from explorer.scene.meshes import page_mesh
from explorer.scene.notes import view_radius
from explorer.scene.polydata import pieces_scene
from explorer.view_input import ViewInput
from explorer.wire.messages import Values
from hypcore.dissection import Assembly, assemble
from hypcore.prism import Profile

#: The gap faces the opening camera.
_GAP_AZIMUTH = -np.pi / 2
#: How far the picture zooms out to show hyperideal vertices, in radii of the ball.
_WIDEST = 1.4


def assembled(state: State, profile: Profile) -> Assembly:
    """The pieces at the state's t."""
    return assemble(profile, state.t_or(profile.default_t), _GAP_AZIMUTH, follow=True)


def show(view: ViewInput, assembly: Assembly, pick_edges: bool = True) -> Values:
    """The mesh of whichever pieces exist, and what is drawn over it."""
    if not len(assembly.dissection.cells.edges):
        return {}
    state = view.state
    n, curved, per_edge = state.shape.n, state.model == "poincare", state.shape.per_edge and pick_edges
    moved = [prism_notes.labelled_edges(state)[state.edge.family].number(n)]
    vertices = np.delete(assembly.dissection.vertices, assembly.missing, axis=1)
    return {
        "mesh": page_mesh(pieces_scene(assembly)),
        "notes": prism_notes.notes(state, assembly, view.dragging),
        "radius": view_radius(vertices, curved, _WIDEST),
        "explode": state.explode,
        "model": state.model,
        "selection": {
            "piece": state.piece,
            "edges": moved if per_edge else [],
            "arcs": moved if pick_edges else [],
            "sides": n,
            "per_edge": per_edge,
        },
        "negative": assembly.dissection.has_negative_part,
    }
