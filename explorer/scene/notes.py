"""What the 3D view draws over a scene: labels, the axis, the gap, polar planes. See web/viewer/overlay.js."""

import numpy as np

from explorer.content.wording import edge_symbol, indexed
from explorer.model.angles import Angle
from explorer.model.state import Edge, State
from explorer.wire.messages import Note, NoteStyle
from hypcore import Prism
from hypcore.base.arrays import Array
from hypcore.base.lorentz import to_poincare
from hypcore.dissection.signed import CUT1, TOP, Assembly, Dissection
from hypcore.tetrahedron.gram import EDGES

from .meshes import Scene, drawn, shifts_of

_MOST_NAMED = 12
#: A smaller gap would not show, and its angle rounds to 0.0°.
_LEAST_GAP = 1e-3


def _note(style: NoteStyle, points: Array, text: str = "") -> Note:
    return {"style": style, "points": np.round(points, 6).reshape(-1, 3).tolist(), "text": text}


def _edge_labels(scene: Scene, labels: dict[int, str], piece: int = 0) -> list[Note]:
    """Each label at the middle of the longest line on its edge, if possible one of this piece."""
    lines, numbers = scene.lines(), np.asarray(scene.edges.cell_data["edge"])
    lengths = ((lines[:, 0] - lines[:, -1]) ** 2).sum(axis=1)
    lengths *= np.where(np.asarray(scene.edges.cell_data["piece"]) == piece, 9, 1)
    middles = (lines[:, lines.shape[1] // 2] + lines[:, (lines.shape[1] - 1) // 2]) / 2
    found = {number: (lengths * (numbers == number)).argmax() for number in labels if number in numbers}
    return [_note("angle", middles[i], labels[number]) for number, i in found.items()]


def prism_notes(state: State, prism: Prism, assembly: Assembly, scene: Scene) -> list[Note]:
    """For the prism page."""
    n, curved = prism.n, state.model == "poincare"
    model = to_poincare if curved else np.asarray
    dissection, cells = assembly.dissection, assembly.dissection.cells
    notes = []
    on_top = (cells.edge_faces == TOP).any(axis=1)
    owner, middles = dissection.piece[cells.edge_cell], cells.edges.mean(axis=1)
    cuts = on_top & (cells.edge_faces[:, 0] == CUT1)
    open_seam = abs(assembly.gap) > _LEAST_GAP and not len(assembly.missing)
    if open_seam:
        radius = max(0.85 * float(np.linalg.norm(cells.edges[cuts][..., :2], axis=2).max(initial=0)), 0.05)
        turn = assembly.seam + np.linspace(-0.5, 0.5, 41) * min(abs(assembly.gap), 2 * np.pi)
        arc = np.column_stack([radius * np.cos(turn), radius * np.sin(turn), np.full(41, assembly.top)])
        style: NoteStyle = "gap" if assembly.gap > 0 else "overlap"
        spokes = drawn(np.array([[arc[-1], arc[0] * [0, 0, 1]], [arc[0] * [0, 0, 1], arc[0]]]), curved)
        notes.append(_note(style, np.vstack([model(arc), *spokes])))
        notes.append(_note("seam", model(arc[20]), f"{style} {abs(np.degrees(assembly.gap)):.1f}°"))
    axis = model(np.array([[0, 0, -assembly.top], [0, 0, assembly.top]]))
    notes.append(_note("axis", axis, "ℓ*" if state.ell is None else "ℓ"))

    shifts, positive = shifts_of(assembly, state.explode), dissection.sign[cells.edge_cell] > 0
    for k in range(n) if n <= _MOST_NAMED else [state.piece or 0]:
        own = owner == k
        top = middles[own & on_top & (positive if (own & positive).any() else True)]
        if len(top):
            notes.append(_note("piece", model(top.mean(axis=0)) + shifts[k], indexed("T", k + 1)))
        ends = cells.edges[own & cuts].reshape(-1, 3)
        if len(ends):
            foot = ends[(ends * ends).sum(axis=1).argmax()]
            notes.append(_note("cut", model(foot) + shifts[k], indexed("P", k + 1)))

    if open_seam and state.piece is None and not state.shape.per_edge:
        return notes  # the angles' labels would cover the seam
    side = state.edge.side if state.shape.per_edge else state.piece or 0
    labels = {}
    for edge in (Edge(0, side), Edge(1, side), Edge(2, side if state.shape.per_edge else (side + 1) % n)):
        symbol = edge_symbol(edge, state.shape.per_edge)
        labels[edge.family * n + edge.side] = f"{symbol} = {_short(state.shape.at(edge))}"
    return notes + _edge_labels(scene, labels, side)


def _short(angle: Angle) -> str:
    return angle.typed if len(angle.typed) < 8 else angle.in_degrees


def tetrahedron_notes(dissection: Dissection, scene: Scene, labels: list[str], curved: bool) -> list[Note]:
    """For the tetrahedron page. Only the Klein model extends to the points outside the ball."""
    vertices = dissection.vertices
    outside = (vertices * vertices).sum(axis=1) > 1 + 1e-9
    notes = []
    for i, vertex in enumerate(vertices):
        if outside[i]:
            notes.append(_note("rim" if curved else "polar", _polar_circle(vertex)))
        if not (curved and outside[i]):
            notes.append(_note("vertex", to_poincare(vertex) if curved else vertex, indexed("v", i + 1)))
    if not curved:
        notes += [_note("beyond", vertices[list(edge)]) for edge in EDGES if outside[list(edge)].any()]
    return notes + _edge_labels(scene, dict(enumerate(labels)))


def _polar_circle(pole: Array) -> Array:
    """Where a polar plane meets the sphere."""
    square, turn = float(pole @ pole), np.linspace(0, 2 * np.pi, 65)
    across = np.linalg.svd(pole[None])[2][1:]
    circle: Array = (
        pole / square + np.sqrt(1 - 1 / square) * np.column_stack([np.cos(turn), np.sin(turn)]) @ across
    )
    return circle
