"""A prism's 3D view."""

import numpy as np

from explorer.plots.frame import Frame
from explorer.scene import prism_notes
from explorer.scene.meshes import prism_mesh
from explorer.scene.notes import view_radius
from explorer.wire.messages import Values
from hypcore.dissection.assembly import Assembly, assemble
from hypcore.prism.profile import Profile

#: The gap faces the opening camera.
_SEAM = -np.pi / 2


def assembled(frame: Frame, profile: Profile) -> Assembly:
    """The pieces at the state's ℓ."""
    return frame.reuse(assemble, profile, frame.state.t_or(profile.default_t), _SEAM, True)


def show(frame: Frame, profile: Profile, pick_edges: bool = True) -> Values:
    """The mesh, and what is drawn over it. Without a prism, whichever pieces exist."""
    state, assembly = frame.state, assembled(frame, profile)
    if not len(assembly.dissection.cells.edges):
        return {}
    curved, per_edge = state.model == "poincare", state.shape.per_edge and pick_edges
    moved = [prism_notes.labelled_edges(state)[state.edge.family].number(profile.n)]
    poles = np.delete(assembly.dissection.vertices, assembly.missing, axis=1)
    return {
        "mesh": frame.reuse(prism_mesh, assembly),
        "notes": prism_notes.notes(state, assembly, state.t_or(profile.default_t)),
        "radius": view_radius(poles, curved, 1.4),
        "explode": state.explode,
        "model": state.model,
        "selection": {
            "piece": state.piece,
            "edges": moved if per_edge else [],
            "arcs": moved if pick_edges else [],
            "sides": profile.n,
            "per_edge": per_edge,
        },
        "negative": assembly.dissection.has_negative_part,
    }
