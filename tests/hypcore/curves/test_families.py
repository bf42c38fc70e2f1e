import numpy as np
import pytest

from hypcore import GeometryError, Prism
from hypcore.curves.families import regular_volumes


@pytest.mark.parametrize("n", [3, 4, 5, 12])
def test_the_closed_form_for_regular_prisms_agrees_with_the_search(n):
    grid = np.radians(np.random.default_rng(n).choice(np.arange(10, 180, 10), (3, 250)))
    volumes, truncated = regular_volumes(n, *grid)
    assert 10 < np.isnan(volumes).sum() < 240
    for angles, volume, cut in zip(grid.T, volumes, truncated, strict=True):
        if np.isnan(volume):
            with pytest.raises(GeometryError):
                Prism.regular(n, *angles)
        else:
            prism = Prism.regular(n, *angles)
            assert prism.volume == pytest.approx(volume, abs=1e-11)
            assert cut == ("hyperideal" in np.ravel(prism.vertex_kinds))
