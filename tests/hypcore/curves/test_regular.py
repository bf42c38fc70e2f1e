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


def test_a_double_root_is_no_prism():
    alpha = np.radians(np.arange(0, 24, 2))
    assert np.isnan(regular_volumes(4, alpha, *np.radians([135, 120]))).all()
    with pytest.raises(GeometryError, match="shrinks to a point"):
        Prism.regular(4, alpha[5], *np.radians([135, 120]))
    inside = np.radians([10, 135, 119.99])
    assert regular_volumes(4, *inside) == pytest.approx(Prism.regular(4, *inside).volume)
