"""Array types, and the helpers every layer needs."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Complex = NDArray[np.complex128]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

EPS = float(np.finfo(float).eps)

_Scalar = TypeVar("_Scalar", bound=np.generic)


def frozen(array: NDArray[_Scalar]) -> NDArray[_Scalar]:
    """Make the array read-only, so that a result can hand it out."""
    array.flags.writeable = False
    return array


def rolled(array: NDArray[_Scalar], shift: int) -> NDArray[_Scalar]:
    """`np.roll` along the last axis, at a quarter of its cost on short arrays."""
    return np.concatenate((array[..., -shift:], array[..., :-shift]), axis=-1)


def cross(a: Array, b: Array) -> Array:
    """`np.cross` of the first three entries along the last axis, at a fraction of its cost."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]
