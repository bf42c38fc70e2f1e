"""The paper's dilogarithm formulae, for real angles and for a₄ = exp ℓ alike.

`a` is the paper's (a₁, …, a₆); a₁ and a₄, a₂ and a₅, a₃ and a₆ belong to opposite edges.
"""

from collections.abc import Sequence

import numpy as np

from .arrays import Array, Complex
from .special import bloch_wigner

_HOLDS_A4 = [1, 2, 6, 7]


def _arguments(a: Sequence[Complex], root: Array) -> tuple[Complex, Complex]:
    """The eight arguments c z₋ of 𝒰, and the inverses of the eight c z₊, along the first axis.

    `root` is √(−det G): the discriminant of the q′ is 16 det G. Either of z± can be 0 or ∞, but z₋
    and 1/z₊ are finite, and in this form the quadratic formula cancels nothing.
    """
    a1, a2, a3, a4, a5, a6 = a
    c = np.empty((8, *root.shape), dtype=complex)
    c[0], c[1], c[2], c[3] = 1, a1 * a2 * a5 * a4, a1 * a3 * a6 * a4, a2 * a3 * a5 * a6
    c[4], c[5], c[6], c[7] = -a1 * a2 * a3, -a1 * a5 * a6, -a2 * a6 * a4, -a3 * a5 * a4
    inverse = c.conj()
    inverse[_HOLDS_A4] *= 1 / (a4.real**2 + a4.imag**2)
    product = a1 * a2 * a3 * a5 * a6 * a4
    q0 = (c[:4].sum(axis=0) - c[4:].sum(axis=0)) / product
    q2 = (inverse[:4].sum(axis=0) - inverse[4:].sum(axis=0)) * product
    q1 = 4 * (a2.imag * a5.imag + a3.imag * a6.imag) - 2j * a1.imag * (a4 - 1 / a4)
    scale = 2 / (4j * root - q1)
    c *= q0 * scale
    inverse *= q2 * scale
    return c, inverse


def volume(a: Sequence[Complex], root: Array) -> Array:
    """Proposition 3, with its logarithms absorbed: v = ¼ Σ ±(D(c z₊) − D(c z₋)). It is signed."""
    minus, plus_inverse = _arguments(a, root)
    terms = bloch_wigner(minus) + bloch_wigner(plus_inverse)  # D(1/z) = −D(z)
    total: Array = (terms[4:].sum(axis=0) - terms[:4].sum(axis=0)) / 4
    return total


def axis_angle(a: Sequence[Complex], root: Array) -> Array:
    """Proposition 4: μ from a₄ ∂𝒰/∂a₄ = −Σ ± log(1 − c z), modulo π."""
    minus, plus_inverse = (z[_HOLDS_A4] for z in _arguments(a, root))
    turns = np.angle(1 - minus) - np.angle(plus_inverse - 1)
    # 1 − w = w (1/w − 1), and the signed product of these four w = c z₊ is a₁².
    angle: Array = np.mod(np.tensordot([1, 1, -1, -1], turns, 1) / 2 - np.angle(a[0]), np.pi)
    return angle
