"""The Bloch–Wigner function D(z) = Im Li₂(z) + arg(1 − z) log|z|.

D(z) is the signed volume of the ideal tetrahedron over the triangle 0, 1, z. It has no branch cut.
`scipy.special.spence` is not used: it is 40 times slower, and in SciPy 1.17 wrong near 3 ± √3.
"""

import numpy as np

from .arrays import Array, Complex

#: B₂ₖ / (2k + 1)! for k = 9, …, 1. For |u| ≤ π/3 the first term left out is below 1e-16.
_SERIES = (
    43867 / 798 / 121645100408832000,
    -3617 / 510 / 355687428096000,
    7 / 6 / 1307674368000,
    -691 / 2730 / 6227020800,
    5 / 66 / 39916800,
    -1 / 30 / 362880,
    1 / 42 / 5040,
    -1 / 30 / 120,
    1 / 6 / 6,
)
_TINY = float(np.finfo(float).tiny)


def bloch_wigner(z: Complex) -> Array:
    """D(z), elementwise, for finite z.

    D depends only on the triangle's shape, so we look from its sharpest corner. There the two long
    sides have the ratio 1 − w = exp(−u) with |u| ≤ π/3, and Li₂(w) = u − u²/4 + Σ B₂ₖ u²ᵏ⁺¹/(2k + 1)!.
    """
    x, y = z.real, z.imag
    height = y * y
    first, second = x * x + height, (1 - x) ** 2 + height
    low, high = np.minimum(first, second), np.maximum(first, second)
    short, long = np.minimum(low, 1), np.maximum(high, 1)  # squared sides
    middle = np.maximum(low, np.minimum(high, 1))

    corner = np.arctan(2 * y / (long + middle - short))
    stretch = np.log(long / middle) / 2
    u = np.empty_like(z)
    u.real, u.imag = stretch, corner
    square = u * u
    series = _SERIES[0] * square
    for coefficient in _SERIES[1:]:
        series += coefficient
        series *= square
    series *= u
    value: Array = series.imag + corner * (1 - (stretch + np.log(short / long + _TINY)) / 2)
    return value
