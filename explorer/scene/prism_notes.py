"""What is drawn over a prism's pieces: the axis, the gap, angles, vertices and names."""

import numpy as np

from explorer.content.wording import edge_symbol, indexed
from explorer.model.angles import Angle
from explorer.model.state import Edge, State
from explorer.wire.messages import Note, NoteStyle
from hypcore.base.arrays import Array, Mask
from hypcore.dissection.assembly import Assembly

from .meshes import drawn
from .notes import edge_notes, in_model, note, polar_circle, sector

_MOST_NAMED = 12
_MOST_SIGNED = 3
#: A smaller gap would not show, and its angle rounds to 0.0°.
_LEAST_GAP = 1e-3


def labelled_edges(state: State) -> list[Edge]:
    """The edges of α, β and γ whose angles are written in the picture."""
    if state.shape.per_edge:
        return [Edge(family, state.edge.side) for family in range(3)]
    side = state.piece or 0
    return [Edge(0, side), Edge(1, side), Edge(2, (side + 1) % state.shape.n)]


def notes(state: State, assembly: Assembly) -> list[Note]:
    """In order of importance: a later label gives way to an earlier one."""
    draw = _Notes(state, assembly)
    seam = draw.seam()
    angles = draw.angles() if not seam or state.piece is not None or state.shape.per_edge else []
    found = [
        *draw.outline(),
        *seam,
        draw.axis(),
        *draw.signs(),
        *draw.mu(),
        *draw.vertices(),
        *draw.names(),
        *angles,
    ]
    return found


def _short(angle: Angle) -> str:
    return angle.typed if len(angle.typed) < 8 else angle.in_degrees


class _Notes:
    def __init__(self, state: State, assembly: Assembly) -> None:
        self.state, self.assembly, self.n = state, assembly, len(assembly.azimuths)
        self.top, self.t = float(assembly.axis[1, 2]), assembly.t
        self.curved = state.model == "poincare"
        self.dissection, self.cells = assembly.dissection, assembly.dissection.cells
        self.owner = self.dissection.piece[self.cells.edge_cell]
        self.on_top = self.dissection.edges_on("top")
        self.positive = self.dissection.sign[self.cells.edge_cell] > 0

    def _reach(self, edges: Mask) -> float:
        return float(np.linalg.norm(self.cells.edges[edges][..., :2], axis=2).max(initial=0))

    def _wedge(self, middle: float, angle: float, radius: float) -> Array:
        turn = middle + np.linspace(-0.5, 0.5, 33) * angle
        arc = np.column_stack([radius * np.cos(turn), radius * np.sin(turn), np.full(33, self.top)])
        return sector(arc[0] * [0, 0, 1], arc, self.curved)

    def outline(self) -> list[Note]:
        """Far from the axis the signed pieces hide the prism, so its edges are drawn over them."""
        edges = self.assembly.outline
        if edges is None or self.assembly.gap_triangle is None or not self.dissection.has_negative_part:
            return []
        lines = drawn(edges, self.curved)
        return [note("outline", np.stack([lines[:, :-1], lines[:, 1:]], axis=2))]

    def seam(self) -> list[Note]:
        gap, gap_triangle = self.assembly.gap, self.assembly.gap_triangle
        if abs(gap) < _LEAST_GAP or len(self.assembly.missing):
            return []
        style: NoteStyle = "gap" if gap > 0 else "overlap"
        text = f"{style} {abs(np.degrees(gap)):.1f}°" if self.t > 0 else f"{style} {abs(gap):.3f}"
        if gap_triangle is not None:
            inside = bool((gap_triangle**2).sum(axis=1).max() < 1.01)
            return [
                note(
                    style,
                    sector(gap_triangle[0], np.linspace(gap_triangle[1], gap_triangle[2], 33), self.curved),
                    text,
                )
            ] * inside
        cuts = self.on_top & self.dissection.edges_on("first cut")
        radius = min(max(self._reach(cuts), 0.12), 0.97 * np.sqrt(1 - self.top**2))
        return [note(style, self._wedge(self.assembly.gap_azimuth, min(abs(gap), 2 * np.pi), radius), text)]

    def axis(self) -> Note:
        """Or what takes its place: the line in which the bases meet, or the point at which they touch."""
        ends = self.assembly.axis
        if self.t == 0:
            return note("ideal", ends[0], "bases touch")
        if self.t < 0:
            return note("axis", drawn(ends, self.curved), f"θ = {np.degrees(-self.t):.1f}°")
        return note("axis", drawn(ends, self.curved), "ℓ" if self.assembly.outline is None else "ℓ*")

    def mu(self) -> list[Note]:
        k = self.state.piece
        if k is None or k in self.assembly.missing or self.assembly.gap_triangle is not None:
            return []
        mu = float(self.assembly.mu[k])
        radius = 0.3 * self._reach(self.on_top & (self.owner == k))
        text = f"{indexed('μ', k + 1)} = {round(np.degrees(mu), 1):g}°"
        return [note("mu", self._wedge(self.assembly.azimuths[k], mu, radius), text, k)]

    def signs(self) -> list[Note]:
        """On each part that counts negatively, the pieces that cover it, with their signs."""
        dissection, cells, found = self.dissection, self.cells, []
        solid = np.unique(cells.edge_cell)
        negative = solid[dissection.sign[solid] < 0]
        few = len(negative) <= (_MOST_SIGNED if self.assembly.gap_triangle is None else 1)
        for cell in negative if few else []:
            inside = cells.edges[cells.edge_cell == cell].mean(axis=(0, 1))
            over = solid[(dissection.planes[solid] @ np.append(inside, -1) <= 0).all(axis=1)]
            terms = sorted(("+" if dissection.sign[c] > 0 else "−", dissection.piece[c]) for c in over)
            text = " ".join(sign + indexed("T", k + 1) for sign, k in terms)
            found.append(note("signs", in_model(inside, self.curved), text))
        return found

    def vertices(self) -> list[Note]:
        """A ring on an ideal vertex; and a hyperideal one beyond the sphere, joined to its cut face."""
        assembly, cells, found = self.assembly, self.cells, []
        uncut = ~self.dissection.edges_on("first cut", "second cut")
        named = set()
        for base, k in np.argwhere(assembly.minors <= 0).tolist():
            if k in assembly.missing:
                continue
            vertex, kind = (
                self.dissection.vertices[base, k],
                "hyperideal" if assembly.minors[base, k] else "ideal",
            )
            text = "" if kind in named else kind
            named.add(kind)
            if kind == "ideal":
                found.append(note("ideal", vertex, text, k))
            elif self.curved and self.n <= _MOST_NAMED:
                found.append(note("rim", polar_circle(vertex * (1 + 1e-12)), "", k))
            elif not self.curved and self.n <= 2 * _MOST_NAMED:
                cap = (
                    (self.owner == k) & uncut & self.dissection.edges_on("bottom cap" if base else "top cap")
                )
                corners = cells.edges[cap].reshape(-1, 3)
                spokes = np.stack([np.broadcast_to(vertex, corners.shape), corners], axis=1)
                found += [note("beyond", spokes, "", k), note("pole", vertex, text, k)]
        return found

    def names(self) -> list[Note]:
        """Each piece's name on its top face, and its first cut's at the foot of that cut."""
        cells, found = self.cells, []
        for k in range(self.n) if self.n <= _MOST_NAMED else [self.state.piece or 0]:
            own = self.owner == k
            top = cells.edges[own & self.on_top & (self.positive if (own & self.positive).any() else True)]
            if len(top):
                middle = top.mean(axis=(0, 1))
                points = np.vstack([middle, top[:, 0], top[:, 1]])
                found.append(note("piece", in_model(points, self.curved), indexed("T", k + 1), k))
            ends = cells.edges[own & self.on_top & self.dissection.edges_on("first cut")].reshape(-1, 3)
            if len(ends):
                foot = ends[(ends * ends).sum(axis=1).argmax()]
                found.append(note("cut", in_model(foot, self.curved), indexed("P", k + 1), k))
        return found

    def angles(self) -> list[Note]:
        """Each on the longest part of its edge, if possible one that counts positively, in its own piece."""
        shape, numbers, found = self.state.shape, self.dissection.edge_number, []
        lengths = np.linalg.norm(self.cells.edges[:, 1] - self.cells.edges[:, 0], axis=1)
        edges = labelled_edges(self.state)
        lengths *= np.where(self.owner == edges[0].side, 3, 1) * np.where(self.positive, 9, 1)
        for edge in edges:
            number = edge.number(self.n)
            if number in numbers:
                i = int((lengths * (numbers == number)).argmax())
                text = f"{edge_symbol(edge, shape.per_edge)} = {_short(shape.at(edge))}"
                found += edge_notes(self.dissection, i, text, number, int(self.owner[i]), self.curved)
        return found
