import csv

import pytest

from tests.support import EXISTING

VOLUMES = ["2.601616024453", "0.324423449171"]


@pytest.fixture
def solve(run, tmp_path):
    def solve(content, *flags):
        (tmp_path / "in.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        assert run("table", tmp_path / "in.csv", "-o", tmp_path / "out.csv", *flags)[0] == 0
        with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return solve


def test_with_no_file_it_prints_the_papers_table(run):
    lines = run("table")[1].splitlines()
    assert lines[0].split() == [
        "n",
        "alpha",
        "beta",
        "gamma",
        "volume",
        "ell",
        "vertices",
        "monotonicity",
        "note",
    ]
    assert [line.split()[4] for line in lines[1:]] == [f"{case['volume']:.12f}" for case in EXISTING[:3]]
    assert all(line.endswith("all proper  decreasing, 1 root") for line in lines[1:])


@pytest.mark.parametrize(
    "content",
    [
        'n,alpha,beta,gamma\n5,90,60,72.5\n,"90,60,90,90","60,90,90,90","90,90,90,60"\n',
        "sep=;\r\nN;Alpha;Beta;Gamma\r\n5,0;90;60;72,5;\r\n;;;;\r\n"
        "4;90,60,90,90;60,90,90,90;90,90,90,60;\r\n",
        "Mine\n\nn\tα (°)\tβ°\tγ\n5E+00\t90\t60\t72,5\n4\t90 60 90 90\t60 90 90 90\t90 90 90 60".encode(
            "utf-16"
        ),
        "gamma,beta,alpha,n\r72°30',60°,90°,5\r90;90;90;60,60;90;90;90,90;60;90;90,4".encode("cp1252"),
        '\ufeff"n", "alpha", "beta", "gamma"\n'
        '5, pi/2, pi/3, "72,5"\n4, "[90, 60, 90, 90]", 60;90;90;90, 90;90;90;60',
    ],
)
def test_files_as_spreadsheets_save_them(solve, content):
    assert [row["volume"][:11] for row in solve(content)] == [volume[:11] for volume in VOLUMES]


def test_a_unit_in_the_heading_and_coxeter_labels(solve):
    (row,) = solve("n,alpha (rad),beta_rad,gamma [rad]\n5,pi/2,1.0471975511965976,1.2566370614359172")
    assert row["volume"] == "2.631994751141"
    assert solve("n,alpha,beta,gamma\n3,2,3;2;2,3;2;7", "--coxeter")[0]["volume"] == "0.088561568488"


def test_a_row_with_no_prism_gets_its_reason_and_the_rest_go_on(solve):
    rows = solve(
        "n,alpha,beta,gamma\n3,90,60,72\n5,90,,72\n5,90,60,oops\n5,90,60,72,5\n,90,60,72\n3,110,60,65"
    )
    causes = ["sum to 216deg", "beta is empty", "Cannot read", "more cells", "n is missing"]
    assert [(row["volume"], cause in row["note"]) for row, cause in zip(rows, causes, strict=False)] == [
        ("", True)
    ] * 5
    assert (rows[-1]["volume"], rows[-1]["monotonicity"]) == ("0.456378133552", "not decreasing, 2 roots")


def test_copied_text_stays_text(solve, run, tmp_path):
    rows = solve("name,n,alpha,beta,gamma\n=1+1,5,90,60,=2*PI()/5\n@x \\input{y} 100%,5,90,60,-5")
    assert [(row["name"][:3], row["gamma"]) for row in rows] == [("'=1", "'=2*PI()/5"), ("'@x", "-5")]
    assert rows[0]["volume"] == "2.631994751141"
    run("table", tmp_path / "in.csv", "-o", tmp_path / "out.tex")
    tex = (tmp_path / "out.tex").read_text(encoding="utf-8")
    assert r"@x \textbackslash{}input\{y\} 100\% & 5" in tex
    assert tex.isascii()


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "needs a heading"), (b"5,90,60,72", "needs a heading"), (b"PK\x03\x04", "workbook")],
)
def test_a_file_that_is_no_table(run, tmp_path, content, cause):
    (tmp_path / "in.csv").write_bytes(content)
    status, _, err = run("table", tmp_path / "in.csv")
    assert status == 2
    assert cause in err


def test_a_long_run_shows_progress(run, monkeypatch):
    monkeypatch.setattr("explorer.commands.progress._AFTER", 0)
    assert run("table")[2] == "1 of 3 rows\n"


def test_a_thousands_separator_is_read_only_where_it_can_be_nothing_else(solve):
    rows = solve("n;alpha;beta;gamma\n1200;80;70;60\n1.200;80;70;60\n1,200;80;70;60\n5,000;80;70;60")
    assert rows[0]["volume"] == rows[1]["volume"] == rows[2]["volume"] != ""
    assert "5 or 5000?" in rows[3]["note"]
