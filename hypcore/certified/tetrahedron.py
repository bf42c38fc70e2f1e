"""A tetrahedron's existence, and its volume."""

from flint import acb

from hypcore.errors import GeometryError
from hypcore.expressions import Form
from hypcore.tetrahedron import EDGES, Tetrahedron

from . import balls, dilogarithm
from .certificate import Certificate, Progress, Undecided
from .exact import UNIT, Real, cos_and_sin, total


def _determinant(rows: list[list[Real]]) -> Real:
    if len(rows) == 1:
        return rows[0][0]
    return total([entry * _cofactor(rows, 0, j) for j, entry in enumerate(rows[0])])


def _cofactor(rows: list[list[Real]], i: int, j: int) -> Real:
    minor = _determinant([row[:j] + row[j + 1 :] for row in rows[:i] + rows[i + 1 :]])
    return -minor if (i + j) % 2 else minor


def prove(angles: list[Form], digits: int, progress: Progress) -> Certificate:
    """The certificate of a tetrahedron. It exists if det G < 0 and each edge's cofactor is positive, or for
    an angle of 0 not negative."""
    Tetrahedron(balls.floats(angles))
    pairs = [cos_and_sin(angle) for angle in angles]
    gram = [[UNIT] * 4 for _ in range(4)]
    for (k, m), (cosine, _) in zip(reversed(EDGES), pairs, strict=True):
        gram[k][m] = gram[m][k] = -cosine
    determinant = _determinant(gram)
    try:
        least = {edge: 1 if angle else 0 for edge, angle in zip(EDGES, angles, strict=True)}
        if determinant.sign >= 0 or any(_cofactor(gram, *edge).sign < least[edge] for edge in EDGES):
            raise GeometryError(
                "No tetrahedron has exactly these angles, though one has their nearest floats."
            )
    except Undecided as reason:
        return Certificate(undecided=(f"Whether it exists: {reason}.",))
    for bits in balls.precisions(digits):
        with balls.precision(bits):
            a12, a13, a14, a23, a24, a34 = (acb(c.ball(), s.ball()) for c, s in pairs)
            a, sqrt_det = [a34, a13, a23, 1 / a12, a24, a14], (-determinant.ball()).sqrt()
            ball = dilogarithm.volume(a, sqrt_det, dilogarithm.progress_counter(progress, 1))
            if volume := balls.enclosure(ball, digits):
                return Certificate(exists=True, volume=volume, covered_by_theorem=True)
    return Certificate(exists=True, undecided=("The volume: it is too close to 0.",))
