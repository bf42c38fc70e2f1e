"""What the components share: a request comes in, the state moves on, and what changed goes back.

The controls are the browser's own rather than Panel widgets, which would each be a model to build,
lay out and synchronise. Native ones come with keyboard and screen-reader support, and a drag is one
small message each way. The next is not sent before the last is answered, so no backlog can form.
"""

import logging
from collections.abc import Hashable
from typing import Any, ClassVar, Self

import panel as pn
from panel.util.parameters import get_params_to_inherit
from panel.viewable import Children

from explorer import workarounds
from explorer.content import palette
from explorer.errors import InputError
from explorer.model.state import EDGE_NAMES, FAMILIES, State
from explorer.pages import actions
from explorer.parsing import links
from explorer.parsing.angles import parse_angle, unit_warning
from explorer.parsing.lists import parse_list
from explorer.plots.chart import Charts
from explorer.plots.frame import Frame
from explorer.scene.meshes import graticule
from explorer.wire.encoding import Encoded, changes, encoded
from explorer.wire.messages import Constants, Extras, Request, Values

from . import steps
from .markup import markup

_TYPED = (*FAMILIES, *EDGE_NAMES)
_LOG = logging.getLogger(__name__)


class Connected(workarounds.Component):
    """A subclass names its template, and says what it shows."""

    plots = Children()

    TEMPLATE: ClassVar[str]
    PLOTS: ClassVar[int]
    #: In pixels, unless another is given; None leaves it to the style sheet.
    HEIGHT: ClassVar[int | None] = None

    def __init__(self, **params: Any) -> None:
        served = pn.state.curdoc is not None and pn.state.curdoc.session_context is not None
        constants: Constants = {
            "markup": markup(self.TEMPLATE),
            "colours": [*palette.PIECES, palette.POLAR],
            "graticule": graticule(),
            "tex": workarounds.load_scripts(served),
            "served": served,
            "link_names": links.NAMES,
        }
        charts = Charts(self.PLOTS)
        if "width" not in params:
            params.setdefault("sizing_mode", "stretch_width")
        if params.get("sizing_mode") not in ("stretch_both", "stretch_height"):
            params.setdefault("height", self.HEIGHT)
        super().__init__(constants, plots=charts.places, **params)
        self._charts = charts
        self._sent: Encoded = {}
        self._frame = Frame(State())
        self._system_dark = self._greeted = False
        self._notice: Values = {}

    def clone(self, *objects: Any, **params: Any) -> Self:
        """A copy with plots and a state of its own."""
        inherited = {name: value for name, value in get_params_to_inherit(self).items() if name != "plots"}
        return type(self)(*objects, **inherited | params)

    def _show(self, frame: Frame) -> Values:
        raise NotImplementedError

    def _step_key(self, frame: Frame) -> Hashable | None:
        """All that `_show` depends on, if its values are worth keeping."""
        return None

    def _act(self, name: str, text: str) -> None:
        """Do what a control asks, or raise `InputError`."""
        if name not in ("hello", "dismiss"):
            self._frame.state = actions.apply(self._frame.state, name, text)
        if name.startswith(_TYPED):
            typed = parse_list(text) if name.endswith("-list") else [parse_angle(text)]
            self._note(unit_warning(typed))

    def _note(self, *sentences: str) -> None:
        self._notice = {"notice": " ".join(filter(None, sentences))} if any(sentences) else {}

    def _extras(self) -> Extras:
        return {}

    def receive(self, request: Request) -> None:
        frame, before, name = self._frame, self._frame.state, request["name"]
        frame.live, frame.hand = request["live"], frame.hand if name == "poll" else name
        if name == "hello":
            self._greeted = True
            workarounds.send_without_delay()
        with pn.io.hold():
            try:
                self._obey(name, request["text"])
                self._answer(request["id"], everything=name == "hello")
            except Exception:  # a fault of ours must not strand the page
                _LOG.exception("Could not apply %r to %s", name, links.write(before))
                frame.state = before
                self._notice = {"notice": "Something went wrong, so nothing was changed."}
                frame.background.pending = False
                self._send(request["id"], encoded(frame.shown, self._sent), {})

    def _obey(self, name: str, text: str) -> None:
        if name == "system-theme":
            self._system_dark = text == "dark"
        elif name != "poll":
            # Tabbing out of a refused cell picks the next edge, and must not hide why.
            if name not in ("edge", "hello"):
                self._notice = {}
            try:
                self._act(name, text)
            except InputError as error:
                self._notice = {"notice": str(error), "invalid": name}

    def _refresh(self) -> None:
        """Python has changed the state. A page that is not open yet will ask when it is."""
        self._frame.live = False
        if self._greeted:
            with pn.io.hold():
                self._answer(None)

    def _answer(self, request: str | None, everything: bool = False) -> None:
        frame, state = self._frame, self._frame.state
        dark = state.theme == "dark" or (state.theme == "auto" and self._system_dark)
        frame.theme, frame.background.pending = palette.DARK if dark else palette.LIGHT, False
        values, entries = self._step(dark)
        self._charts.prepare(values.get("plots", []), frame.theme, state.present)
        self._send(request, entries, self._extras(), everything)
        frame.shown = values

    def _step(self, dark: bool) -> steps.Step:
        """What to show. Unless it rests on this visitor's slow work, it may be another's or serve another."""
        frame, key = self._frame, self._step_key(self._frame)
        if key is not None and (step := steps.recall(key)):
            return step
        frame.background.consulted = False
        values = self._show(frame) | {"dark": dark}
        step = values, encoded(values, self._sent)
        if key is not None and not frame.background.consulted:
            steps.keep(key, step)
        return step

    def _send(self, request: str | None, entries: Encoded, extras: Extras, everything: bool = False) -> None:
        entries = entries | encoded(self._notice, {})
        text, buffer = changes(self._sent, entries, everything)
        self._sent, pending = entries, self._frame.background.pending
        self.send({"answers": request, "pending": pending, "values": text, "buffer": buffer, **extras})
