import csv
import json
import subprocess
import sys
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import pyvista as pv
from matplotlib.image import imread

from explorer.cli import main
from hypcore import Prism
from tests.support import EXISTING, ROOT, name

PAPER = ["--n", "5", "--alpha", "90", "--beta", "60", "--gamma", "2pi/5"]


@pytest.fixture
def run(capsys):
    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def flags(case):
    return [f"--{key}=" + ",".join(f"{a}deg" for a in case[key]) for key in ("alpha", "beta", "gamma")]


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


@pytest.mark.parametrize("case", EXISTING, ids=name)
def test_solve_prints_the_reference(run, case):
    result = strict(run("solve", *flags(case), "--json")[1])
    for key in ("volume", "ell", "mu"):
        assert result[key] == pytest.approx(case[key], abs=1e-11)
    assert len(result["roots"]) == case["roots"]
    table = run("solve", *flags(case))[1]
    assert f"{case['volume']:.12f}"[:-3] in table
    assert f"agrees to {result['agreeing_digits']} digits" in table
    assert ("Proved" in table) == result["covered_by_theorem"] != ("Numerical evidence only" in table)


def test_solve_imports_nothing_heavy():
    code = "import sys, explorer.cli as c; c.main(['solve', '--json']); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=ROOT, check=True
    ).stderr
    assert "hypcore" in loaded.split()
    assert not {"panel", "bokeh", "pyvista", "vtkmodules", "matplotlib"} & set(loaded.split())


def test_tetrahedron(run):
    angles = "pi/3", "90", "30", "90", "90", "60,0"
    result = strict(run("tetrahedron", *angles, "--json")[1])
    assert result["volume"] == pytest.approx(0.1691569344016, abs=1e-12)
    assert result["lengths"][0] is result["jacobian"][0][0] is None
    assert "unbounded" in run("tetrahedron", *angles)[1]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        *[
            (["solve", "--gamma", text], f"gamma: “{text}”")
            for text in ("nan", "-inf", "pi/0", "0", "180°", "-pi/3")
        ],
        (["solve", "--alpha", "1.57", "--beta", "1.05", "--gamma", "1.26"], "radians or degrees"),
        (["solve", "--n", "5", "--beta", "60,60,60"], "has 3 angles, but n is 5"),
        (["solve", "--gamma", "72,5"], "For a decimal, write a point"),
        (["solve", "--gamma", "7" * 9000], "too long"),
        (["solve", "--n", "100001"], "from 3 to 100,000"),
        (["solve", "--n", "3"], "sum to 216°"),
        (["solve", "--from", ROOT / "pyproject.toml"], "not JSON"),
        (["tetrahedron", *["90"] * 6], "spherical"),
        (["tetrahedron", *["1.1"] * 6], "radians or degrees"),
        (["tetrahedron", "60"], "required"),
        (["figure", "-o", "plot.gif"], ".svg, .pdf, .png"),
        (["--host", "::1"], "IPv4"),
        (["--allow-websocket-origin", "https://lecture.example"], "example.org:443"),
        (["--port", "70000"], "from 0 to 65,535"),
    ],
)
def test_bad_input_is_one_line_and_status_2(run, words, cause):
    status, out, err = run(*words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


def test_a_small_bare_angle_among_large_ones_is_degrees(run):
    assert strict(run("solve", "--alpha", "90", "--gamma", "2", "--json")[1])["gamma"][0] == np.radians(2)


def test_a_file_that_cannot_be_written(run, tmp_path):
    status, _, err = run("export", "-o", tmp_path / "absent" / "prism.csv")
    assert status == 1
    assert "absent" in err


def test_figures(run, tmp_path):
    for kind in ("svg", "pdf", "png"):
        assert run("figure", *flags(EXISTING[-1]), "-o", tmp_path / f"f.{kind}")[0] == 0
    assert ET.parse(tmp_path / "f.svg").getroot().tag.endswith("svg")
    assert f"{EXISTING[-1]['volume']:.6f}" in (tmp_path / "f.svg").read_text(encoding="utf-8")
    assert (tmp_path / "f.pdf").read_bytes().startswith(b"%PDF")
    assert imread(tmp_path / "f.png").shape[:2] == (870, 2160)


def test_curves(run, tmp_path):
    run("export", *PAPER, "-o", tmp_path / "c.csv")
    with (tmp_path / "c.csv").open() as file:
        row = next(row for row in csv.DictReader(file) if float(row["ell"]) == 0.5)
    expected = {"volume_T5": 0.528901760534937, "mu_5": 1.24669247682572, "dPhi_dell": 0.0248614615254831}
    assert {key: float(row[key]) for key in expected} == pytest.approx(expected, abs=1e-13)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_exported_json_opens_again(run, tmp_path, encoding):
    text = run("solve", "--n", "100", "--gamma", "2pi/5", "--json")[1]
    (tmp_path / "p.json").write_text(text, encoding=encoding)
    assert run("solve", "--from", tmp_path / "p.json", "--json")[1] == text


@pytest.mark.parametrize("case", EXISTING, ids=name)
def test_meshes_are_watertight_and_the_pieces_fill_the_prism(run, tmp_path, case):
    for file, *extra in (["whole.stl"], ["pieces.stl", "--pieces"], ["pieces.vtp"]):
        assert run("export", *flags(case), "-o", tmp_path / file, *extra)[0] == 0
    whole, apart, pieces = (pv.read(tmp_path / file) for file in ("whole.stl", "pieces.stl", "pieces.vtp"))
    for mesh in (whole, apart):
        sides = [(face[i - 1], face[i]) for face in mesh.regular_faces.tolist() for i in range(3)]
        assert sorted(sides) == sorted((b, a) for a, b in sides)  # closed, and oriented one way
    assert whole.is_manifold

    def cones(mesh):
        return np.linalg.det(mesh.points[mesh.regular_faces].astype(float)) / 6

    assert cones(pieces) @ pieces["sign"] == pytest.approx(cones(whole).sum(), rel=1e-5)
    assert cones(pieces) @ (pieces["sign"] > 0) == pytest.approx(cones(apart).sum(), rel=1e-4)
    assert pieces["mu"] == pytest.approx(np.array(case["mu"])[pieces["piece"]], abs=1e-11)


def test_meshes_for_a_notebook():
    import explorer

    blocks = explorer.meshes(Prism.regular(5, *np.radians([90, 60, 45])))
    assert blocks.keys() == ["prism", "pieces", "edges", "axis", "sphere"]
    assert blocks["prism"].n_points == 5 + 15
    assert set(blocks["pieces"]["piece"]) == set(range(5))
