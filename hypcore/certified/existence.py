"""That the planes at a root bound a prism: every edge has positive length, for every h in a ball."""

from flint import arb

from .certificate import Undecided
from .exact import ZERO
from .pieces import Piece, Ring, at


def _end(piece: Piece, base: int, side: int, h: arb) -> tuple[arb, arb]:
    """√R times the x and y of `Pieces.corners`, for this piece's end of an edge."""
    own, other = 2 * base + side, 2 * base + 1 - side
    c, c_other, s, g = (x.ball() for x in (piece.cos[own], piece.cos[other], piece.sin[own], piece.cos[4]))
    clear, clear_other = piece.p[side].ball() + c * h, piece.p[1 - side].ball() + c_other * h
    return at(piece.N, h).sqrt() * s, clear_other * s * s + clear * (g + c * c_other)


def _base_edge(before: Piece, after: Piece, base: int, h: arb) -> bool:
    """Whether the edge of a base between two pieces is proved positive. With m the minors at its ends,
    exp(length) √|m₁m₂| = (x₁ + y₁)(x₂ + y₂)/R, and x² − y² = mR."""
    ends = [
        (*_end(piece, base, side, h), *piece.minors[base])
        for piece, side in ((before, 1), (after, 0))
        if not piece.flat
    ]
    if len(ends) < 2:  # it runs to the point at which the bases touch
        return all(y > 0 for _, y, _, _ in ends)
    if not after.angles[2 * base]:  # it is a point of the sphere: an ideal end is that point
        return all(y > 0 for _, y, sign, _ in ends if sign)
    for (x, y, sign, minor), (far_x, far_y, _, far_minor) in (ends, ends[::-1]):
        if (
            sign > 0
            and x - y > 0
            and (far_x + far_y) * minor.ball().sqrt() > (x - y) * abs(far_minor.ball()).sqrt()
        ):
            return True
    return bool(at(after.R[0], h) > 0) and all(y > 0 for _, y, _, _ in ends)


def _vertical_edge(piece: Piece, h: arb) -> bool:
    if not piece.angles[4] and not all(sign for sign, _ in piece.minors):
        return True
    return bool(at(piece.cofactor, h) > 0)


def check(ring: Ring, h: arb) -> None:
    """Raise `Undecided` unless each edge is proved positive."""
    for k, piece in enumerate(ring.pieces):
        before = ring.pieces[k - 1]
        if not (piece.flat or at(piece.N, h) > 0):
            raise Undecided(f"piece {k + 1} cannot be told from a flat one")
        if not (
            _base_edge(before, piece, 0, h) and _base_edge(before, piece, 1, h) and _vertical_edge(piece, h)
        ):
            raise Undecided(f"an edge of side {k + 1} cannot be shown to have positive length")


def bases_can_meet(ring: Ring) -> bool:
    """Whether p changes sign twice round the ring, so that the sides go round just once."""
    signs = [piece.p[0].sign for piece in ring.pieces]
    if any(not signs[k - 1] and signs[k - 2] * signs[k] >= 0 for k in range(len(signs))):
        return False
    signs = [sign for sign in signs if sign]
    return sum(signs[k - 1] != sign for k, sign in enumerate(signs)) == 2


def within_the_theorem(ring: Ring, h: arb) -> bool:
    """Whether every vertex is proved proper, and the axis inside."""

    def inside(piece: Piece, i: int) -> bool:
        p, c = piece.p[i % 2], piece.cos[i].exact_if_zero()
        return (p is ZERO and c is ZERO) or bool(p.ball() + c.ball() * h > 0)

    proper = all(sign > 0 for piece in ring.counts for sign, _ in piece.minors)
    return proper and bool(h > 0) and all(inside(piece, i) for piece in ring.counts for i in range(4))
