"""What each subcommand does. Panel, VTK and Matplotlib are imported only by those that need them."""

import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from explorer.content import proofs
from explorer.errors import InputError, quoted
from explorer.export import report, summary, table
from explorer.model.results import prove
from explorer.parsing import spreadsheets

from . import writing
from .inputs import kind_of, print_note, state_of
from .progress import Progress


def _encoding() -> str:
    return sys.stdout.encoding or "utf-8"


def _serve(args: Namespace) -> None:
    from explorer.serving.server import serve

    serve(args.host, args.port, not args.no_browser, args.num_procs, args.allow_websocket_origin)


def _solve(args: Namespace) -> None:
    state = state_of(args)
    sys.stdout.write(report.as_json(state) if args.json else summary.as_text(state, _encoding()))


def _certify(args: Namespace) -> None:
    state = state_of(args)
    with Progress() as progress:
        proof = prove(state, args.digits, progress)
    if args.json:
        sys.stdout.write(report.proof_as_json(state, proof))
    else:
        zero = any(not angle.amount for angle in state.page_angles)
        sys.stdout.write(proofs.statement(proof, state.page, summary.angles_used(state), zero))


def _table(args: Namespace) -> None:
    kind = args.output and kind_of(args.output, ("csv", "tex"))
    if args.file is None:
        sheet = spreadsheets.read(table.PAPER)
    else:
        data = sys.stdin.buffer.read() if args.file == "-" else Path(args.file).read_bytes()
        sheet = spreadsheets.read(data)
        if args.output and args.output.exists() and args.file != "-" and args.output.samefile(args.file):
            raise InputError(f"{quoted(args.output.name)} is the file being read. Write to another.")
    rows, warnings = [[*sheet.heading, *table.ADDED]], []
    with Progress() as progress:
        for row, note in table.solved(sheet, args.coxeter):
            warnings += [f"Row {len(rows):,}: {note}"] * bool(note)
            progress(f"{len(rows):,} of {len(sheet.rows):,} rows")
            rows.append(row)
    print_note(sheet.note)
    print_note(
        " ".join(warnings[:1]) + f" {len(warnings) - 1:,} more rows are in doubt." * (len(warnings) > 1)
    )
    if kind:
        args.output.write_bytes(table.as_csv(rows) if kind == "csv" else table.as_tex(rows))
        failed = sum(not row[-len(table.ADDED)] for row in rows)
        print(f"Wrote {args.output}: {len(sheet.rows):,} rows, {failed:,} with no prism")
    else:
        sys.stdout.write(table.as_text(rows, _encoding()))


COMMANDS: dict[str | None, Callable[[Namespace], None]] = {
    None: _serve,
    "solve": _solve,
    "tetrahedron": _solve,
    "certify": _certify,
    "figure": writing.figure,
    "render": writing.render,
    "export": writing.export,
    "table": _table,
}
