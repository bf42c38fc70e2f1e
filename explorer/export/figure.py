"""The page's plots as figures for print, drawn by Matplotlib with no display.

Matplotlib's settings are global, so the page has these drawn in a worker process.
"""

import io
import re
import unicodedata
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from explorer.content import palette, wording
from explorer.model.state import FAMILIES, State
from explorer.plots import ranges
from explorer.plots.against_ell import EllPlots
from explorer.plots.maps import map_plot
from explorer.scans import maps
from explorer.view_input import SlowResults, ViewInput
from explorer.wire.messages import Heat, Mark, Plot
from hypcore import Prism
from hypcore.prism import profile_of

#: Matplotlib's own defaults come first, so that nothing is left of the user's matplotlibrc.
_STYLE: Any = [
    "default",
    {
        "font.family": "STIXGeneral",
        "mathtext.fontset": "stix",
        "font.size": 11,
        "axes.titlesize": 11,
        "axes.linewidth": 0.7,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "prism-explorer",
    },
]
#: Dashes tell the thin curves apart without colour, and hatching the map's classes.
_DASHES, _HATCHES = ("--", "-."), ("", "////", "xxxx")
_MARKERS = {"circle": "o", "diamond": "d", "square": "s"}
_ROOT_TITLES = {
    "ultraparallel": r"$\ell^{\star}$ =",
    "meeting": r"$\theta^{\star}$ =",
    "parallel": "The bases are",
}


def _draw(axes: Axes, plot: Plot) -> None:
    x, y, bold = plot["x"], plot["y"], plot["bold"]
    axes.set(xlim=(x["start"], x["end"]), ylim=(y["start"], y["end"]), ylabel=f"${y['tex']}$")
    axes.set_xlabel(x["tex"] and f"${x['tex']}$")
    if y["start"] < 0:
        axes.axhline(0, color=palette.LIGHT.muted, linewidth=0.7)
    if right := plot.get("right"):
        scale = axes.twinx()
        scale.set(ylim=(right["start"], right["end"]), yticks=right["ticks"], ylabel=right["plain"])
        scale.yaxis.set_major_formatter("{x:zg}°")
        scale.spines.right.set_visible(True)
    for band in plot["bands"]:
        axes.axvspan(band["start"], band["end"], color=band["colour"], hatch=band["hatch"], alpha=0.15)
    for i, thin in enumerate(plot["thin"]):
        axes.plot(thin["x"], thin["y"], _DASHES[i % len(_DASHES)], color=thin["colour"])
    axes.plot(bold["x"], bold["y"], color=bold["colour"])
    for mark in plot["marks"]:
        _draw_mark(axes, mark)


def _draw_mark(axes: Axes, mark: Mark) -> None:
    point, colour = (mark["x"], mark["y"]), mark["colour"]
    # The font has no subscript digits, so T₁ is set as mathematics.
    label = re.sub(
        r"(\w)([₀-₉]+)", lambda m: f"${m[1]}_{{{unicodedata.normalize('NFKC', m[2])}}}$", mark["label"] or ""
    )
    if mark["rule"]:
        axes.axvline(mark["x"], color=colour, linewidth=0.7, linestyle="--")
    if mark["size"]:
        axes.plot(
            *point, _MARKERS[mark["shape"]], color=colour, markersize=0.6 * mark["size"], markeredgecolor="w"
        )
        axes.annotate(label, point, xytext=(4, 4), textcoords="offset points", color=colour, fontsize=9)
    else:
        plate = {"color": "w", "alpha": 0.8, "pad": 0.5}
        axes.annotate(label, point, ha="center", va="center", color=colour, fontsize=9, bbox=plate)


def _draw_heat(figure: Figure, axes: Axes, heat: Heat, end: float) -> None:
    values, extent = heat["values"], (0, end, 0, end)
    if not heat["classes"]:
        image = axes.imshow(values, origin="lower", extent=extent, vmin=0, vmax=heat["high"])
        figure.colorbar(image, label=heat["name"], shrink=0.85)
        return
    keys = []
    for k, (name, colour, hatch) in enumerate(zip(heat["classes"], heat["palette"], _HATCHES, strict=True)):
        axes.contourf(
            values == k + 0.5, [0.5, 1.5], origin="lower", extent=extent, colors=colour, hatches=[hatch]
        )
        keys.append(Patch(facecolor=colour, hatch=hatch, label=name))
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False, fontsize=10)


def _saved(figure: Figure, kind: str) -> bytes:
    file = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
    figure.savefig(file, format=kind, dpi=300, metadata=undated.get(kind))
    return file.getvalue()


@matplotlib.style.context(_STYLE)
def paper_figure(prism: Prism, kind: str) -> bytes:
    """The paper's two plots, as "svg", "pdf" or "png". The same prism gives the same bytes."""
    profile, figure = profile_of(prism), Figure(figsize=(7.2, 2.9), layout="constrained")
    plots = EllPlots(ViewInput(State()), profile, ranges.paper_window(profile, margin=1.1), samples=1200)
    left, right = figure.subplots(1, 2)
    _draw(left, plots.pieces("volume"))
    _draw(right, plots.dphi())
    left.set_title(
        rf"$\mathrm{{Vol}}\,\Pi_{{{prism.n}}}$ = {wording.fixed(prism.volume, prism.volume_error, 6)}"
    )
    right.set_title(f"{_ROOT_TITLES[prism.bases]} {wording.between_bases(prism, 6)}")
    return _saved(figure, kind)


@matplotlib.style.context(_STYLE)
def map_figure(state: State, kind: str) -> bytes:
    """The state's map, at twice the page's resolution, as "svg", "pdf" or "png"."""
    spec = maps.MapSpec.of(state)
    found = maps.scan(spec, 2 * maps.FINE, maps.end_for(spec, spec.here(state)))
    plot, heat = map_plot(ViewInput(state, slow=SlowResults(fine_map=found)))
    figure = Figure(figsize=(4.8, 5.0 if spec.monotonicity else 4.2), layout="constrained")
    axes = figure.subplots()
    _draw_heat(figure, axes, heat, found.end)
    _draw(axes, plot)
    what = r"$\partial\Phi/\partial\ell$" if spec.monotonicity else "The volume"
    axes.set_title(rf"{what} for $n = {spec.n}$, $\{FAMILIES[spec.third_family]}$ = {spec.third.in_degrees}")
    return _saved(figure, kind)
