"""A certificate in words: briefly for the page, and in full for a paper to cite."""

from decimal import Decimal

from hypcore import Certificate, Enclosure, Prism

from . import wording


def _rises(proof: Certificate) -> str:
    assert proof.rises
    start, end = proof.rises
    if end.is_infinite():
        return f"for ℓ ≥ {start:f}" if start else "for all ℓ > 0"
    return f"for {start:f} ≤ ℓ ≤ {end:f}" if start else f"for 0 < ℓ ≤ {end:f}"


def _shape(proof: Certificate) -> str:
    """What is proved of the slope and the roots of ∂Φ/∂ℓ, as a clause; or nothing."""
    clauses = []
    if proof.decreasing is not None:
        clauses.append("is strictly decreasing" if proof.decreasing else f"rises {_rises(proof)}")
    if proof.roots is not None:
        count = {0: "no root", 1: "exactly one root", 2: "exactly two roots"}
        clauses.append(f"has {count.get(proof.roots, f'exactly {proof.roots} roots')}")
    return f"∂Φ/∂ℓ {', and '.join(clauses)}" if clauses else ""


def verdict(evidence: str, proof: Certificate | None) -> str:
    """The page's sentence on monotonicity: what is proved, or until there is a whole proof, the evidence."""
    if proof and proof.roots is not None and proof.decreasing is not None:
        return f"Proved, for all ℓ > 0: {_shape(proof)}."
    return evidence + " A proof was tried, and could not decide." * bool(proof)


def proof_status(prism: Prism, proof: Certificate | None) -> str:
    """The page's sentences on what is proved of the prism's existence and volume. The digits shown count as
    proved only if both ends of the enclosure round to them."""
    if not (proof and proof.exists and proof.volume):
        return wording.theorem_status(prism)
    if not proof.covered_by_theorem:
        return f"Proved to exist. {wording.theorem_status(prism, covered=False)}"
    shown = Decimal(wording.fixed(prism.volume, prism.volume_error, 9))
    digits = all(end.quantize(shown) == shown for end in proof.volume)
    what = "this volume, to the last digit" if digits else "its volume"
    return f"Proved: the prism exists, and the paper's theorem gives {what}.{wording.butterflies(prism)}"


def _between(name: str, enclosure: Enclosure) -> str:
    return f"  {name:<6} ≥ {enclosure.lower:f}\n  {name:<6} ≤ {enclosure.upper:f}"


def statement(proof: Certificate, kind: str, angles: str, zero_angle: bool) -> str:
    """A certificate in full sentences, for a "prism" or a "tetrahedron" with these angles."""
    lines = []
    if proof.exists and proof.volume:
        but = ", but for those of angle 0, which are ideal points" if zero_angle else ""
        lines.append(f"There is a hyperbolic {kind} with the dihedral angles {angles}.")
        lines.append(f"Each edge has positive length{but}.")
        lines.append("Hyperideal vertices, if it has any, are cut off by their polar planes.")
        if proof.ell and proof.bases == "ultraparallel":
            lines += ["Its base planes are ultraparallel, at a distance ℓ* with", _between("ℓ*", proof.ell)]
        elif proof.base_angle and proof.bases == "meeting":
            lines += ["Its base planes meet at an angle θ, in radians, with", _between("θ", proof.base_angle)]
        elif proof.bases:
            lines.append("Its base planes are parallel.")
        if kind == "tetrahedron":
            lines += ["By the dilogarithm formula, its volume has", _between("volume", proof.volume)]
        elif proof.covered_by_theorem:
            lines.append(
                "Its axis is inside and its vertices are proper, so by Kolpakov and Murakami's theorem"
            )
            lines.append(_between("volume", proof.volume))
        else:
            lines += ["The sum of its pieces' volumes has", _between("sum", proof.volume)]
            lines.append("That this sum is its volume is beyond the paper's theorem, and is not proved here.")
    else:
        lines.append(f"For the dihedral angles {angles}:")
    if shape := _shape(proof):
        lines.append(f"Over all ℓ > 0, {shape}.")
    if proof.exists or shape:
        lines.append("\nProved in ball arithmetic (Arb, through python-flint), from the exact angles.")
    return "\n".join([*lines, *(f"Undecided. {reason}" for reason in proof.undecided)]) + "\n"
