"""The tetrahedron page: six angles, the Jacobian as a heat map, and the continuation."""

import math

import numpy as np

from explorer.content import palette, wording
from explorer.model.results import tetrahedron_result
from explorer.model.state import EDGE_NAMES, State
from explorer.plots import against_t
from explorer.scene import tetrahedron_notes
from explorer.scene.meshes import tetrahedron_mesh
from explorer.scene.notes import view_radius
from explorer.view_input import ViewInput
from explorer.wire.messages import Cell, Table, Values
from hypcore import Tetrahedron
from hypcore.dissection import dissect
from hypcore.tetrahedron import (
    PAPER_ORDER,
    AnyTetrahedron,
    ideal_parameters,
    widest_mild_angle,
)

from . import tracks
from .controls import Controls, header

_SYMBOLS = [wording.indexed("a", name[1:]) for name in EDGE_NAMES]
#: The paper's names for the same six edges once the tetrahedron is prism-truncated.
_CONTINUED = ["μ", "θ₂", "θ₆", "θ₃", "θ₅", "θ₁"]
#: How far the picture zooms out to show hyperideal vertices, in radii of the ball.
_WIDEST = 1.7


def show(view: ViewInput) -> Values:
    """The page's values."""
    state = view.state
    result = tetrahedron_result(state.angles, state.axis)
    values, solid = _controls(state), result.solid
    if state.continuation:
        values["plots"] = against_t.plots(view, exists=solid is not None)
    tracks.add_tracks(view, values["sliders"])
    if solid is None:
        return values | {"refusal": result.refusal, "advice": tracks.way_back(view, values["sliders"])}

    curved, mild = state.model == "poincare", isinstance(solid, Tetrahedron)
    dissection = dissect(solid)
    order = _edge_order(solid)
    names, lengths = wording.jacobian_labels(solid)[0], wording.tetrahedron_values(solid, 6)
    pairs = [[names[i], lengths[i]] for i in order]
    return values | {
        "solid": True,
        "volume": wording.fixed(solid.volume, solid.volume_error, 9),
        "volume_aside": _signed(solid),
        "vertices": wording.vertex_counts(solid.vertex_kinds),
        "vertices_aside": _stage(state, solid),
        "lengths": [
            [*header(pairs[i][0]), pairs[i][1], *header(pairs[i + 3][0]), pairs[i + 3][1]] for i in range(3)
        ],
        "gram": [[wording.matrix_entry(x, 1e-15, 4) for x in row] for row in solid.gram.tolist()],
        "jacobian": _heat_map(solid, inverse=False),
        "inverse": [] if state.continuation else _heat_map(solid, inverse=True),
        "differences": view.slow.cross_check or "",
        "mesh": tetrahedron_mesh(dissection),
        "notes": tetrahedron_notes.notes(
            dissection, solid.vertex_kinds, _SYMBOLS if mild else _CONTINUED, curved
        ),
        "radius": view_radius(dissection.vertices, curved, _WIDEST),
        "negative": dissection.has_negative_part,
    }


def _signed(solid: AnyTetrahedron) -> str:
    return "" if isinstance(solid, Tetrahedron) or solid.shape == "plain" else f"signed: a {solid.shape}"


def _edge_order(solid: AnyTetrahedron) -> list[int]:
    """Each edge keeps its row and column through the continuation, whatever the paper's order."""
    return list(range(6)) if isinstance(solid, Tetrahedron) else [PAPER_ORDER.index(e) for e in range(6)]


def _stage(state: State, solid: AnyTetrahedron) -> str:
    if state.axis is not None:
        return "polar planes " + ("cross" if state.axis else "touch")
    cut = [wording.indexed("v", i + 1) for i, kind in enumerate(solid.vertex_kinds) if kind == "hyperideal"]
    return f"{', '.join(cut)} cut off" if cut else ""


def _controls(state: State) -> Values:
    controls, stage = Controls(), ""
    for e, name in enumerate(EDGE_NAMES):
        controls.add_angle(name, (_CONTINUED if state.axis else _SYMBOLS)[e], state.angles[e], [e])
    t, (low, high) = state.continuation_t, against_t.window(state)
    if state.axis is not None:
        controls.add("axis", f"{t:.7g}", {"value": t, "spoken": f"{t:.7g}", "max": high, "edges": [0]})
    if state.continuation:
        if t < 0 and -t >= widest_mild_angle(state.other_angles):
            stage = f"a₁₂ = {-t:.4g} rad is too wide for v₁ and v₂ both to be cut off. Drag t to the right."
        elif t < 0:
            stage = f"Mild truncation: a₁₂ = {-t:.4g} rad. The polar planes of v₁ and v₂ are ℓ₁₂ apart."
        elif t == 0:
            stage = "The polar planes touch on the sphere: a₁₂ = 0, and the edge between them is gone."
        else:
            stage = f"Prism truncation: a₁₂ = iℓ with ℓ = {t:.4g}. The polar planes cross at the angle μ."
        stops = [
            (0.0, "0"),
            *((pole, repr(pole)) for pole in ideal_parameters(state.other_angles) if pole > low),
        ]
        controls.add(
            "path", f"{t:.7g}", {"value": t, "spoken": stage, "min": low, "max": high, "stops": stops}
        )
    crossed = state.axis is not None
    return controls.values | {
        "continuation": "1" if state.continuation else "0",
        "crossed": crossed,
        "stage": stage,
    }


def _heat_map(solid: AnyTetrahedron, inverse: bool) -> Table:
    rows, columns = wording.jacobian_labels(solid)[:: -1 if inverse else 1]
    matrix = solid.inverse_jacobian if inverse else solid.jacobian
    short, long = (wording.jacobian_entries(solid, inverse, digits) for digits in (3, 6))
    scale = np.abs(matrix[np.isfinite(matrix)]).max(initial=1e-9)
    order = _edge_order(solid)

    def cell(e: int, f: int) -> Cell:
        i, j = order[e], order[f]
        value, name = float(matrix[i, j]), f"∂{rows[i]}/∂{columns[j]}"
        if math.isinf(value):
            meaning = f"{name} is unbounded: both edges end at an ideal vertex."
            return {"text": "±∞", "colour": "#d9d9de", "edges": [e, f], "meaning": meaning}
        change = "keeps still" if abs(value) < 1e-12 else "grows" if value > 0 else "shrinks"
        meaning = (
            f"{name} = {long[i][j]}: raise {columns[j]} and hold the other five, and {rows[i]} {change}."
        )
        colour = palette.heat(math.copysign((abs(value) / scale) ** 0.6, value))
        return {"text": short[i][j], "colour": colour, "edges": [e, f], "meaning": meaning}

    top = header("", *(columns[j] for j in order))
    return [top] + [[*header(rows[order[e]]), *(cell(e, f) for f in range(6))] for e in range(6)]
