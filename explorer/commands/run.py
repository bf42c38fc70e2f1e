"""What each subcommand does. Panel, VTK and Matplotlib are imported only by those that need them."""

import re
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from explorer.content import proofs
from explorer.errors import InputError, quoted
from explorer.export import files, report, stored, summary, table
from explorer.model.results import prove, solid_of
from explorer.model.state import EDGE_NAMES, FAMILIES, State
from explorer.pages import actions
from explorer.parsing import links, lists, spreadsheets
from explorer.parsing.angles import unit_warning
from explorer.parsing.lists import parse_list
from hypcore.prism import MAX_SIDES

from .progress import Progress


def _note(text: str) -> None:
    if text:
        print(f"prism-explorer: note: {text}", file=sys.stderr)


def _encoding() -> str:
    return sys.stdout.encoding or "utf-8"


def _tetrahedron(texts: list[str], coxeter: bool) -> State:
    if len(texts) > 1:
        if len(texts) != 6:
            raise InputError(f"Six angles are required, a12 a13 a14 a23 a24 a34, but there are {len(texts)}.")
        texts = [re.sub(r"(?<=\d),(?=\d)", ".", text).rstrip(",") for text in texts]
        for name, text in zip(EDGE_NAMES, texts, strict=True):
            if len(parse_list(text, coxeter)) != 1:
                raise InputError(f"{name}: {quoted(text)} is a list; give one angle.")
    return State(page="tetrahedron", angles=lists.read_six(";".join(texts), coxeter))


def _query(link: str) -> str:
    query = links.query_of(link.strip())
    if "=" not in query:
        raise InputError(f"{quoted(link)} is no link of the page. One looks like “?n=6&gamma=2pi/5”.")
    return query


def _state(args: Namespace) -> State:
    """The polyhedron that the flags describe. Any doubt about them goes to standard error."""
    given = {name: text for name in ("n", *FAMILIES) if (text := getattr(args, name, None)) is not None}
    source, link, note = getattr(args, "source", None), getattr(args, "link", None), ""
    problems: list[str] = []
    whole = [flag for flag, value in (("from", source), ("link", link)) if value is not None]
    if whole and len(flags := [*whole, *given]) > 1:
        raise InputError(f"--{flags[0]} holds the whole prism, so --{flags[1]} cannot go with it.")
    if getattr(args, "angles", None):
        if given or whole:
            raise InputError("Give either a tetrahedron's six angles or a prism's flags, not both.")
        state = _tetrahedron(args.angles, args.coxeter)
    elif link is not None:
        state, problems = links.read(_query(link), MAX_SIDES)
    elif source is not None:
        link, note = stored.read(Path(source).read_bytes())
        state, problems = links.read(link, MAX_SIDES)
        if args.command == "figure":  # a file gives the polyhedron, and only a link gives the view too
            state = replace(state, view="curves", piece=None, ell=None)
    else:
        shape, problems = lists.read_shape(given, MAX_SIDES, coxeter=args.coxeter)
        state = State(shape=shape)
    if problems:
        raise InputError(problems[0])
    _note(unit_warning(state.page_angles, command=True) if source is None else note)
    return state


def _kind(path: Path, kinds: tuple[str, ...]) -> str:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in kinds:
        raise InputError(f"{quoted(path.name)} must end in one of .{', .'.join(kinds)}.")
    return kind


def _serve(args: Namespace) -> None:
    from explorer.serving.server import serve

    serve(args.host, args.port, not args.no_browser, args.num_procs, args.allow_websocket_origin)


def _solve(args: Namespace) -> None:
    state = _state(args)
    sys.stdout.write(report.as_json(state) if args.json else summary.as_text(state, _encoding()))


def _certify(args: Namespace) -> None:
    state = _state(args)
    with Progress() as progress:
        proof = prove(state, args.digits, progress)
    if args.json:
        sys.stdout.write(report.proof_as_json(state, proof))
    else:
        zero = any(not angle.amount for angle in state.page_angles)
        sys.stdout.write(proofs.statement(proof, state.page, summary.angles_used(state), zero))


def _with_edge(state: State, name: str) -> State:
    """The state with the sliders on the edge that `--vary` names: gamma, or gamma3."""
    if not re.fullmatch(r"(alpha|beta|gamma)\d*", name):
        raise InputError(f"--vary: {quoted(name)} is not an angle of a prism, such as gamma or beta3.")
    edge = links.FIELDS["edge"].read(f"{name}{state.edge.side + 1}" if name in FAMILIES else name)
    if edge.side >= state.shape.n:
        raise InputError(f"--vary: {quoted(name)} is beyond the prism's {state.shape.n} sides.")
    if name not in FAMILIES:  # one edge moves alone
        state = actions.apply(state, "mode", "edges")
    return replace(state, edge=edge)


def _save(path: Path, content: bytes, state: State) -> None:
    path.write_bytes(content)
    print(f"Wrote {path}, for {summary.angles_used(state)}")


def _figure(args: Namespace) -> None:
    kind, state = _kind(args.output, files.FIGURES), _state(args)
    if state.page == "tetrahedron" and (args.view or args.vary or args.map or args.colour):
        raise InputError("--view, --vary, --map and --colour are for a prism, and this is a tetrahedron.")
    if args.vary:
        state = replace(_with_edge(state, args.vary), view="angle")
    if args.map or args.colour:
        state = replace(state, view="map", map=args.map or state.map, colour=args.colour or state.colour)
    state = replace(state, view=args.view or state.view)
    if state.view == "curves" and args.link is None:
        solid_of(
            state
        )  # the paper's figure needs its polyhedron; the other views also show why there is none
    _save(args.output, files.render(state, kind), state)


def _export(args: Namespace) -> None:
    kind = _kind(args.output, files.DATA)
    if args.size and kind != "stl":
        raise InputError("--size is for an .stl file.")
    state = _state(args)
    _save(
        args.output,
        files.render(state, "pieces.stl" if kind == "stl" and args.pieces else kind, args.size),
        state,
    )


def _table(args: Namespace) -> None:
    kind = args.output and _kind(args.output, ("csv", "tex"))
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
    _note(sheet.note)
    _note(" ".join(warnings[:1]) + f" {len(warnings) - 1:,} more rows are in doubt." * (len(warnings) > 1))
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
    "figure": _figure,
    "export": _export,
    "table": _table,
}
