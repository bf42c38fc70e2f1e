"""The `prism-explorer` command. Panel, VTK and Matplotlib are imported only by what needs them."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NoReturn

from explorer.export import report
from explorer.model import links
from explorer.model.angles import InputError, parse_list, parse_whole, quoted
from explorer.model.state import EDGE_NAMES, FAMILIES, State
from hypcore import GeometryError
from hypcore.prism.solid import MAX_SIDES

_ANGLES = "Angles: 72, 72deg, 2pi/5 or 1.2566rad. Bare numbers are degrees."


class _Parser(argparse.ArgumentParser):
    """Errors are one line."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"prism-explorer: {message}\n")


def _words(argv: Sequence[str]) -> list[str]:
    """A space before `-pi/3` keeps it from passing for a flag, so that the angle parser can refuse it."""
    return [f" {word}" if re.match(r"-(\.?\d|pi|π|inf|nan)", word, re.IGNORECASE) else word for word in argv]


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        try:
            return parse_whole(text, low, high)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


def _parser() -> _Parser:
    parser = _Parser(
        prog="prism-explorer",
        description="See the volume of a hyperbolic prism. With no command, serve the dashboard.",
    )
    add = parser.add_argument
    add("--port", type=_whole(0, 65535), help="default: 5006, or a free one if that is taken")
    add("--host", default="127.0.0.1", help="default: this machine only; 0.0.0.0 admits the network")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--num-procs", type=_whole(1, 256), default=1, metavar="N", help="serve with N processes")
    add("--allow-websocket-origin", action="append", default=[], metavar="HOST[:PORT]", help="a proxy's name")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, epilog=_ANGLES)

    solve = command("solve", "print a prism's volume")
    tetrahedron = command("tetrahedron", "print a tetrahedron's volume, lengths and Jacobian")
    figure = command("figure", "draw the paper's two plots, as .svg, .pdf or .png")
    export = command("export", "write the curves (.csv), the result (.json) or a mesh (.stl, .vtp)")
    for sub in (solve, figure, export):
        sub.add_argument("--n", help="the number of sides (default: the length of a list, or 5)")
        for name, where in zip(
            FAMILIES, ("the top (90)", "the bottom (60)", "the vertical edges (72)"), strict=True
        ):
            sub.add_argument(f"--{name}", metavar="ANGLES", help=f"one angle or a list of n, at {where}")
        sub.add_argument("--from", dest="source", metavar="FILE", help="an exported .json, instead of angles")
    for edge in EDGE_NAMES:
        tetrahedron.add_argument(
            edge, metavar=edge.upper(), help=f"from vertex {edge[1]} to vertex {edge[2]}"
        )
    for sub in (solve, tetrahedron):
        sub.add_argument("--json", action="store_true", help="print JSON, in radians")
    for sub in (figure, export):
        sub.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")
    export.add_argument("--pieces", action="store_true", help="in an .stl, the pieces pulled apart")
    return parser


def _state(args: argparse.Namespace) -> State:
    if args.command == "tetrahedron":
        texts = [re.sub(r"(?<=\d),(?=\d)", ".", getattr(args, name)) for name in EDGE_NAMES]
        for name, text in zip(EDGE_NAMES, texts, strict=True):
            if len(parse_list(text)) != 1:
                raise InputError(f"{name}: {quoted(text)} is a list; give one angle.")
        return State(page="tetrahedron", angles=links.FIELDS["angles"].read(";".join(texts)))
    given = {name: getattr(args, name) for name in ("n", *FAMILIES) if getattr(args, name) is not None}
    if args.source is None:
        shape, problems = links.read_shape(given, MAX_SIDES)
        state = State(shape=shape)
    elif given:
        raise InputError(f"--from holds the whole prism, so --{next(iter(given))} cannot go with it.")
    else:
        state, problems = links.read(report.link_from_json(Path(args.source).read_bytes()), MAX_SIDES)
    if problems:
        raise InputError(problems[0])
    return state


def _run(args: argparse.Namespace) -> None:
    if args.command is None:
        from explorer.serving.server import serve

        serve(args.host, args.port, not args.no_browser, args.num_procs, args.allow_websocket_origin)
    elif args.command in ("solve", "tetrahedron"):
        sys.stdout.write((report.as_json if args.json else report.as_table)(_state(args)))
    else:
        from explorer.export import files

        kind = args.output.suffix.lower().removeprefix(".")
        kinds = files.FIGURES if args.command == "figure" else files.DATA
        if kind not in kinds:
            raise InputError(f"{quoted(args.output.name)} must end in one of .{', .'.join(kinds)}.")
        pieces = kind == "stl" and args.pieces
        args.output.write_bytes(files.render(_state(args), "pieces.stl" if pieces else kind))
        print(f"Wrote {args.output}")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. The status is 2 for input that cannot be used, and 1 if the system refuses."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy code page has no ℓ
    try:
        _run(_parser().parse_args(_words(sys.argv[1:] if argv is None else argv)))
        sys.stdout.flush()
    except (InputError, GeometryError) as error:
        print(f"prism-explorer: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # as under `| head`; keep the interpreter from flushing into it again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"prism-explorer: {place}{error.strerror or error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
