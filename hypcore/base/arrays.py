"""Array types, and the two helpers every layer needs."""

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
