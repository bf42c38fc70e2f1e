"""A prism's 3D view."""

import numpy as np

from explorer.plots.frame import Frame
from explorer.scene.meshes import EXPLODE_REACH, Scene, prism_scene
from explorer.scene.notes import prism_notes
from explorer.wire.messages import Values
from hypcore import Prism
from hypcore.dissection.signed import Assembly, assemble

#: The gap faces the opening camera.
_SEAM = -np.pi / 2


def assembled(frame: Frame, prism: Prism) -> Assembly:
    """The pieces at the state's ℓ."""
    return frame.reuse(assemble, prism, frame.state.ell or prism.ell, _SEAM)


def show(frame: Frame, prism: Prism, pick_edges: bool = True) -> Values:
    """The mesh, and what is drawn over it."""
    state, assembly = frame.state, assembled(frame, prism)
    scene = frame.reuse(prism_scene, assembly, state.explode, state.model == "poincare")
    per_edge = state.shape.per_edge and pick_edges
    picked = [state.edge.family * prism.n + state.edge.side] if per_edge else []
    return {
        "mesh": frame.reuse(Scene.packed, scene),
        "notes": prism_notes(state, prism, assembly, scene),
        "radius": 1 + 0.7 * EXPLODE_REACH * state.explode,
        "selection": {"piece": state.piece, "edges": picked, "sides": prism.n, "per_edge": per_edge},
        "negative": assembly.dissection.has_negative_part,
    }
