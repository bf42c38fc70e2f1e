import json
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath as mp
import numpy as np
import pytest

from hypcore import GeometryError, Prism, certify, certify_tetrahedron
from tests.support import DATA, EXISTING, ROOT, TETRAHEDRA, any_prism, name

MANY_DIGITS = json.loads((DATA / "many_digits.json").read_text(encoding="utf-8"))["cases"]
LAMBERT = [[90, 60, 90, 90], [60, 90, 90, 90], [90, 90, 90, 60]]


def exact(degrees):
    return [[f"{float(angle)!r}deg" for angle in family] for family in degrees]


def of(case):
    return exact([case["alpha"], case["beta"], case["gamma"]])


def holds(enclosure, value, digits):
    with mp.workdps(digits + 30):
        lower, upper = (mp.mpf(str(end)) for end in enclosure)
        return (
            lower
            <= mp.mpf(value() if callable(value) else value)
            <= upper
            < lower + 3 * mp.mpf(10) ** -digits
        )


@pytest.mark.parametrize("case", MANY_DIGITS, ids=name)
def test_the_enclosures_hold_the_reference_values(case):
    proof = certify(*of(case), digits=55)
    assert holds(proof.volume, case["volume"], 55)
    assert holds(proof.ell, case["ell"], 55)
    assert (proof.exists, proof.roots, proof.decreasing) == (True, case["roots"], case["decreasing"])
    assert not holds(proof.volume, Decimal(case["volume"]).next_plus().to_eng_string(), 55)


def test_closed_forms_to_500_digits():
    def ideal_tetrahedron():
        return (mp.psi(1, mp.mpf(1) / 3) - mp.psi(1, mp.mpf(2) / 3)) * mp.sqrt(3) / 12

    cube = certify(*[Fraction(1, 3)] * 3, n=4, digits=500)
    assert holds(cube.volume, lambda: 5 * ideal_tetrahedron(), 500)
    assert holds(cube.ell, lambda: mp.acosh(2), 500)
    assert not cube.covered_by_theorem
    assert holds(certify_tetrahedron(["pi/3"] * 6, digits=500).volume, ideal_tetrahedron, 500)
    assert holds(certify_tetrahedron(["0"] * 6, digits=500).volume, lambda: 4 * mp.catalan, 500)


def test_more_digits_than_python_will_print_of_an_integer():
    lower, upper = certify_tetrahedron(["0"] * 6, digits=4400).volume
    assert (len(str(lower)), upper - lower) == (4402, Decimal("1e-4400"))


def agrees(proof, prism):
    assert proof.undecided == ()
    assert abs(float(proof.volume.lower) - prism.volume) <= prism.volume_error
    assert (
        abs(float(proof.ell.lower + proof.base_angle.lower) - prism.ell - prism.base_angle) <= prism.ell_error
    )
    assert (proof.bases, proof.covered_by_theorem) == (prism.bases, prism.covered_by_theorem)
    assert (proof.roots, proof.decreasing) == (len(prism.roots), prism.monotonicity.decreasing)
    if proof.rises:
        start, end = map(float, proof.rises)
        assert any(
            s.trend == "rises" and s.start <= start < end <= s.end for s in prism.monotonicity.stretches
        )


@pytest.mark.parametrize("case", EXISTING, ids=name)
def test_the_reference_prisms(case):
    agrees(certify(*of(case), digits=20), Prism(*np.radians([case["alpha"], case["beta"], case["gamma"]])))


def test_floating_point_is_within_its_estimate_and_counts_the_same_roots():
    rng, seen = np.random.default_rng(0), set()
    for trial in range(400):
        step = 15 if trial % 3 else 1  # round angles make right ones, ideal vertices and exact ties
        degrees = np.round(np.degrees(any_prism(rng)[0]) / step) * step
        try:
            prism = Prism(*np.radians(degrees))
        except GeometryError:
            continue
        proof = certify(*exact(degrees), digits=20)
        agrees(proof, prism)
        seen |= {proof.bases, proof.decreasing, f"{proof.roots} roots", *np.ravel(prism.vertex_kinds)}
    assert seen >= {"meeting", "ultraparallel", True, False, "0 roots", "1 roots", "2 roots", "ideal"}


@pytest.mark.parametrize(
    ("degrees", "bases"),
    [
        ([[45, 90, 120, 90], [45, 90, 120, 90], [45, 45, 120, 120]], "parallel"),
        ([[90, 105, 120], [60, 90, 75], [45, 30, 105]], "meeting"),  # a side passes through the line's end
        ([[20, 20, 150], [20, 20, 150], [10, 140, 10]], "meeting"),
        ([[90] * 5, [60] * 5, [0] * 5], "ultraparallel"),
        ([[90, 0, 90, 90], *LAMBERT[1:]], "ultraparallel"),
        (LAMBERT, "ultraparallel"),
    ],
)
def test_exact_ties_are_decided(degrees, bases):
    proof = certify(*exact(degrees), digits=20)
    assert proof.bases == bases
    agrees(proof, Prism(*np.radians(degrees)))


def test_bases_that_touch_at_an_angle_of_zero():
    proof = certify(*exact([*LAMBERT[:2], [90, 90, 90, 0]]), digits=12)
    assert (proof.bases, str(proof.volume.lower), proof.roots) == ("parallel", "0.444457463908", None)


def test_expressions_stay_exact():
    assert str(certify("pi/2", "pi/3", "acos(1/3)", n=5, digits=12).volume.upper) == "2.723500176376"
    ideal = certify("pi/2", "acos(1/3)", "pi - 2*asin(sqrt(8)/3)", n=5, digits=12)
    assert (ideal.exists, ideal.covered_by_theorem) == (True, False)
    assert certify("acos(0)", "acos(1/2)", "72°", n=5) == certify("pi/2", "pi/3", "2pi/5", n=5)


@pytest.mark.parametrize("case", TETRAHEDRA, ids=name)
def test_the_reference_tetrahedra(case):
    proof = certify_tetrahedron(list(map(Fraction, case["angles"])), digits=20)
    assert float(proof.volume.lower) == pytest.approx(case["volume"], abs=1e-10)


@pytest.mark.parametrize(
    ("angle", "cause"),
    [(1.2, "exact angles"), ("72", "in radians"), ("1/0", "by zero"), ("acos(2)", "from 0"), ("x", "read")],
)
def test_angles_that_cannot_be_used(angle, cause):
    with pytest.raises(GeometryError, match=cause):
        certify("pi/2", "pi/3", angle, n=5)


def test_flint_is_imported_only_for_a_proof_and_keeps_its_precision():
    code = """import sys, hypcore; assert "flint" not in sys.modules
hypcore.certify("pi/2", "pi/3", "1", n=5); assert sys.modules["flint"].ctx.prec == 53"""
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_a_proof_reads_every_spelling_that_the_page_does():
    plain = certify("pi/2", "pi/3", "acos(1/3)", n=5, digits=12)
    assert certify(r"\frac{\pi}{2}", "60°0'", "ArcSec[3]", n=5, digits=12) == plain
