"""A prism's root, existence and volume. Floating point only says where to look."""

from dataclasses import replace

from flint import acb, arb, ctx

from hypcore.errors import GeometryError
from hypcore.expressions import Form
from hypcore.prism import Bases, Prism, profile_of

from . import balls, dilogarithm, existence, roots
from .certificate import Certificate, Progress, Undecided
from .charts import Chart, angle
from .pieces import Ring, at


def _holonomy(ring: Ring, h: arb) -> arb:
    """For h < 0, Π (X + Y)/R. It is 1 where the sides come back to the first, and its size is exp Σ λₖ.

    Where X < 0 a factor is written RR′/(X − Y), so that an R that may be 0 cancels before any division.
    """
    product, signs = arb(1), [1 if at(piece.X, h).mid() > 0 else -1 for piece in ring.pieces]
    for k, (piece, sign) in enumerate(zip(ring.pieces, signs, strict=True)):
        product *= (at(piece.X, h) + sign * (-h * (1 + h) * at(piece.N, h)).sqrt()) ** sign
        if sign == signs[k - 1]:
            product *= at(piece.R[0], h) ** -sign
    return product


def _gap(ring: Ring, h: arb) -> arb:
    """2π − Σ μₖ, or for h < 0 what stands for it. It is finite only where it is continuous."""
    if not h > 0:
        return 1 - _holonomy(ring, h) if h < 0 else arb("nan")
    total = 2 * arb.pi()
    for piece, many in ring.counts.items():
        total -= many * angle((h * (1 + h) * at(piece.N, h)).sqrt(), at(piece.X, h))
    return total


def _root(ring: Ring, guess: float, progress: Progress) -> arb:
    """A ball that holds a root, by the signs at its ends. The secant method finds its middle."""
    bits, old, h = ctx.prec, arb(guess) * (1 + 2.0**-30), arb(guess)
    before = _gap(ring, old)
    for step in range(100):
        progress(f"the root: step {step + 1}")
        here = _gap(ring, h)
        move = (here * (h - old) / (here - before)).mid()
        if not move.is_finite() or abs(move) < abs(h) * arb(2) ** (32 - bits) or here.contains(0):
            break
        old, before, h = h, here, (h - move).mid()
    for spare in (32, 64, bits // 2):
        radius = (abs(h) * arb(2) ** (spare - bits)).upper()
        low, high = (h - radius).lower(), (h + radius).upper()
        if _gap(ring, low) * _gap(ring, high) < 0 and _gap(ring, low.union(high)).is_finite():
            return low.union(high)
    raise Undecided("no change of sign of ∂Φ/∂ℓ could be shown at the root that floating point finds")


def _is_parallel(ring: Ring) -> bool:
    """Whether the ring closes at exactly h = 0: ∂Φ/∂ℓ vanishes there twice over; or once, and a flat
    piece takes up a mismatch of the right sign."""
    flat = [piece.flat for piece in ring.pieces]
    if not all(piece.flat or piece.N[0].sign > 0 for piece in ring.counts):
        return False
    chart = Chart(ring, far=False)
    if any(flat):
        return sum(flat) == 1 and chart.end_quarters() == 4 and chart.end_slope == 1
    return existence.bases_can_meet(ring) and chart.end_slope == 0


def _height(ring: Ring, guess: float, bases: Bases, progress: Progress) -> arb:
    if abs(guess) < 1e-9 and _is_parallel(ring):  # the exact test is slow, so only near 0
        return arb(0)
    if bases == "parallel":
        raise Undecided("the bases are too close to parallel to tell whether they are")
    h = _root(ring, guess, progress)
    if h < 0 and not (h > -1 and existence.bases_can_meet(ring)):
        raise Undecided("the sides cannot be shown to go round just once")
    return h


def _volume(ring: Ring, h: arb, progress: Progress) -> arb:
    tick, total = dilogarithm.progress_counter(progress, len(ring.counts)), arb(0)
    half = acb(0, (-h).sqrt()) if h < 0 else acb(h.sqrt())
    axis = (half + (1 + h).sqrt()) ** 2

    for piece, many in ring.counts.items():
        alpha1, alpha2, beta1, beta2, gamma = (
            acb(c.ball(), s.ball()) for c, s in zip(piece.cos, piece.sin, strict=True)
        )
        if not piece.flat:
            a = [gamma, alpha2, alpha1, axis, beta1, beta2]
            total += many * dilogarithm.volume(a, 2 * at(piece.N, h).sqrt(), tick)
    return total


def enclose(ring: Ring, guess: float, bases: Bases, digits: int, progress: Progress) -> Certificate:
    """Prove existence and enclose the root and the volume, at the present precision, or raise `Undecided`.
    `guess` and `bases` are what floating point found."""
    h = _height(ring, guess, bases, progress)
    existence.check(ring, h)
    ell, theta = (2 * h.sqrt().asinh(), arb(0)) if h > 0 else (arb(0), 2 * (-h).sqrt().asin())
    found = [balls.enclosure(ball, digits) for ball in (_volume(ring, h, progress), ell, theta)]
    if None in found:
        raise Undecided("the balls are too wide for so many digits")
    return Certificate(
        exists=True,
        volume=found[0],
        covered_by_theorem=existence.within_the_theorem(ring, h),
        bases="ultraparallel" if h > 0 else "meeting" if h < 0 else "parallel",
        ell=found[1],
        base_angle=found[2],
    )


def prove(families: list[list[Form]], n: int, digits: int, progress: Progress) -> Certificate:
    """The certificate of the prism with these exact angles."""
    guide = Prism(*map(balls.floats, families))
    if guide.n != n:
        raise GeometryError(f"There are {guide.n} angles in each family, but n is {n}.")
    try:
        ring = Ring(*families)
    except Undecided as reason:
        return Certificate(undecided=(f"Everything: {reason}.",))
    solution = profile_of(guide).solution
    assert solution
    shape = roots.count_roots(ring, progress)
    for bits in balls.precisions(digits):
        try:
            with balls.precision(bits + n.bit_length()):
                found = enclose(ring, solution.h, guide.bases, digits, progress)
            break
        except Undecided as reason:
            found = Certificate(undecided=(f"Existence and the enclosures: {reason}.",))
    undecided = found.undecided + shape.undecided
    return replace(
        found, roots=shape.roots, decreasing=shape.decreasing, rises=shape.rises, undecided=undecided
    )
