"""The Bloch–Wigner function D(z) = Im Li₂(z) + arg(1 − z) log|z|.

D(z) is the signed volume of the ideal tetrahedron over the triangle 0, 1, z. It has no branch cut.
`scipy.special.spence` is not used: it is many times slower, and in SciPy 1.17 wrong near 3 ± √3.
"""

from fractions import Fraction
from math import factorial

import numpy as np

from hypcore.base.arrays import Array, Complex

#: The Bernoulli numbers B₂ to B₁₈. For |u| ≤ π/3 the first term that they leave out is below 1e-16.
_BERNOULLI = ("1/6", "-1/30", "1/42", "-1/30", "5/66", "-691/2730", "7/6", "-3617/510", "43867/798")
_SERIES = [float(Fraction(b) / factorial(2 * k + 1)) for k, b in enumerate(_BERNOULLI, 1)][::-1]
_TINY = float(np.finfo(float).tiny)


def _aligned(size: int) -> Complex:
    """An empty array that starts on a cache line, so that vector instructions do not straddle two."""
    spare = np.empty(size + 3, dtype=complex)
    return spare[-spare.ctypes.data % 64 // 16 :][:size]


def bloch_wigner(z: Complex) -> Array:
    """D(z), elementwise, for finite z.

    D depends only on the triangle's shape, so we look from its sharpest corner. There the two long
    sides have the ratio 1 − w = exp(−u) with |u| ≤ π/3, and Li₂(w) = u − u²/4 + Σ B₂ₖ u²ᵏ⁺¹/(2k + 1)!.
    """
    # One block of scratch space, used in place: fresh arrays took up to three times as long.
    scratch = _aligned(3 * z.size).reshape(3, *z.shape)
    u, square, series = scratch
    short, middle, long, corner = scratch[1:].reshape(-1).view(float).reshape(4, *z.shape)
    x, y = z.real, z.imag
    stretch = np.square(y)
    first = np.add(np.square(x, out=middle), stretch, out=middle)
    second = np.add(np.square(np.subtract(1, x, out=corner), out=corner), stretch, out=corner)
    np.minimum(first, second, out=short)  # sort these two squared sides and the third, 1
    np.maximum(first, second, out=long)
    np.maximum(short, np.minimum(long, 1, out=middle), out=middle)
    np.minimum(short, 1, out=short)
    np.maximum(long, 1, out=long)

    np.subtract(np.add(long, middle, out=corner), short, out=corner)
    np.divide(y, corner, out=corner)
    u.imag = np.arctan(np.add(corner, corner, out=corner), out=corner)
    np.log(np.divide(long, middle, out=stretch), out=stretch)
    u.real = np.multiply(stretch, 0.5, out=stretch)
    np.log(np.add(np.divide(short, long, out=short), _TINY, out=short), out=short)  # log |w|²
    value: Array = stretch  # it becomes Im (u − u²/4) + arg(1 − w) log |w|
    value += short
    value *= -0.5
    value += 1
    value *= corner

    np.multiply(np.square(u, out=square), _SERIES[0], out=series)
    for coefficient in _SERIES[1:]:
        series += coefficient
        series *= square
    series *= u
    value += series.imag
    return value
