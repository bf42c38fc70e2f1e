"""The polyhedron that a command's flags describe, and the kind of file that they ask for."""

import re
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from explorer.errors import InputError, quoted
from explorer.export import stored
from explorer.model.state import EDGE_NAMES, FAMILIES, State
from explorer.parsing import links, lists
from explorer.parsing.angles import unit_warning
from explorer.parsing.lists import parse_list
from hypcore.prism import MAX_SIDES


def print_note(text: str) -> None:
    """Print a doubt on standard error, if there is one."""
    if text:
        print(f"prism-explorer: note: {text}", file=sys.stderr)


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


def state_of(args: Namespace) -> State:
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
    print_note(unit_warning(state.page_angles, command=True) if source is None else note)
    return state


def kind_of(path: Path, kinds: tuple[str, ...]) -> str:
    """A file's ending, which must be one of these."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in kinds:
        raise InputError(f"{quoted(path.name)} must end in one of .{', .'.join(kinds)}.")
    return kind
