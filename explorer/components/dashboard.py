"""The whole dashboard as a Panel component."""

from typing import Any

from explorer.export import files, report
from explorer.model import links
from explorer.model.angles import InputError
from explorer.model.state import State
from explorer.pages import whole
from explorer.plots.chart import PLACES
from explorer.plots.frame import Frame
from explorer.wire.messages import Extras, Values
from hypcore import GeometryError

from .base import Connected


class Dashboard(Connected):
    """See `explorer.dashboard`."""

    TEMPLATE, PLOTS = "page.html", PLACES

    def __init__(self, link: str = "", **params: Any) -> None:
        super().__init__(**{"margin": 0, **params})
        self._wanted: tuple[State, str] | None = None
        self._camera: Extras = {}
        self._load(link)

    def _show(self, frame: Frame) -> Values:
        return whole.show(frame)

    def _act(self, name: str, text: str) -> None:
        if name == "load" or (name == "hello" and text):
            self._load(text)
        elif name == "open":
            self._load(report.link_from_json(text))
        elif name == "export" and text in files.KINDS:
            self._wanted = self._frame.state, text
        else:
            super()._act(name, text)

    def _load(self, link: str) -> None:
        query = links.query_of(link)
        self._frame.state, problems = links.read(query)
        self._camera = {"camera": camera} if (camera := links.camera_in(query)) else {}
        self._notice = {"notice": "Part of the link was left out. " + " ".join(problems)} if problems else {}

    def _extras(self) -> Extras:
        camera, self._camera = self._camera, {}
        return camera | self._file()

    def _file(self) -> Extras:
        if self._wanted is None:
            return {}
        (state, kind), self._wanted = self._wanted, None
        try:
            content = self._frame.background.get(files.render, state, kind)
        except (GeometryError, InputError, OSError) as error:
            self._notice = {"notice": f"Nothing to export. {error}"}
            return {}
        if content is None:
            self._wanted = state, kind
            return {}
        return {"filename": f"{state.page}.{kind}".replace(".pieces", "-pieces"), "file": content}
