"""A Bokeh plot that is made once and redrawn. A redraw sends only the layers that changed."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import panel as pn
from bokeh import models
from bokeh.core.properties import field, value
from bokeh.events import Tap
from bokeh.models.annotations.geometry import Span as ZeroLine
from bokeh.models.annotations.legends import ColorBar
from bokeh.palettes import Viridis256

from explorer.content.palette import LIGHT, PIECES, Theme
from explorer.model.ranges import Span
from hypcore.base.arrays import Array

EMPTY = np.empty(0)
_FONT = "system-ui, sans-serif"


class Axis(NamedTuple):
    """An axis's name in TeX, and in plain text for the hover and for notebooks."""

    tex: str
    plain: str


class Mark(NamedTuple):
    """A labelled point. With no size it is only a label, on a plate; `rule` adds a vertical line."""

    x: float
    y: float
    colour: str
    label: str | None = None
    shape: str = "circle"
    size: float = 9
    rule: bool = False


class Lines(NamedTuple):
    """Thin curves [curve, point], each in the colour of a piece."""

    x: Array
    y: Array
    pieces: Sequence[int]


def _same(old: Any, new: Any) -> bool:
    if isinstance(new, np.ndarray):
        return old is new or (len(old) == len(new) and np.asarray(old).tobytes() == new.tobytes())
    return bool(old == new)


def _set(model: Any, **values: Any) -> None:
    """Bokeh ignores an unchanged value too, but only after validating it."""
    for name, new in values.items():
        if getattr(model, name) != new:
            setattr(model, name, new)


class Chart:
    """A bold curve with a hover, thin curves, marks, shaded bands and a zero line."""

    def __init__(self, tex: bool) -> None:
        self._tex = tex
        self.x, self.y = models.Range1d(), models.Range1d()
        self.plot = plot = models.Plot(x_range=self.x, y_range=self.y, toolbar_location=None)
        plot.update(
            sizing_mode="stretch_both", outline_line_color=None, min_border_right=14, min_border_top=8
        )
        self._axes = [models.LinearAxis(ticker=models.BasicTicker(desired_num_ticks=4)) for _ in "xy"]
        self._grids = [models.Grid(dimension=i, axis=axis) for i, axis in enumerate(self._axes)]  # type: ignore[arg-type]
        plot.update(below=[self._axes[0]], left=[self._axes[1]], center=self._grids)
        self._sources: dict[str, models.ColumnDataSource] = {}
        self._zero = ZeroLine(location=0, dimension="width")
        plot.add_layout(self._zero)

        colours = field("piece", models.LinearColorMapper(palette=PIECES, low=0, high=len(PIECES)))
        self._bands = self._layer("bands", models.VStrip(x0="x0", x1="x1", line_color=None, fill_alpha=0.09))
        self._bands.glyph.update(
            fill_color="colour", hatch_pattern="hatch", hatch_color="colour", hatch_alpha=0.25, hatch_scale=22
        )
        self._thin = self._layer(
            "thin", models.Segment(x0="x0", y0="y0", x1="x1", y1="y1", line_color=colours)
        )
        self._bold = self._layer("bold", models.Line(x="x", y="y", line_join="round"))
        self._rules = self._layer("marks", models.VSpan(x="x", line_alpha="rule", line_color="colour"))
        self._rules.glyph.line_dash = [4, 4]
        self._dots = self._layer("marks", models.Scatter(x="x", y="y", marker="shape", size="size"))
        self._dots.glyph.fill_color = "colour"
        self._labels = self._layer("marks", models.Text(x="x", y="y", text="label", text_color="colour"))
        self._labels.glyph.update(anchor=field("anchor"), padding=(4, 2), text_font=value(_FONT))
        self._labels.glyph.update(background_fill_alpha=field("plate"), border_radius=3)
        self._hover = models.HoverTool(renderers=[self._bold], mode="vline")
        self._hover.formatters = {"@x": "printf", "@y": "printf"}
        plot.add_tools(self._hover)
        self._style: tuple[Theme, bool] | None = None
        self._names: tuple[Axis, Axis] | None = None
        self._window: tuple[Span, Span] = (0, 1), (0, 1)
        self.style(LIGHT, False)
        self.clear()

    def _layer(self, name: str, glyph: Any) -> Any:
        if name not in self._sources:
            self._sources[name] = models.ColumnDataSource(name=name)
        return self.plot.add_glyph(self._sources[name], glyph)

    def _fill(self, name: str, **columns: Any) -> None:
        source = self._sources[name]
        if not source.data or not all(_same(source.data[key], values) for key, values in columns.items()):
            source.data = columns

    def style(self, theme: Theme, large: bool) -> None:
        """Take a theme's colours, and for a projector large type and thick lines."""
        if self._style == (theme, large):
            return
        self._style, scale = (theme, large), 1.45 if large else 1
        self.plot.update(background_fill_color=theme.paper, border_fill_color=theme.paper)
        self.plot.min_border_left = round(66 * scale)
        for axis, grid in zip(self._axes, self._grids, strict=True):
            axis.update(
                axis_line_color=theme.muted, major_tick_line_color=theme.muted, minor_tick_line_color=None
            )
            axis.update(major_label_text_color=theme.muted, axis_label_text_color=theme.ink, major_tick_in=0)
            axis.update(major_label_text_font=_FONT, major_label_text_font_size=f"{12 * scale:.0f}px")
            axis.update(axis_label_text_font_size=f"{14 * scale:.0f}px", axis_label_standoff=4)
            grid.grid_line_color = theme.grid
        self._zero.update(line_color=theme.muted, line_width=scale)
        self._bold.glyph.line_width = 4.5 if large else 2.5
        self._thin.glyph.line_width = self._rules.glyph.line_width = 2.5 if large else 1.3
        self._dots.glyph.line_color = self._labels.glyph.background_fill_color = theme.paper
        self._labels.glyph.text_font_size = f"{13 * scale:.0f}px"

    def frame(self, names: tuple[Axis, Axis], x: Span, y: Span) -> None:
        """Name the axes, and set their ranges."""
        if names != self._names:
            self._names = names
            for axis, name in zip(self._axes, names, strict=True):
                axis.axis_label = name.tex and (f"$${name.tex}$$" if self._tex else name.plain)
            self._name_hover(*names)
        self._window = x, y
        _set(self.x, start=x[0], end=x[1])
        _set(self.y, start=y[0], end=y[1])

    def _name_hover(self, x: Axis, y: Axis) -> None:
        self._hover.tooltips = [(x.plain, "@x{%.6g}"), (y.plain, "@y{%.6f}")]

    def held(self, names: tuple[Axis, Axis], x: Span) -> Span | None:
        """The present vertical range, if the plot already shows these axes over x."""
        return self._window[1] if (names, x) == (self._names, self._window[0]) else None

    def draw(
        self,
        x: Array = EMPTY,
        y: Array = EMPTY,
        colour: str = LIGHT.ink,
        marks: Sequence[Mark] = (),
        thin: Lines | None = None,
        bands: Sequence[tuple[float, float, str, str]] = (),
    ) -> None:
        """Replace what is drawn. A band is (start, end, colour, hatch). NaN leaves a gap in a curve."""
        _set(self._bold.glyph, line_color=colour)
        self._fill("bold", x=x, y=y)
        scale = 1.45 if self._style and self._style[1] else 1
        shown = [m._replace(size=m.size * scale) for m in marks if np.isfinite(m.x + m.y)]
        plates = [0 if mark.size else 0.85 for mark in shown]
        columns = {name: [getattr(m, name) for m in shown] for name in Mark._fields}
        self._fill("marks", anchor=[self._anchor(m) for m in shown], plate=plates, **columns)
        self._fill(
            "bands", **{k: [b[i] for b in bands] for i, k in enumerate(("x0", "x1", "colour", "hatch"))}
        )
        if thin is None:
            self._fill("thin", x0=EMPTY, y0=EMPTY, x1=EMPTY, y1=EMPTY, piece=EMPTY)
            return
        xs = np.broadcast_to(thin.x, thin.y.shape)
        piece = np.broadcast_to(np.array(thin.pieces)[:, None] + 0.5, xs.shape)
        segments = np.array(
            [xs[:, :-1], thin.y[:, :-1], xs[:, 1:], thin.y[:, 1:], piece[:, 1:]], dtype=np.float32
        )
        self._fill(
            "thin", **dict(zip(("x0", "y0", "x1", "y1", "piece"), segments.reshape(5, -1), strict=True))
        )

    def _anchor(self, mark: Mark) -> str:
        """The corner by which a label hangs: above and right of its point, unless the frame is near."""
        (left, right), (low, high) = self._window
        across, up = (mark.x - left) / (right - left), (mark.y - low) / (high - low)
        if not mark.size:
            return "bottom_center" if up < 0.1 else "center"
        return f"{'top' if up > 0.7 else 'bottom'}_{'right' if across > 0.72 else 'left'}"

    def clear(self) -> None:
        """Leave only the axes."""
        self.draw()


class MapChart(Chart):
    """A chart over a heat map of 0° to 180° both ways, which reports clicks."""

    def __init__(self, on_click: Callable[[float, float], None], tex: bool) -> None:
        super().__init__(tex)
        self._scale = models.LinearColorMapper(palette=Viridis256, nan_color="#00000000", low=0)
        heat = self._layer(
            "heat", models.Image(image="image", x=0, y=0, dw=180, dh=180, color_mapper=self._scale)
        )
        heat.level = "image"
        self._fill("heat", image=[])
        self._bar = ColorBar(color_mapper=self._scale, height=10, title="volume", background_fill_alpha=0)
        self._bar.update(title_text_font_style="normal", title_text_font=_FONT, major_label_text_font=_FONT)
        self.plot.add_layout(self._bar, "above")
        for axis, grid in zip(self._axes, self._grids, strict=True):
            grid.visible = False
            axis.update(ticker=models.FixedTicker(ticks=list(range(0, 181, 30))))
        words = models.CustomJSHover(code="return isNaN(value) ? 'no prism' : '≈ ' + value.toPrecision(2)")
        self._hover.update(renderers=[heat], mode="mouse", formatters={"@image": words})
        self._volumes: Array | None = None

        def clicked(event: Any) -> None:
            on_click(event.x, event.y)

        self.plot.on_event(Tap, clicked)

    def heat(self, volumes: Array, theme: Theme, large: bool) -> None:
        """Show [y, x] volumes."""
        size = "17px" if large else "12px"
        _set(self._bar, title_text_color=theme.ink, major_label_text_color=theme.muted)
        _set(self._bar, title_text_font_size=size, major_label_text_font_size=size)
        if volumes is not self._volumes:
            self._volumes = volumes
            self._sources["heat"].data = {"image": [volumes.astype(np.float32)]}
            self._scale.high = float(np.nanmax(volumes, initial=1e-3))

    def _name_hover(self, x: Axis, y: Axis) -> None:
        self._hover.tooltips = [(x.plain, "$x{0}"), (y.plain, "$y{0}"), ("volume", "@image{words}")]


class Charts:
    """The page's four places for a plot. Each plot is made when it is first needed."""

    def __init__(self, on_click: Callable[[float, float], None], tex: bool) -> None:
        self.places = [pn.Column(sizing_mode="stretch_both", margin=0) for _ in range(4)]
        self._on_click, self._tex = on_click, tex
        self._made: dict[int, Chart] = {}
        self.style = LIGHT, False

    def __getitem__(self, place: int) -> Chart:
        if place not in self._made:
            chart = self._made[place] = (
                MapChart(self._on_click, self._tex) if place == 3 else Chart(self._tex)
            )
            for model in chart.plot.references():
                model.syncable = False  # or a notebook echoes each change back, in a form that Bokeh rejects
            self.places[place].objects = [pn.pane.Bokeh(chart.plot, sizing_mode="stretch_both", margin=0)]
        self._made[place].style(*self.style)
        return self._made[place]

    @property
    def map(self) -> MapChart:
        """The last of them."""
        chart = self[3]
        assert isinstance(chart, MapChart)
        return chart
