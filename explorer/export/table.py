"""Many prisms in one table: for a terminal, as CSV, or for LaTeX."""

import csv
import io
import re
from collections.abc import Iterator

from explorer.content import wording
from explorer.errors import InputError
from explorer.model.results import prism_result
from explorer.model.state import FAMILIES
from explorer.parsing.angles import unit_warning
from explorer.parsing.spreadsheets import Spreadsheet
from hypcore import Prism

from .terminal import columns, spelled

PAPER = b"n,alpha,beta,gamma\n5,pi/2,pi/3,2pi/5\n6,pi/2,pi/3,2pi/5\n7,pi/2,pi/3,2pi/5\n"
ADDED = ["volume", "ell", "vertices", "monotonicity", "note"]
_WORDS = 3  # of those columns, the last hold words

_TEX = {c: rf"\{c}" for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}",
    "°": r"$^\circ$", "ℓ": r"$\ell$", "∂": r"$\partial$", "Φ": r"$\Phi$", "−": "$-$", "∞": r"$\infty$",
    "α": r"$\alpha$", "β": r"$\beta$", "γ": r"$\gamma$", "θ": r"$\theta$", "π": r"$\pi$",
    "“": "``", "”": "''", "\N{NO-BREAK SPACE}": "~",
}  # fmt: skip
_TEX_HEADS = {"n": "$n$", "ell": r"$\ell^\star$"}
_TEX_HEADS.update((name, rf"$\{name}$") for name in FAMILIES)


def _results(prism: Prism) -> list[str]:
    monotonicity, roots = prism.monotonicity, len(prism.roots)
    trend = "decreasing" if monotonicity.decreasing else "not decreasing"
    bases = f"bases meet at {wording.between_bases(prism, 12)}" if prism.base_angle else "bases parallel"
    notes = [] if prism.ell else [bases]
    return [
        wording.fixed(prism.volume, prism.volume_error, 12),
        wording.fixed(prism.ell, prism.ell_error, 12) if prism.ell else "0",
        wording.prism_vertex_counts(prism),
        f"{trend}, {roots} root{'s' * (roots != 1)}",
        "; ".join(notes + ["beyond the paper's theorem"] * (not prism.covered_by_theorem)),
    ]


def solved(sheet: Spreadsheet, coxeter: bool) -> Iterator[tuple[list[str], str]]:
    """Each row with the `ADDED` cells, and any warning about how its numbers were meant."""
    for row in sheet.rows:
        try:
            shape = sheet.shape(row, coxeter)
            result, note = prism_result(shape), unit_warning(sum(shape.angles, ()), command=True)
            added = _results(result.prism) if result.prism else ["", "", "", "", result.refusal]
        except InputError as error:
            added, note = ["", "", "", "", str(error)], ""
        last = len(sheet.heading) - 1
        yield [*row[:last], ", ".join(row[last:]), *added], note


def _one_line(cell: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in cell)
    return cell if printable == cell else " ".join(printable.split())


def as_text(rows: list[list[str]], encoding: str) -> str:
    """The rows in aligned columns, for a terminal."""
    return columns([list(map(_one_line, row)) for row in rows], encoding, _WORDS) + "\n"


def as_csv(rows: list[list[str]]) -> bytes:
    """The rows as a CSV file. What a spreadsheet would take for a formula gets an apostrophe. If the user's
    cells are not all ASCII, a byte-order mark tells Excel that they are UTF-8."""

    def inert(cell: str) -> str:
        formula = re.match(r"\s*[=+\-@＝＋－＠]", cell) and not re.fullmatch(r"[+-][\d.,]+", cell)
        return f"'{cell}" if formula else cell

    file, own = io.StringIO(), -len(ADDED)
    csv.writer(file).writerows(
        map(inert, [*row[:own], *(spelled(c, "ascii") for c in row[own:])]) for row in rows
    )
    return file.getvalue().encode("utf-8" if file.getvalue().isascii() else "utf-8-sig")


def as_tex(rows: list[list[str]]) -> bytes:
    """A `tabular` that needs no package."""

    def escaped(cell: str) -> str:
        text = re.sub(r"(?<![a-z])pi\b", "π", _one_line(cell))
        return "".join(_TEX.get(c) or "".join(_TEX.get(x, x) for x in spelled(c, "latin-1")) for c in text)

    heading = [_TEX_HEADS.get(cell) or escaped(cell) for cell in rows[0]]
    top, *body = (" & ".join(row) + r" \\" for row in (heading, *(map(escaped, row) for row in rows[1:])))
    layout = "r" * (len(heading) - _WORDS) + "ll" + ("p{12em}" if any(row[-1] for row in rows[1:]) else "l")
    lines = [rf"\begin{{tabular}}{{{layout}}}", r"\hline", top, r"\hline", *body, r"\hline", r"\end{tabular}"]
    return "\n".join([*lines, ""]).encode()
