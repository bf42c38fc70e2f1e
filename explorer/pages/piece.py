"""The card of a prism's selected piece."""

import numpy as np

from explorer.content.palette import piece_colour
from explorer.content.wording import edge_symbol, fixed, indexed
from explorer.model.state import Edge, State
from explorer.wire.messages import PieceCard, Table
from hypcore import GeometryError, Prism, PrismTruncatedTetrahedron
from hypcore.prism import Profile

from .controls import header


def piece_card(state: State, profile: Profile, prism: Prism, k: int) -> PieceCard:
    """Its volume, angles and lengths, where the pieces are drawn."""
    j, t = (k + 1) % prism.n, state.t_or(profile.default_t)
    card = PieceCard(title=f"Piece {indexed('T', k + 1)}", colour=piece_colour(k), volume="", table=[])
    found = profile.piece(k, t)
    if found is None:
        return card | {
            "volume": "It does not exist here: the determinant of its Gram matrix is not negative."
        }
    volume, mu, lengths = found
    inherited = prism.length_error if state.ell is None else 0
    edges = Edge(0, k), Edge(0, j), Edge(1, k), Edge(1, j), Edge(2, j)
    try:
        piece = PrismTruncatedTetrahedron(*[*(state.shape.at(edge).radians for edge in edges), t])
        error, volume_error = piece.relative_error + inherited, piece.volume_error + inherited
        shape = "" if piece.shape == "plain" else f", a {piece.shape}"
        first = [indexed("μ", k + 1), fixed(np.degrees(mu), 60 * error, 3) + "°", fixed(t, inherited, 6)]
    except GeometryError:  # there is no axis, and the edge between the bases takes its place
        error, volume_error, shape = prism.length_error, prism.volume_error + inherited, ", signed"
        first = ["θ", fixed(np.degrees(-t), 60 * inherited, 3) + "°", _length(mu, error)]
    table: Table = [header("edge", "angle", "length"), [*first]]
    for i in (4, 0, 1, 2, 3):
        angle = state.shape.at(edges[i]).in_degrees
        table.append(
            [
                edge_symbol(edges[i], numbered=True),
                angle,
                fixed(float(lengths[i]), error, 6) if t > 0 else _length(float(lengths[i]), error),
            ]
        )
    return card | {"volume": f"Volume {fixed(volume, volume_error, 9)}{shape}", "table": table}


def _length(length: float, error: float) -> str:
    """A long one runs to a point that is nearly ideal, and is only as good as that point's place."""
    return fixed(length, max(error, 1e-16 * np.exp(min(2 * abs(length), 40))), 6)
