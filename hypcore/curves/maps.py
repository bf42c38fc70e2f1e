"""Regular prisms over two of their angles, on a square grid of degrees."""

from dataclasses import dataclass

import numpy as np

from hypcore.base.arrays import Array, Mask

from .families import regular_trends, regular_volumes


@dataclass(frozen=True, eq=False)
class Grid:
    """Arrays are [y, x], at the `degrees` along both sides."""

    degrees: Array
    #: Volumes, or the classes of `regular_trends`; NaN where there is no prism.
    values: Array
    #: The least sum of the angles at a vertex, less π.
    slack: Array

    @property
    def exists(self) -> Mask:
        """Where there is a prism."""
        return ~np.isnan(self.values)

    @property
    def margin(self) -> Array:
        """Positive where the paper's theorem applies, and even about its border. A regular prism always
        holds its axis."""
        return np.where(self.exists, np.minimum(self.slack, 0.02), -0.02)


def grid(n: int, x: int, y: int, third: float, size: int, trends: bool, end: float = 180) -> Grid:
    """The families x and y vary from 0 to `end` degrees, and the remaining one is `third` radians."""
    degrees = (np.arange(size) + 0.5) * end / size
    varied = dict(zip((x, y), np.meshgrid(np.radians(degrees), np.radians(degrees)), strict=True))
    alpha, beta, gamma = (varied.get(family, third) for family in range(3))
    values = (regular_trends if trends else regular_volumes)(n, alpha, beta, gamma)
    return Grid(degrees, values, 2 * np.minimum(alpha, beta) + gamma - np.pi)
