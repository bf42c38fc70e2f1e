"""Whether a polyhedron's mirror images fit round each edge. If so they tile: see docs/proofs.md."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from hypcore.tetrahedron import EDGES

from .angles import Angle
from .state import State

Faces = tuple[int, int]


class EdgeFit(NamedTuple):
    """An edge's angle, and whether the polyhedron is symmetric in the plane that bisects it."""

    angle: Angle
    symmetric: bool

    @property
    def copies(self) -> int | None:
        """How many such angles make exactly 360°, if a whole number do."""
        turns = self.angle.half_turns
        whole = turns and self.angle.unit != "rad" and (2 / turns).denominator == 1
        return int(2 / turns) if whole else None

    @property
    def fits(self) -> bool:
        """An odd number of reflections leaves a mirror image in the polyhedron's own place."""
        copies = self.copies
        return not self.angle.amount or (copies is not None and (copies % 2 == 0 or self.symmetric))

    @property
    def misfit(self) -> float:
        """0 at an angle that fits, and 1 midway between two such, or beyond the widest."""
        if self.fits:
            return 0.0
        degrees = max(self.angle.degrees, 1e-6)
        count, least = (360 / degrees, 3) if self.symmetric else (180 / degrees, 2)
        return min(2 * abs(count - max(round(count), least)), 1.0)


def _prism_edges(n: int) -> list[Faces]:
    """The two faces at each edge, by its number. The sides come first, then the top and the bottom."""
    return [*((k, base) for base in (n, n + 1) for k in range(n)), *(((k - 1) % n, k) for k in range(n))]


def _reflection(n: int | None, first: int, second: int) -> dict[int, int] | None:
    """What a reflection that swaps two neighbouring faces would do to the others, if the faces allow one."""
    if n is None:
        return {first: second, second: first}
    if second < n:
        return {k: (first + second - k) % n for k in range(n)}
    if n == 4:  # a cube has no bases but in name
        behind, beyond = (first + 2) % 4, 9 - second
        return {first: second, second: first, behind: beyond, beyond: behind}
    return None


def edge_fits(state: State, numbers: Iterable[int] | None = None) -> list[EdgeFit]:
    """The edges with these numbers, or all of them. With an axis, a tetrahedron's first edge is unused."""
    n, families = state.shape if state.page == "prism" else (None, (state.angles,))
    edges = _prism_edges(n) if n else [*reversed(EDGES)]
    angles = [angle for family in families for angle in family * ((n or 6) // len(family))]
    kinds: dict[tuple[int, int], int] = {}  # small numbers are compared faster than fractions
    own = [kinds.setdefault(angle.half_turns.as_integer_ratio(), len(kinds)) for angle in angles]
    kind = {pair: k for (i, j), k in zip(edges, own, strict=True) for pair in ((i, j), (j, i))}

    @cache
    def fit(number: int) -> EdgeFit:
        to = _reflection(n, *edges[number]) if n or state.axis is None else None
        symmetric = to is not None and all(kind[to.get(i, i), to.get(j, j)] == kind[i, j] for i, j in edges)
        return EdgeFit(angles[number], symmetric)

    alike = n if n and not state.shape.per_edge else 1
    return [fit(number - number % alike) for number in numbers or range(len(edges))]
