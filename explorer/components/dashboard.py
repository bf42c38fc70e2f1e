"""The whole dashboard as a Panel component."""

from collections import deque
from collections.abc import Hashable
from typing import Any, Self

import param

from explorer.content import tour
from explorer.errors import InputError
from explorer.export import files, stored
from explorer.model.background import EXPORTS
from explorer.model.results import prism_result, shape_of
from explorer.model.state import MAX_PAGE_SIDES, Shape, State
from explorer.pages import actions, whole
from explorer.parsing import links
from explorer.parsing.angles import unit_warning
from explorer.plots.chart import PLACES
from explorer.plots.frame import Frame
from explorer.wire.messages import Extras, Request, Values
from hypcore import GeometryError, Prism

from .base import Connected

_MOST_EXPORTS = 12


class Dashboard(Connected):
    """See `explorer.dashboard`."""

    query = param.String(doc="The query of the link to what the page shows.")
    prism = param.ClassSelector(class_=Prism, doc="The prism; None if the angles give none.")

    TEMPLATE, PLOTS = "page.html", PLACES

    def __init__(self, query: str = "", prism: Prism | None = None, **params: Any) -> None:
        super().__init__(**{"margin": 0, **params})
        self._wanted: deque[tuple[State, str]] = deque()
        self._exports = 0
        self._camera: Extras = {}
        #: The prism last given, with its shape: it stays the `prism` until the angles change.
        self._given: tuple[Shape, Prism] | None = None
        self._published: dict[str, object] = {}
        self._load(query)
        self._publish()
        self.param.watch(self._follow, ["query", "prism"])
        if prism is not None:
            self.prism = prism

    def clone(self, *objects: Any, **params: Any) -> Self:
        """`query` holds the whole state, so the old `prism` must not override a new one."""
        return super().clone(*objects, **{"prism": None, **params})

    def receive(self, request: Request) -> None:
        super().receive(request)
        self._publish()

    def _publish(self) -> None:
        """Bring the parameters up to the state."""
        state = self._frame.state
        given = self._given[1] if self._given and self._given[0] == state.shape else None
        self._published = {"query": links.write(state), "prism": given or prism_result(state.shape).prism}
        self.param.update({name: new for name, new in self._published.items() if getattr(self, name) != new})

    def _follow(self, *events: param.parameterized.Event) -> None:
        """Bring the state up to parameters that someone else has set."""
        changed = {event.name: event.new for event in events if event.new != self._published[event.name]}
        if not changed:
            return
        try:
            if "query" in changed:
                self._load(changed["query"])
            if "prism" in changed:
                self._take(changed["prism"])
            self._refresh()
        finally:
            self._publish()

    def _take(self, prism: Prism | None) -> None:
        if prism is None:
            raise ValueError(
                "The page cannot be moved to no prism. Set `query` to show angles that give none."
            )
        if prism.n > MAX_PAGE_SIDES:
            raise ValueError(f"The dashboard takes up to {MAX_PAGE_SIDES} sides, not {prism.n:,}.")
        self._given = shape_of(prism), prism
        self._frame.state, self._notice = actions.show_shape(self._frame.state, self._given[0]), {}

    def _show(self, frame: Frame) -> Values:
        return whole.show(frame)

    def _step_key(self, frame: Frame) -> Hashable | None:
        return (links.write(frame.state), frame.hand, frame.theme, frame.memory()) if frame.live else None

    def _act(self, name: str, text: str) -> None:
        if name == "load" or (name == "hello" and text):
            self._load(text)
        elif name == "open":
            self._load(*stored.read(text))
        elif name == "export" and text in files.KINDS:
            if len(self._wanted) >= _MOST_EXPORTS:
                raise InputError(
                    f"{_MOST_EXPORTS} exports are under way. Ask for this one when they are done."
                )
            self._wanted.append((self._frame.state, text))
        else:
            before = self._frame.state.tour
            super()._act(name, text)
            if self._frame.state.tour != before:
                self._aim("")

    def _load(self, link: str, note: str = "") -> None:
        query = links.query_of(link)
        self._frame.state, problems = links.read(query)
        if self._frame.state.tour or links.camera_in(query):
            self._aim(query)
        if not query.startswith("v="):  # otherwise it is the page's own
            note = unit_warning(self._frame.state.page_angles)
        self._note("Part of the link was left out." * bool(problems), *problems, note)

    def _aim(self, query: str) -> None:
        """Put the camera where a link says, or else where the tour's step does. The tour ends as it began."""
        step = tour.STEPS[(self._frame.state.tour or 1) - 1]
        self._camera = (
            {"camera": camera} if (camera := links.camera_in(query) or links.camera_in(step.link)) else {}
        )

    def _extras(self) -> Extras:
        camera, self._camera = self._camera, {}
        return camera | self._file()

    def _file(self) -> Extras:
        """The next export, if it is ready. The others wait their turn."""
        if not self._wanted:
            return {}
        state, kind = self._wanted[0]
        file: Extras = {}
        try:
            content = self._frame.background.get(files.render_aside, state, kind, self._exports, lane=EXPORTS)
            if content is None:
                return {}
            file = {"filename": f"{state.page}{'-' if '.' in kind else '.'}{kind}", "file": content}
        except (GeometryError, InputError, OSError) as error:
            self._note(f"Nothing to export. {error}")
        except Exception:
            self._wanted.clear()
            raise
        self._wanted.popleft()
        self._exports += 1
        self._frame.background.pending |= bool(self._wanted)
        return file
