import numpy as np
import pytest

from hypcore import GeometryError, Prism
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
