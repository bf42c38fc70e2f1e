"""Regular prisms over two of their angles, on a square grid of degrees."""

from dataclasses import dataclass

import numpy as np

from hypcore.base.arrays import Array, Mask

from .regular import regular_trends, regular_volumes


@dataclass(frozen=True, eq=False)
class Grid:
    """A value for each regular prism of a grid. Arrays are [y, x], at the `degrees` along both sides."""

    degrees: Array
    #: Volumes, or the classes of `regular_trends`; NaN where there is no prism.
    values: Array
    #: The least sum of the angles at a vertex, less π.
    angle_excess: Array

    @property
    def exists(self) -> Mask:
        """Where there is a prism."""
        return ~np.isnan(self.values)

    @property
    def margin(self) -> Array:
        """Positive where the paper's theorem applies, which for a regular prism is where it is compact. It is
        capped on both sides of 0, so that its contour lies midway between samples."""
        return np.where(self.exists, np.minimum(self.angle_excess, 0.02), -0.02)


def grid(n: int, x: int, y: int, third: float, size: int, trends: bool, end: float = 180) -> Grid:
    """The families x and y vary from 0 to `end` degrees, and the remaining one is `third` radians."""
    degrees = (np.arange(size) + 0.5) * end / size
    varied = dict(zip((x, y), np.meshgrid(np.radians(degrees), np.radians(degrees)), strict=True))
    alpha, beta, gamma = (varied.get(family, third) for family in range(3))
    values = (regular_trends if trends else regular_volumes)(n, alpha, beta, gamma)
    return Grid(degrees, values, 2 * np.minimum(alpha, beta) + gamma - np.pi)
