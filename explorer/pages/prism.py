"""The prism page: controls, headline, picture and plots."""

import numpy as np

from explorer.content import wording
from explorer.content.palette import PIECES
from explorer.content.wording import GREEK, edge_symbol, fixed, indexed
from explorer.model import links
from explorer.model.results import PrismResult, prism_result
from explorer.model.state import FAMILIES, PAPER, Edge, Shape, State
from explorer.plots import against_angles, against_ell
from explorer.plots.frame import Frame, Values, angle_control, header, slider
from explorer.scene.meshes import EXPLODE_REACH, Scene, prism_scene
from explorer.scene.notes import prism_notes
from hypcore import GeometryError, Prism, PrismTruncatedTetrahedron, Root
from hypcore.dissection.signed import Assembly, assemble

#: n: (volume, ℓ*) as the paper's table prints them, for its own angles.
_PRINTED = {5: ("2.63200", "0.50672"), 6: ("3.43626", "0.38360"), 7: ("4.19077", "0.312595")}
#: The gap faces the opening camera.
_SEAM = -np.pi / 2
_ELL_STEPS = 400


class PrismPage:
    """It remembers only the range of ℓ, which must hold still during a drag."""

    def __init__(self) -> None:
        self._longest: float | None = None

    def show(self, frame: Frame) -> Values:
        """Draw the plots, and return the page's values. Those left out are shown empty."""
        state = frame.state
        result = prism_result(state.shape)
        prism = result.prism
        longest = self._longest = against_ell.window(frame, result, self._longest)
        values = {**_controls(state), **_ell_control(state, result, longest), "refusal": result.refusal}

        if state.view == "map":
            values["caption"] = against_angles.show_map(frame)
        else:
            against_ell.show(frame, result, longest)
        if state.view == "monotonicity":
            values.update(caption=result.profile.monotonicity.verdict, roots=_roots(result))
        if prism is None:
            return values

        if state.view == "angle":
            against_angles.show_sweep(frame, prism)
            values["caption"] = _schlafli(state, prism)
        elif state.view == "curves":
            values["caption"] = "Each piece's volume, and half the gap that the pieces leave round the axis."
        assembly = frame.reuse(assemble, prism, state.ell or prism.ell, _SEAM)
        scene = frame.reuse(prism_scene, assembly, state.explode, state.model == "poincare")
        picked = [state.edge.family * prism.n + state.edge.side] if state.shape.per_edge else []
        values.update(
            _headline(state.shape, prism),
            **_piece_card(state, prism),
            agreement=frame.background.get(wording.agreement, prism, start=not frame.live),
            gap=_gap(state, result, assembly),
            mesh=frame.reuse(Scene.packed, scene),
            notes=prism_notes(state, prism, assembly, scene),
            radius=1 + 0.7 * EXPLODE_REACH * state.explode,
            selection={"piece": state.piece, "edges": picked, "sides": prism.n * state.shape.per_edge},
            negative=assembly.dissection.has_negative_part,
        )
        return values


def _controls(state: State) -> Values:
    shape, side = state.shape, state.edge.side
    values = {
        **slider("n", str(shape.n), f"{shape.n} sides", value=shape.n),
        **slider("explode", "", f"{state.explode:.0%}", value=state.explode),
        "mode": "edges" if shape.per_edge else "regular",
        "view": state.view,
        "map": state.map,
    }
    for family, name in enumerate(FAMILIES):
        label = edge_symbol(Edge(family, side), shape.per_edge)
        values.update(angle_control(name, label, shape.at(Edge(family, side))))
        if shape.per_edge:
            values[f"{name}-list"] = ", ".join(angle.typed for angle in shape.angles[family])
    if shape.per_edge:
        values["edge"] = links.edge_name(state.edge)
        values["edges"] = [header("side", *GREEK)] + [
            [
                *header(str(k + 1)),
                *(
                    {"field": f"{name}{k + 1}", "text": angle.typed}
                    for name, angle in zip(FAMILIES, row, strict=True)
                ),
            ]
            for k, row in enumerate(zip(*shape.angles, strict=True))
        ]
    return values


def _text_for(root: Root) -> str:
    """What to send as `ell` to go exactly to a root. Empty text means ℓ*."""
    return repr(root.ell) if root.reason else ""


def _ell_control(state: State, result: PrismResult, longest: float) -> Values:
    """The slider stops at each root, so that a hand can reach it exactly."""
    prism, step = result.prism, longest / _ELL_STEPS
    text = f"{state.ell:.7g}" if state.ell else fixed(prism.ell, prism.ell_error, 6) if prism else ""
    value = state.ell or (prism.ell if prism else step)
    stops = [[root.ell, _text_for(root)] for root in result.profile.roots]
    settings = {"value": value, "min": float(f"{step:.6g}"), "max": longest, "step": float(f"{step:.6g}")}
    return {**slider("ell", text, text, stops=stops, **settings), "away": state.ell is not None}


def _headline(shape: Shape, prism: Prism) -> Values:
    values = {
        "volume": fixed(prism.volume, prism.volume_error, 9),
        "ell-star": fixed(prism.ell, prism.ell_error, 6),
        "vertices": wording.prism_census(prism),
        "standing": wording.standing(prism),
        "solid": True,
    }
    if shape.n in _PRINTED and shape.radians() == PAPER._replace(n=shape.n).radians():
        volume, ell = _PRINTED[shape.n]
        values.update({"volume.aside": f"the paper prints {volume}", "ell-star.aside": f"paper: {ell}"})
    if "hyperideal" in str(values["vertices"]):
        values["vertices.aside"] = "cut off by polar planes"
    return values


def _gap(state: State, result: PrismResult, assembly: Assembly) -> str:
    if state.ell is None:
        return "At ℓ* the pieces close up round the axis. Drag ℓ to see them part or overlap."
    for root in result.profile.roots:
        if root.ell == state.ell and root.reason:
            return f"The pieces close up here too, but bound no prism: {root.reason}."
    if len(assembly.missing):
        return f"At this ℓ the piece {indexed('T', assembly.missing[0] + 1)} does not exist."
    what = "leave a gap of 2 ∂Φ/∂ℓ" if assembly.gap > 0 else "overlap by −2 ∂Φ/∂ℓ"
    return (
        f"At this ℓ the pieces {what} = {abs(assembly.gap):.4f} rad = {abs(np.degrees(assembly.gap)):.2f}°."
    )


def _roots(result: PrismResult) -> list[list[Values | str]]:
    return [
        [
            {"text": f"ℓ = {root.ell:.6g}", "button": ["ell", _text_for(root)]},
            f"No prism: {root.reason}." if root.reason else "The prism.",
        ]
        for root in result.profile.roots
    ]


def _schlafli(state: State, prism: Prism) -> str:
    family, side = state.edge
    slope = float(prism.gradient[family, side] if state.shape.per_edge else prism.gradient[family].sum())
    name = edge_symbol(state.edge, state.shape.per_edge)
    edges = "its edge's length" if state.shape.per_edge else "the total length of its edges"
    value = fixed(slope, prism.length_error * prism.n, 6)
    return f"The tangent is Schläfli's: ∂Vol/∂{name} = {value} per radian, minus half {edges}."


def _piece_card(state: State, prism: Prism) -> Values:
    if state.piece is None:
        return {}
    k, j = state.piece, (state.piece + 1) % prism.n
    values: Values = {"piece.colour": PIECES[k], "piece.title": f"Piece {indexed('T', k + 1)}"}
    try:
        piece = PrismTruncatedTetrahedron(
            prism.alpha[k],
            prism.alpha[j],
            prism.beta[k],
            prism.beta[j],
            prism.gamma[j],
            state.ell or prism.ell,
        )
    except GeometryError as refusal:
        return {**values, "piece.volume": str(refusal)}
    inherited = 0 if state.ell else prism.length_error
    error = piece.relative_error + inherited
    rows = [
        [
            indexed("μ", k + 1),
            fixed(np.degrees(piece.mu), 60 * error, 3) + "°",
            fixed(piece.ell, inherited, 6),
        ]
    ]
    edges = (Edge(2, j), Edge(0, k), Edge(0, j), Edge(1, k), Edge(1, j))
    for edge, length in zip(edges, piece.lengths[[0, 2, 1, 3, 4]].tolist(), strict=True):
        name = edge_symbol(edge, numbered=True)
        rows.append([name, state.shape.at(edge).in_degrees, fixed(length, error, 6)])
    shape = "" if piece.shape == "plain" else f", a {piece.shape}"
    return {
        **values,
        "piece.volume": f"Volume {fixed(piece.volume, piece.volume_error + inherited, 9)}{shape}",
        "piece.table": [header("edge", "angle", "length"), *rows],
    }
