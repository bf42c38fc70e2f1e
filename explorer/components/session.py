"""One visitor: a message comes in, the state moves on, and what changed goes back."""

import json
import logging
import re
from typing import Any

import panel as pn

from explorer.content import palette, tour
from explorer.export import files as exports
from explorer.export import report
from explorer.model import links
from explorer.model.angles import InputError
from explorer.model.state import State
from explorer.pages import actions
from explorer.pages import tetrahedron as tetrahedron_page
from explorer.pages.prism import PrismPage
from explorer.plots.chart import Charts
from explorer.plots.frame import Frame, Values
from explorer.workarounds import load_scripts, send_without_delay
from hypcore import GeometryError

from .shell import Shell

_LOG = logging.getLogger(__name__)


class Session(Shell):
    """web/channel.js sends {name, text, live}, and each gets exactly one answer."""

    def __init__(self, link: str = "", tex: bool = True, **params: Any) -> None:
        start = re.sub(r"^[^?=]*\?|#.*", "", link)
        charts = Charts(self._map_clicked, tex)
        super().__init__(plots=charts.places, start=start, **params)  # type: ignore[no-untyped-call]
        self._greeted = False
        self._frame = Frame(State(), charts)
        self._prism_page = PrismPage()
        self._sent: Values = {}
        self._dark = False
        self._notice: Values = {}
        self._wanted: tuple[State, str] | None = None
        charts[0].clear()  # the first screen's plots go out with the document
        charts[1].clear()

    def _handle_msg(self, data: Any) -> None:
        message = data if isinstance(data, dict) else {}
        self._update(str(message.get("name")), str(message.get("text", "")), bool(message.get("live")), True)

    def _map_clicked(self, x: float, y: float) -> None:
        if 0 < x < 180 and 0 < y < 180:
            self._update("point", " ".join(f"{min(max(round(a), 1), 179)}deg" for a in (x, y)), False, False)

    def _update(self, name: str, text: str, live: bool, answer: bool) -> None:
        frame, before = self._frame, self._frame.state
        frame.live, frame.background.pending = live, False
        with pn.io.hold():
            try:
                self._act(name, text)
                values, file = self._values(), self._export()
            except Exception:  # a fault of ours must not strand the page
                _LOG.exception("Could not apply %r to %s", name, links.write(before))
                self._notice = {"notice": "Something went wrong, so nothing was changed."}
                frame.state, self._wanted, values, file = before, None, self._sent, {}
                frame.background.pending = name != "poll"  # the page asks once more, which redraws the plots
            self._send({**values, **self._notice}, answer, file)

    def _act(self, name: str, text: str) -> None:
        if name == "poll":
            return
        if name == "system-theme":
            self._dark = text == "dark"
            return
        if name != "edge":  # tabbing out of a refused cell picks the next edge, and must not hide why
            self._notice = {}
        try:
            if name == "hello":  # a new view: of the address in a tab, of the last state in a notebook
                self._sent = {}
                send_without_delay()
                if self.standalone or not self._greeted:
                    self._load(text)
                self._greeted = True
            elif name == "load":
                self._load(text)
            elif name == "open":
                self._load(report.link_from_json(text))
            elif name == "export" and text in exports.KINDS:
                self._wanted = self._frame.state, text
            elif name != "dismiss":
                self._frame.state = actions.apply(self._frame.state, name, text)
        except InputError as error:
            self._notice = {"notice": str(error), "invalid": name}

    def _load(self, link: str) -> None:
        self._frame.state, problems = links.read(link)
        if problems:
            self._notice = {"notice": "Part of the link was left out. " + " ".join(problems)}

    def _values(self) -> Values:
        frame, state = self._frame, self._frame.state
        dark = state.theme == "dark" or (state.theme == "auto" and self._dark)
        frame.theme = palette.DARK if dark else palette.LIGHT
        frame.charts.style = frame.theme, state.present
        values = self._prism_page.show(frame) if state.page == "prism" else tetrahedron_page.show(frame)
        values.update(page=state.page, model=state.model, theme=state.theme, present=str(int(state.present)))
        values.update(dark=dark, link=None if frame.live else links.write(state))
        if state.tour:
            step, last = tour.STEPS[state.tour - 1], state.tour == len(tour.STEPS)
            values["tour.count"] = f"{state.tour} of {len(tour.STEPS)}"
            values["tour.next"] = "Finish" if last else "Next"
            values.update({"tour.title": step.title, "tour.text": step.text, "tour.action": step.action})
        return values

    def _export(self) -> Values:
        if self._wanted is None:
            return {}
        state, kind = self._wanted
        try:
            content = self._frame.background.get(exports.render, state, kind)
        except (GeometryError, InputError, OSError) as error:
            self._wanted, self._notice = None, {"notice": f"Nothing to export. {error}"}
            return {}
        if content is None:
            return {}
        self._wanted = None
        return {"file": content, "filename": f"{state.page}.{kind}".replace(".pieces", "-pieces")}

    def _send(self, values: Values, answer: bool, file: Values) -> None:
        """The changes go as one string: Bokeh's serializer would walk through them value by value."""
        changed: Values = dict.fromkeys(self._sent.keys() - values.keys())
        changed.update((key, value) for key, value in values.items() if self._sent.get(key) != value)
        self._sent = values
        message = {"answer": answer, "pending": self._frame.background.pending, **file}
        if changed.get("mesh"):
            message["buffer"], changed["mesh"] = changed["mesh"]["buffer"], changed["mesh"]["sizes"]
        self._send_msg({**message, "values": json.dumps(changed, allow_nan=False, separators=(",", ":"))})


def open_dashboard(link: str = "") -> Session:
    """See `explorer.dashboard`."""
    served = pn.state.curdoc is not None and pn.state.curdoc.session_context is not None
    return Session(link, load_scripts(served), standalone=served, sizing_mode="stretch_width", margin=0)
