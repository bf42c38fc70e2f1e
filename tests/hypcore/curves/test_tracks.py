import numpy as np
import pytest
from numpy.testing import assert_allclose

from hypcore import Prism
from hypcore.curves.lines import PrismLine, RegularLine, TetrahedronLine
from hypcore.curves.tracks import fates, limit, survey, sweep
from tests.support import random_prism

PAPER = np.radians([90, 60, 72])


def regular(row, n=5):
    return RegularLine.through(n, PAPER.tolist(), row)


def one_edge(row, side):
    return PrismLine.through(np.repeat(PAPER[:, None], 5, axis=1), row, side)


@pytest.mark.parametrize(
    ("line", "ideal"),
    [(regular(2), [60]), (regular(1), [54]), (one_edge(1, 2), [48]), (one_edge(2, 0), [60])],
)
def test_a_sweep_marks_where_vertices_are_ideal(line, ideal):
    curve = sweep(line, survey(line))
    assert_allclose(np.degrees(curve.ideal[:, 0]), ideal)
    volume = Prism.regular(5, *PAPER).volume
    assert np.interp(PAPER[line.row], curve.angles, curve.volumes) == pytest.approx(volume, abs=2e-3)
    assert (np.diff(curve.volumes[~np.isnan(curve.volumes)]) < 0).all()


def test_a_track_says_what_the_solver_finds_at_each_degree():
    rng, seen = np.random.default_rng(0), set()
    lines = [regular(row, n) for row in range(3) for n in (3, 5)]
    lines += [PrismLine.through(random_prism(rng)[0], row, 1) for row in range(3)]
    lines += [TetrahedronLine.through(np.radians([40, 55, 60, 75, 80, 70]).tolist(), e, None) for e in (0, 5)]
    for line in lines:
        track = survey(line)
        for value in np.radians(np.arange(1, 180, 2)):
            solid = line.at(value)
            kinds = set(np.ravel(solid.vertex_kinds)) if solid else None
            found = {kind for low, high, kind in track.stretches if low <= value <= high}
            if kinds and "ideal" in kinds:
                assert np.isclose(track.ideal, value).any()
            else:
                assert found == ({"truncated" if "hyperideal" in kinds else "compact"} if kinds else set())
            seen |= found or {None}
    assert seen == {"compact", "truncated", None}


@pytest.mark.parametrize(
    ("line", "end", "rows"),
    [(regular(2), 108, [1, 0, 0]), (regular(2, n=3), 60, [1, 0, 0]), (regular(1), 90, [0, 0, 1])],
)
def test_a_track_ends_where_the_top_is_euclidean_or_the_prism_flat(line, end, rows):
    (reach,) = survey(line).reaches
    found = limit(line, reach.last, reach.after)
    assert found == pytest.approx(np.radians(end), abs=2e-7)
    assert (fates(line, reach.last, found) < 0).all(axis=1).tolist() == rows
