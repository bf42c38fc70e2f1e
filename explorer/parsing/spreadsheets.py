"""A table of prisms, as spreadsheets save it."""

import codecs
import csv
import io
import re
import unicodedata
from dataclasses import dataclass

from explorer.errors import InputError, quoted
from explorer.model.state import FAMILIES, Shape
from hypcore.prism import MAX_SIDES

from .lists import read_shape

_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
#: The headings of our columns, and their names in links.
_NAMES = {"n": "n", "sides": "n", "α": "alpha", "β": "beta", "γ": "gamma"} | {f: f for f in FAMILIES}
_HEADING = re.compile(r"(\w+?)[\s_/]*[(\[]?(°|deg(?:rees)?|rad(?:ians)?)?[)\]]?")


@dataclass(frozen=True)
class Spreadsheet:
    """A table's heading and rows as they stand, and the index and unit of each column that we read."""

    heading: list[str]
    rows: list[list[str]]
    columns: dict[str, tuple[int, str]]
    #: What had to be assumed in reading it.
    note: str = ""

    def shape(self, row: list[str], coxeter: bool = False) -> Shape:
        """A row's prism, or `InputError`."""
        if len(row) > len(self.heading):
            raise InputError(
                "The row has more cells than the heading. A list or a decimal comma needs quotes."
            )
        given: dict[str, str] = {}
        for name, (index, unit) in self.columns.items():
            text = row[index].strip().removeprefix("'")
            if name == "n":
                given |= {"n": _count(text)} if text else {}
                continue
            if not text:
                raise InputError(f"{name} is empty.")
            if text.count(",") == 1:  # no list has two angles
                text = re.sub(r"(?<=\d),(?=\d)", ".", text)
            given[name] = f"[{text}] {unit}" if unit else text
        shape, problems = read_shape(given, MAX_SIDES, coxeter=coxeter)
        if problems:
            raise InputError(problems[0])
        if "n" not in given and not shape.per_edge:
            raise InputError("n is missing, and there is no list to count.")
        return shape


def _count(text: str) -> str:
    """A whole number as a cell's format may have dressed it: 5.00, 5E+00 or 1,200."""
    if re.fullmatch(r"\d{1,2}[.,]000", text):
        raise InputError(f"n: is {quoted(text)} {text[:-4]} or {text[:-4]}000? Write it with no separator.")
    if re.fullmatch(r"\d{1,3}([.,\s'’]\d{3})+", text):
        return re.sub(r"\D", "", text)
    if re.fullmatch(r"\d{1,6}([.,]\d{0,20})?(e\+?0?\d)?", text, re.IGNORECASE):
        return f"{float(text.replace(',', '.')):.15g}"
    return text


def _decoded(data: bytes) -> tuple[str, str]:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("That is a workbook. Save its sheet as CSV first.")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding), ""
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace"), "The file is not UTF-8, so it was read as Windows-1252."


def _columns(cells: list[str]) -> dict[str, tuple[int, str]]:
    columns: dict[str, tuple[int, str]] = {}
    for index, cell in enumerate(cells):
        match = _HEADING.fullmatch(unicodedata.normalize("NFKC", cell).strip(" #\ufeff\"'").lower())
        if match and (name := _NAMES.get(match[1])):
            if name in columns:
                raise InputError(f"The heading has {name} twice: {quoted(cell)} is the second.")
            columns[name] = index, match[2] or ""
    return columns


def read(data: bytes) -> Spreadsheet:
    """The table in a CSV file. Its heading is the first line that names alpha, beta and gamma."""
    text, note = _decoded(data)
    lines = io.StringIO(text.replace("\0", "").rstrip("\x1a"), newline=None).readlines()
    try:
        for start, line in enumerate(lines[:100]):
            for separator in ",;\t|":
                columns = _columns(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
                if columns.keys() >= set(FAMILIES):
                    rows = list(csv.reader(lines[start:], delimiter=separator, skipinitialspace=True))
                    return _sheet(rows, columns, note)
    except csv.Error as error:
        raise InputError(f"That file cannot be read as CSV: {error}.") from None
    raise InputError("The file needs a heading with the columns n, alpha, beta and gamma.")


def _sheet(rows: list[list[str]], columns: dict[str, tuple[int, str]], note: str) -> Spreadsheet:
    def trimmed(row: list[str]) -> list[str]:
        cells = [cell.strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    heading, *body = filter(None, map(trimmed, rows))
    padded = [row + [""] * (len(heading) - len(row)) for row in body if row != heading]
    return Spreadsheet(heading, padded, columns, note)
