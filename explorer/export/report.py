"""A result as versioned JSON or as a table for the terminal, and the way back from the JSON."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from explorer.content import wording
from explorer.model import links
from explorer.model.angles import InputError
from explorer.model.results import second_volume, solid_of
from explorer.model.state import FAMILIES, Edge, State
from hypcore import Prism, Tetrahedron
from hypcore.checks.differences import jacobian_distance
from hypcore.tetrahedron.continuation import AnyTetrahedron

FORMAT, VERSION = "prism-explorer", 1
_MOST_ROWS = 64


def _plain(value: Any) -> Any:
    """JSON has no infinity: an infinite length or unbounded entry becomes null."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _prism_fields(prism: Prism) -> dict[str, Any]:
    names = (
        "volume volume_error ell ell_error mu n alpha beta gamma axis_inside covered_by_theorem butterflies"
    )
    return {
        **{name: getattr(prism, name) for name in names.split()},
        "independent_volume": second_volume(prism),
        "agreeing_digits": wording.agreeing_digits(prism),
        "piece_volumes": [piece.volume for piece in prism.pieces],
        "lengths": dict(zip(FAMILIES, prism.lengths, strict=True)),
        "gradient": dict(zip(FAMILIES, prism.gradient, strict=True)),
        "vertex_kinds": prism.vertex_kinds,
        "vertices": prism.vertices,
        "planes": prism.planes,
        "roots": [asdict(root) for root in prism.roots],
        "monotonicity": asdict(prism.monotonicity),
    }


def _tetrahedron_fields(solid: AnyTetrahedron) -> dict[str, Any]:
    names = "volume volume_error vertex_kinds lengths gram jacobian inverse_jacobian relative_error"
    own = asdict(solid) if isinstance(solid, Tetrahedron) else {**asdict(solid), "mu": solid.mu}
    fields = {name: getattr(solid, name) for name in names.split()}
    return {**fields, **own, "jacobian_distance": jacobian_distance(solid)}


def as_json(state: State) -> str:
    """The full result. `link` holds the exact input, and is all that `from_json` needs."""
    solid = solid_of(state)
    if isinstance(solid, Prism):
        kind, fields = "prism", _prism_fields(solid)
    else:
        kind, fields = (
            "tetrahedron" if isinstance(solid, Tetrahedron) else "piece",
            _tetrahedron_fields(solid),
        )
    document = {"format": FORMAT, "version": VERSION, "kind": kind, "link": links.write(state), **fields}
    lines = (f'  "{key}": {json.dumps(_plain(value), allow_nan=False)}' for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def link_from_json(text: str | bytes) -> str:
    """The query of the state that an exported file holds."""
    try:
        document = json.loads(text.removeprefix("\ufeff") if isinstance(text, str) else text)
    except (ValueError, RecursionError):
        raise InputError("That file is not JSON.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT or "link" not in document:
        raise InputError("That file was not exported by Prism Explorer.")
    if document.get("version") != VERSION:
        raise InputError("That file has a format version that this release does not know.")
    return str(document["link"])


def _columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in rows
    )


def _prism_table(state: State, prism: Prism) -> list[str]:
    head = ["k", "α", "β", "γ", "edge α", "edge β", "edge γ", "μ", "Vol T"]
    sides = range(min(prism.n, _MOST_ROWS) if state.shape.per_edge else 1)
    rows = [
        [
            str(k + 1) if state.shape.per_edge else "all",
            *(state.shape.at(Edge(family, k)).typed for family in range(3)),
            *(wording.fixed(x, prism.length_error, 9) for x in (*prism.lengths[:, k], prism.mu[k])),
            wording.fixed(prism.pieces[k].volume, prism.pieces[k].volume_error + prism.length_error, 9),
        ]
        for k in sides
    ]
    more = [f"… and {prism.n - len(rows)} more sides: use --json."] if 1 < len(rows) < prism.n else []
    return [
        f"Prism with {prism.n:,} sides",
        f"volume    {wording.fixed(prism.volume, prism.volume_error, 12)}",
        f"ell (ℓ*)  {wording.fixed(prism.ell, prism.ell_error, 12)}",
        f"vertices  {wording.prism_census(prism)}",
        "",
        _columns([head, *rows]),
        *more,
        "",
        wording.standing(prism),
        wording.agreement(prism),
        prism.monotonicity.verdict,
        *(f"The root ℓ = {root.ell:.6g} is no prism: {root.reason}." for root in prism.roots if root.reason),
    ]


def _tetrahedron_table(solid: AnyTetrahedron) -> list[str]:
    rows, columns = wording.jacobian_labels(solid)

    def matrix(left: list[str], top: list[str], inverse: bool) -> str:
        entries = wording.jacobian_entries(solid, inverse, 8)
        return _columns([["", *top], *([name, *row] for name, row in zip(left, entries, strict=True))])

    return [
        f"volume    {wording.fixed(solid.volume, solid.volume_error, 12)}",
        f"vertices  {', '.join(solid.vertex_kinds)}",
        "\nLengths",
        _columns([rows, wording.tetrahedron_values(solid, 9)]),
        "\nGram matrix",
        _columns([[wording.entry(x, 1e-15, 9) for x in row] for row in solid.gram.tolist()]),
        "\nJacobian, ∂lengths/∂angles",
        matrix(rows, columns, False),
        wording.distance_from_differences(jacobian_distance(solid)),
        "\nIts inverse",
        matrix(columns, rows, True),
    ]


def as_table(state: State) -> str:
    """The result for a person to read, to the digits that hold."""
    solid = solid_of(state)
    return (
        "\n".join(_prism_table(state, solid) if isinstance(solid, Prism) else _tetrahedron_table(solid))
        + "\n"
    )
