"""A wrong claim is not certified, whatever floating point says."""

import numpy as np
import pytest
from flint import acb, arb

from hypcore import GeometryError, Prism, certify, certify_tetrahedron
from hypcore.certified import balls, dilogarithm, prism, roots
from hypcore.certified.certificate import Undecided
from hypcore.certified.exact import UNIT, cos_and_sin
from hypcore.certified.pieces import Ring
from hypcore.expressions import linear, parse
from tests import precise


def ring(*families, n=1):
    return Ring(*([linear(parse(text)) for text in family.split()] * n for family in families))


def enclose(angles, h, bases="ultraparallel"):
    with balls.precision(200):
        return prism.enclose(angles, h, bases, 20, lambda _: None)


def test_a_guide_that_points_to_a_false_root_or_to_none_proves_nothing():
    angles = ring("110deg", "60deg", "65deg", n=3)
    own, false = (np.sinh(root.ell / 2) ** 2 for root in Prism.regular(3, *np.radians([110, 60, 65])).roots)
    assert enclose(angles, 1.1 * own).exists
    with pytest.raises(Undecided, match="positive length"):
        enclose(angles, false)
    with pytest.raises(Undecided, match="no change of sign"):
        enclose(ring("pi/2", "pi/3", "120deg", n=5), 1.0)
    with pytest.raises(Undecided):
        enclose(ring("pi/2", "pi/3", "72deg", n=5), -0.1, "meeting")


def test_a_root_whose_vertical_edges_miss_the_ball_proves_nothing():
    with pytest.raises(Undecided, match="positive length"):
        enclose(ring("140deg", "20deg", "90deg", n=5), np.sinh(0.16037 / 2) ** 2)


def test_angles_that_floats_cannot_tell_apart():
    tiny = "1e-25deg"
    assert certify("pi/2", "pi/3", f"60deg + {tiny}", n=5).covered_by_theorem
    assert not certify("pi/2", "pi/3", "60deg", n=5).covered_by_theorem
    assert not certify("pi/2", "pi/3", f"60deg - {tiny}", n=5).covered_by_theorem
    assert certify("pi/2", "pi/3", "72deg", n=5).decreasing
    assert certify(f"pi/2 + {tiny}", "pi/3", "72deg", n=5).decreasing is False
    sides = ["45deg", "90deg", "120deg", "90deg"]
    nearly = certify(sides, sides, ["45deg", "45deg", "120deg", f"120deg + {tiny}"])
    assert (nearly.exists, nearly.bases) == (None, None)
    assert "too close to parallel" in nearly.undecided[0]


def test_no_prism_is_an_error_and_not_a_proof():
    with pytest.raises(GeometryError, match="No prism"):
        certify("pi/2", "pi/3", "108deg", n=5)
    with pytest.raises(GeometryError, match="Euclidean"):
        certify_tetrahedron(["acos(1/3)"] * 6)


DOUBLE = "acos(1/2-3/2*cos(110deg)^2+{})"


@pytest.mark.parametrize(("shift", "count"), [("1e-12", 2), ("0", None), ("-1e-12", 0)])
def test_a_double_root_is_undecided_and_its_neighbours_are_not(shift, count):
    found = roots.count_roots(ring("110deg", "60deg", DOUBLE.format(shift), n=3), lambda _: None)
    assert (found.roots, found.decreasing) == (count, False)
    assert ("double root" in "".join(found.undecided)) == (count is None)


def test_zero_is_decided_exactly():
    def cos(text):
        return cos_and_sin(linear(parse(text)))[0]

    golden = cos("pi/5") - cos("2pi/5") - UNIT / 2
    assert [(golden + UNIT / 10**300 * sign).sign for sign in (-1, 0, 1)] == [-1, 0, 1]
    assert (cos("1") * cos("1") * 2 - 1 - cos("2")).sign == 0
    assert ((UNIT * 3).sqrt() - cos("pi/6") * 2).sign == 0
    assert (golden + UNIT / 10**700).ball().contains(0)
    with pytest.raises(Undecided):
        (golden + UNIT / 10**700).sign  # noqa: B018


@pytest.mark.parametrize("centre", [0, 1, -1, 3, 0.5 + 0.8j, 1e-9j, 40 - 7j])
def test_a_ball_of_dilogarithms_holds_every_point(centre):
    for radius in (1e-2, 1e-12):
        with balls.precision(100):
            ball = dilogarithm.bloch_wigner(acb(arb(centre.real, radius), arb(centre.imag, radius)))
            for corner in (1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j):
                point = precise.mp.mpc(centre) + 0.99 * radius * precise.mp.mpc(corner)
                assert ball.contains(arb(str(precise.bloch_wigner(point))))
        assert ball.rad() < 400 * radius
