"""The guided tour. Each step sets the live controls by a link, and invites one action."""

from typing import NamedTuple


class Step(NamedTuple):
    """A few sentences, one thing to try, and the query that sets the scene."""

    title: str
    text: str
    action: str
    link: str


STEPS = (
    Step(
        "The Klein model",
        "The ball is the whole of hyperbolic space, and its surface is infinitely far away. Planes look flat "
        "here, at a price: angles are distorted, and things near the surface look far smaller than they are.",
        "Drag the picture to turn it, then switch to Poincaré, where angles look true.",
        "",
    ),
    Step(
        "Angles fix the shape",
        "A Euclidean box can be scaled with its angles unchanged. A hyperbolic prism cannot: its dihedral "
        "angles decide its size too. Smaller angles make a larger prism.",
        "Drag γ between 62° and 100°, and watch the volume.",
        "view=angle",
    ),
    Step(
        "The axis and the cuts",
        "One segment meets both bases at right angles: the axis, of length ℓ. From it, cut straight to each "
        "side face, meeting that face at a right angle. The n cuts leave n pieces.",
        "Drag Explode to pull the pieces apart, or press Top.",
        "explode=0.5",
    ),
    Step(
        "One piece",
        "A piece is a tetrahedron with two vertices cut off so deeply that the two cuts cross, on the axis. "
        "Five of the prism's angles and ℓ determine it, and a sum of dilogarithms gives its volume.",
        "Click another piece, and read its angles and lengths.",
        "explode=0.7&piece=1",
    ),
    Step(
        "The gap closes at ℓ*",
        "ℓ is not known in advance. So guess it, build the pieces, and glue them round the axis. They "
        "leave a gap of 2 ∂Φ/∂ℓ. The true length ℓ* closes it, and there the pieces' volumes add up to "
        "the prism's.",
        "Drag ℓ until the gap closes.",
        "ell=0.35",
    ),
    Step(
        "Why ∂Φ/∂ℓ falls",
        "A longer axis shrinks each piece's base. A smaller hyperbolic quadrilateral has a larger angle sum, "
        "and only the angle μ at the axis is free to grow. The dual Jacobian makes this exact.",
        "Press play beside ℓ, and watch μ rise as the gap turns into an overlap.",
        "ell=0.25&view=monotonicity",
    ),
    Step(
        "To infinity and beyond",
        "When the three angles at a vertex sum to 180°, the vertex lies on the sphere: its edges are "
        "infinite, but the volume is not. With less, it leaves the ball, and its polar plane cuts it off.",
        "Drag γ slowly from 64° down to 40°.",
        "gamma=64&view=angle",
    ),
    Step(
        "Where monotonicity fails",
        "With an obtuse angle μ can shrink again. Here ∂Φ/∂ℓ turns and has a second root. The pieces close "
        "up there too, but they are inside out at the top, and bound no prism.",
        "Press the second root, above the plots, to go there.",
        "n=3&alpha=110&beta=60&gamma=65&view=monotonicity",
    ),
)
