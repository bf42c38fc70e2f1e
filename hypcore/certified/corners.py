"""That a vertex's three edges have positive length, and the corners that remain when it is cut off."""

from typing import NamedTuple

from .certificate import Undecided
from .vectors import Vector, combination, product


class Vertex(NamedTuple):
    """A point on three faces. Edge i is the one that does not lie on face i."""

    point: Vector
    faces: list[Vector]
    #: Whether each edge has the angle 0.
    is_zero: list[bool]
    #: Exactly: 1 if it is proper, 0 if ideal and −1 if hyperideal.
    kind: int


def corners_at(vertex: Vertex, neighbours: list[Vertex]) -> list[Vertex]:
    """The vertex itself, or the three corners of the face that cuts it off; or `Undecided`.

    Neighbour i, at the other end of edge i, must be inside face i, and inside a hyperideal vertex's polar
    plane. It is on them instead where an edge of angle 0 ends at an ideal vertex.
    """
    corners = []
    for i, (other, is_zero) in enumerate(zip(neighbours, vertex.is_zero, strict=True)):
        touches = is_zero and other.kind == 0
        across = product(vertex.point, other.point)
        is_ahead = (touches and vertex.kind == 0) or product(other.point, vertex.faces[i]) < 0
        if not (is_ahead and (vertex.kind >= 0 or touches or across < 0)):
            raise Undecided("an edge cannot be shown to have positive length")
        if vertex.kind < 0:
            point = combination(product(vertex.point, vertex.point), other.point, -across, vertex.point)
            faces = [vertex.point, vertex.faces[i - 1], vertex.faces[i - 2]]
            corners.append(Vertex(point, faces, [is_zero, False, False], 0 if is_zero else 1))
    return corners or [vertex]


def in_one_ball(corners: list[Vertex]) -> list[Vertex]:
    """The corners with t > 0, which may take a reflection of time; `Undecided` if some cannot follow."""

    def reflected(vector: Vector) -> Vector:
        return [*vector[:3], -vector[3]]

    if corners[0].point[3] < 0:
        corners = [c._replace(point=reflected(c.point), faces=[*map(reflected, c.faces)]) for c in corners]
    if not all(corner.point[3] > 0 for corner in corners):
        raise Undecided("an edge cannot be shown to have positive length within the ball")
    return corners
