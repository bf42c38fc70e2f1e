from contextlib import suppress

import numpy as np
import pytest

from hypcore import GeometryError, Prism, Tetrahedron
from hypcore.dissection import assemble, dissect, prism_interior, tetrahedron_interior
from hypcore.prism import profile_of

METRIC = np.array([1, 1, 1, -1])


def interior_of(degrees):
    profile = profile_of(Prism(*np.radians(degrees)))
    return prism_interior(assemble(profile, profile.default_t, follow=True))


def check(interior, angles):
    """Its unit planes hold the origin, and meet at the given angles, which on a polar face are right."""
    gram = interior.planes * METRIC @ interior.planes.T
    wanted = np.where(interior.edge_number < 0, 0, -np.cos(angles)[interior.edge_number])
    assert gram.diagonal() == pytest.approx(1, abs=1e-7)
    assert gram[*interior.edge_faces.T] == pytest.approx(wanted, abs=1e-7)
    assert interior.planes[:, 3].min() > 0
    assert interior.clearance >= np.arcsinh(interior.planes[:, 3].min()) - 1e-9


def test_random_prisms_and_tetrahedra_have_their_angles_and_hold_their_centres():
    rng, kinds = np.random.default_rng(0), set()
    for _ in range(500):
        degrees = rng.choice([0, 30, 45, 60, 60, 75, 90, 90, 110], (3, rng.integers(3, 7)))
        with suppress(GeometryError):
            check(interior_of(degrees), np.radians(degrees).ravel())
            kinds |= set(Prism(*np.radians(degrees)).vertex_kinds[0])
        with suppress(GeometryError):
            angles = np.radians(degrees.ravel()[:6])
            check(tetrahedron_interior(dissect(Tetrahedron(angles))), angles)
            kinds.add("tetrahedron")
    assert kinds == {"proper", "ideal", "hyperideal", "tetrahedron"}


def test_bases_that_meet_and_a_flat_piece():
    for degrees in (
        [[60, 95, 125, 70], [60, 80, 95, 125], [55, 95, 115, 85]],
        [[120, 60, 30], [120, 60, 30], [60, 0, 60]],
    ):
        check(interior_of(degrees), np.radians(degrees).ravel())


def test_a_cubes_centre_is_equally_far_from_its_faces():
    assert np.ptp(interior_of(np.full((3, 4), 72)).planes[:, 3]) < 1e-8


def test_the_centre_does_not_jump_when_vertices_are_cut_off():
    before, after = (interior_of(np.outer([90, 60, gamma], np.ones(5))).planes for gamma in (60.001, 59.999))
    assert (len(before), len(after)) == (7, 12)
    assert after[:7] == pytest.approx(before, abs=1e-3)
