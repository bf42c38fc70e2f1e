import numpy as np
import pytest

from hypcore import GeometryError, Prism
from hypcore.curves.maps import grid as regular_grid
from hypcore.curves.regular import regular_trends, regular_volumes


@pytest.mark.parametrize("n", [3, 4, 5, 12])
def test_the_closed_form_for_regular_prisms_agrees_with_the_search(n):
    grid = np.radians(np.random.default_rng(n).choice(np.arange(10, 180, 10), (3, 250)))
    volumes, trends = regular_volumes(n, *grid), regular_trends(n, *grid)
    assert 10 < np.isnan(volumes).sum() < 240
    for angles, volume, trend in zip(grid.T, volumes, trends, strict=True):
        if np.isnan(volume):
            with pytest.raises(GeometryError):
                Prism.regular(n, *angles)
        else:
            prism = Prism.regular(n, *angles)
            assert prism.volume == pytest.approx(volume, abs=1e-11)
            assert trend == (2 if len(prism.roots) > 1 else not prism.monotonicity.decreasing)
            assert prism.axis_inside


def test_a_map_says_what_each_prism_does():
    found, seen = regular_grid(3, 2, 0, np.radians(60), 30, trends=True, end=125), set()
    for row, column in np.argwhere(found.exists):
        prism = Prism.regular(3, *np.radians([found.degrees[row], 60, found.degrees[column]]))
        assert prism.covered_by_theorem == (found.margin[row, column] > 1e-12)
        assert found.values[row, column] == len(prism.roots) - prism.monotonicity.decreasing
        seen.add(found.values[row, column])
    assert seen == {0, 1, 2}
