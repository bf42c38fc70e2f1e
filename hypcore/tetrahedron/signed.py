"""A piece of a prism whose base planes meet or are parallel."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SignedTetrahedron:
    """The generalised tetrahedron of the top, the bottom and two sides. Where they do not enclose one,
    its parts count with signs, as a butterfly's do."""

    alpha1: float
    alpha2: float
    beta1: float
    beta2: float
    gamma: float
    #: The angle θ between the bases.
    base_angle: float
    #: λ, the signed length of the edge between the bases.
    mu: float
    volume: float
    volume_error: float
