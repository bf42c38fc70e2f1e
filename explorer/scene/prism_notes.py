"""What is drawn over a prism's pieces: the axis, the gap, angles, vertices and names."""

import numpy as np

from explorer.content.wording import edge_symbol, indexed
from explorer.model.state import Edge, State
from explorer.wire.messages import Note, NoteStyle
from hypcore.base import Array, Mask
from hypcore.dissection import Assembly
from hypcore.prism import bases_at

from .notes import drawn, edge_notes, in_model, note, polar_circle, sector

#: More pieces than this are not named, and more negative parts are not labelled with their signs.
_MOST_NAMED, _MOST_SIGNED = 12, 3
#: A smaller gap would not show, and its angle rounds to 0.0°.
_LEAST_GAP = 1e-3
#: The radius of the gap's sector, in radii of the ball, where the cuts are too short to give it one.
_LEAST_SECTOR = 0.12
#: Where the points of a sector's arc lie along it. web/viewer/notes.js counts on their number.
_ALONG_ARC = np.linspace(-0.5, 0.5, 33)


def labelled_edges(state: State) -> list[Edge]:
    """The edges of α, β and γ whose angles are written in the picture."""
    if state.shape.per_edge:
        return [Edge(family, state.edge.side) for family in range(3)]
    alpha, _, beta, _, gamma = state.shape.piece_edges(state.piece or 0)
    return [alpha, beta, gamma]


def notes(state: State, assembly: Assembly, dragging: bool) -> list[Note]:
    """All the notes, in order of importance: a later label gives way to an earlier one."""
    draw = _Notes(state, assembly)
    gap = draw.gap()
    found = [*draw.outline(), *gap, draw.axis(), *draw.signs(), *draw.mu(), *draw.vertices(), *draw.names()]
    if gap and state.piece is None and not state.shape.per_edge:
        return found  # the gap is then the point of the picture
    return found + draw.angles(dragging)


class _Notes:
    def __init__(self, state: State, assembly: Assembly) -> None:
        self.state, self.assembly, self.dissection = state, assembly, assembly.dissection
        self.n, self.curved, self.bases = state.shape.n, state.model == "poincare", bases_at(assembly.t)
        self.edges, self.owner = self.dissection.cells.edges, self.dissection.edge_piece
        self.on_top = self.dissection.edges_on("top")
        self.top_of_cut = self.on_top & self.dissection.edges_on("first cut")
        #: The height of the top, while the axis is in the middle of the picture.
        self.top, self.axis_centred = float(assembly.axis[1, 2]), assembly.gap_triangle is None

    def _reach(self, edges: Mask) -> float:
        """How far these edges go from the axis."""
        return float(np.linalg.norm(self.edges[edges][..., :2], axis=2).max(initial=0))

    def _sector(self, azimuth: float, angle: float, radius: float) -> Array:
        """A sector about the axis, on the top."""
        turn = azimuth + _ALONG_ARC * angle
        arc = np.column_stack([radius * np.cos(turn), radius * np.sin(turn), np.full(len(turn), self.top)])
        return sector(np.array([0, 0, self.top]), arc, self.curved)

    def outline(self) -> list[Note]:
        """The prism's edges, where it is so far from the axis that the signed pieces hide it."""
        if self.assembly.outline is None or self.axis_centred or not self.dissection.has_negative_part:
            return []
        lines = drawn(self.assembly.outline, self.curved)
        return [note("outline", np.stack([lines[:, :-1], lines[:, 1:]], axis=2))]

    def gap(self) -> list[Note]:
        """The gap that the pieces leave, or their overlap."""
        size, triangle = abs(self.assembly.gap), self.assembly.gap_triangle
        if size < _LEAST_GAP or len(self.assembly.missing):
            return []
        style: NoteStyle = "gap" if self.assembly.gap > 0 else "overlap"
        text = f"{style} {np.degrees(size):.1f}°" if self.bases == "ultraparallel" else f"{style} {size:.3f}"
        if triangle is None:
            ball = np.sqrt(1 - self.top**2)  # its radius at the top
            radius = min(max(self._reach(self.top_of_cut), _LEAST_SECTOR), 0.97 * ball)
            return [note(style, self._sector(self.assembly.gap_azimuth, min(size, 2 * np.pi), radius), text)]
        if not (triangle**2).sum(axis=1).max() < 1.01:  # it leaves the ball
            return []
        apex, first, last = triangle
        return [note(style, sector(apex, np.linspace(first, last, len(_ALONG_ARC)), self.curved), text)]

    def axis(self) -> Note:
        """The axis, or the line in which the bases meet, or the point at which they touch."""
        ends = self.assembly.axis
        if self.bases == "parallel":
            return note("ideal", ends[0], "bases touch")
        if self.bases == "meeting":
            return note("axis", drawn(ends, self.curved), f"θ = {np.degrees(-self.assembly.t):.1f}°")
        return note("axis", drawn(ends, self.curved), "ℓ" if self.assembly.outline is None else "ℓ*")

    def mu(self) -> list[Note]:
        """The selected piece's angle at the axis."""
        k = self.state.piece
        if k is None or k in self.assembly.missing or not self.axis_centred:
            return []
        mu, radius = float(self.assembly.mu[k]), 0.3 * self._reach(self.on_top & (self.owner == k))
        text = f"{indexed('μ', k + 1)} = {round(np.degrees(mu), 1):g}°"
        return [note("mu", self._sector(self.assembly.azimuths[k], mu, radius), text, k)]

    def signs(self) -> list[Note]:
        """On each part that counts negatively, the pieces that cover it, with their signs."""
        dissection, edge_cell, found = self.dissection, self.dissection.cells.edge_cell, []
        negative = sorted(set(edge_cell[~dissection.edge_is_positive].tolist()))
        for cell in negative if len(negative) <= (_MOST_SIGNED if self.axis_centred else 1) else []:
            inside, cells = self.edges[edge_cell == cell].mean(axis=(0, 1)), np.unique(edge_cell)
            covering = cells[(dissection.planes[cells] @ np.append(inside, -1) <= 0).all(axis=1)]
            terms = sorted(("+" if dissection.sign[c] > 0 else "−", dissection.piece[c]) for c in covering)
            text = " ".join(sign + indexed("T", k + 1) for sign, k in terms)
            found.append(note("signs", in_model(inside, self.curved), text))
        return found

    def vertices(self) -> list[Note]:
        """A ring on an ideal vertex; and a hyperideal one beyond the sphere, joined to its cut face."""
        found, named = [], set()
        uncut = ~self.dissection.edges_on("first cut", "second cut")
        caps = [uncut & self.dissection.edges_on(cap) for cap in self.dissection.polar_faces]
        for base, k in np.argwhere(self.assembly.minors <= 0).tolist():
            if k in self.assembly.missing:
                continue
            vertex = self.dissection.vertices[base, k]
            kind = "hyperideal" if self.assembly.minors[base, k] else "ideal"
            text = "" if kind in named else kind
            named.add(kind)
            if kind == "ideal":
                found.append(note("ideal", vertex, text, k))
            elif self.curved and self.n <= _MOST_NAMED:
                found.append(note("rim", polar_circle(vertex * (1 + 1e-12)), "", k))  # surely outside
            elif not self.curved and self.n <= 2 * _MOST_NAMED:
                corners = self.edges[caps[base] & (self.owner == k)].reshape(-1, 3)
                spokes = np.stack([np.full_like(corners, vertex), corners], axis=1)
                found += [note("beyond", spokes, "", k), note("pole", vertex, text, k)]
        return found

    def names(self) -> list[Note]:
        """Each piece's name on its top face, and its first cut's at the foot of that cut."""
        positive, found = self.dissection.edge_is_positive, []
        for k in range(self.n) if self.n <= _MOST_NAMED else [self.state.piece or 0]:
            own = self.owner == k
            named = own & positive if positive[own].any() else own
            if len(ends := self.edges[named & self.on_top].reshape(-1, 3)):
                points = np.concatenate([[ends.sum(axis=0) / len(ends)], ends])
                found.append(note("piece", in_model(points, self.curved), indexed("T", k + 1), k))
            if len(ends := self.edges[own & self.top_of_cut].reshape(-1, 3)):
                foot = ends[(ends * ends).sum(axis=1).argmax()]
                found.append(note("cut", in_model(foot, self.curved), indexed("P", k + 1), k))
        return found

    def angles(self, dragging: bool) -> list[Note]:
        """α, β and γ, each on the longest part of its edge. Only one arc can show during a drag."""
        shape, numbers, found = self.state.shape, self.dissection.edge_number, []
        edges = labelled_edges(self.state)
        # A part that counts positively is much preferred, and one in the labelled piece a little.
        positive, own = self.dissection.edge_is_positive, self.owner == edges[0].side
        preference = np.where(positive, 9, 1) * np.where(own, 3, 1)
        scores = preference * np.linalg.norm(self.edges[:, 1] - self.edges[:, 0], axis=1)
        for edge in edges:
            if (parts := numbers == edge.number(self.n)).any():
                i, angle = int((scores * parts).argmax()), shape.at(edge)
                short = angle.typed if len(angle.typed) < 8 else angle.in_degrees
                text = f"{edge_symbol(edge, shape.per_edge)} = {short}"
                with_arc = not dragging or edge.family == self.state.edge.family
                found += edge_notes(self.dissection, i, text, int(self.owner[i]), self.curved, with_arc)
        return found
