"""Figures by Matplotlib, with no display. They change its global settings for a while, so the page has
them drawn in a helper process."""

import io
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from explorer.content import palette, wording
from explorer.model.state import FAMILIES, State
from explorer.plots import ranges
from explorer.scans import maps
from hypcore import Prism
from hypcore.prism.solid import profile_of

_DASHES = ("-", "--", "-.", ":")
_HATCHES = ("", "////", "xxxx")
_OWN = {
    "ultraparallel": r"$\ell^{\star}$ = ",
    "meeting": r"$\theta^{\star}$ = ",
    "parallel": "The bases are ",
}
_MOST_CURVES, _MOST_NAMED = 64, 8


_STYLE: Any = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 11,
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "prism-explorer",
}


@mpl.rc_context(_STYLE)
def paper_figure(prism: Prism, kind: str) -> bytes:
    """The paper's two plots, as "svg", "pdf" or "png". The same prism gives the same bytes."""
    profile, ink = profile_of(prism), palette.LIGHT
    t, past_zero = profile.default_t, profile.bases_can_meet and not prism.ell
    window = ranges.ell_window(t, past_zero, [1.1 * root.ell for root in prism.roots])
    ell, pieces = ranges.ell_samples(window, 600), np.unique(profile.first_equal)[:_MOST_CURVES]
    figure = Figure(figsize=(7.2, 2.9), layout="constrained")
    left, right = figure.subplots(1, 2)

    for i, (k, curve) in enumerate(zip(pieces, profile.curves("volume", ell, pieces), strict=True)):
        colour = palette.piece_colour(k)
        left.plot(ell, curve, color=colour, linestyle=_DASHES[i % len(_DASHES)], label=f"$T_{{{k + 1}}}$")
        left.plot(t, prism.pieces[k].volume, "o", color=colour, markersize=4)
    if 1 < len(pieces) <= _MOST_NAMED:
        left.legend(frameon=False, ncols=2, fontsize=9)
    left.set_ylabel(r"$\mathrm{Vol}\,T_k$")
    left.set_title(
        rf"$\mathrm{{Vol}}\,\Pi_{{{prism.n}}}$ = {wording.fixed(prism.volume, prism.volume_error, 6)}"
    )

    right.axhline(0, color=ink.muted, linewidth=0.7)
    dphi = profile.dphi(ell)
    right.plot(ell, dphi, color=ink.ink)
    if not prism.ell:
        right.plot(t, 0, "o", color=ink.ink, markersize=4.5)
        right.set_ylim(ranges.heights(ranges.about_zero(dphi), []))
    for root in prism.roots:
        right.plot(
            root.ell, 0, "o", color=ink.ink, markersize=4.5, markerfacecolor="w" if root.reason else ink.ink
        )
    right.set_ylabel(r"$\partial\Phi/\partial t$" if past_zero else r"$\partial\Phi/\partial\ell$")
    right.set_title(_OWN[prism.bases] + wording.between_bases(prism, 6))

    for axes in (left, right):
        axes.axvline(t, color=ink.muted, linewidth=0.7, linestyle="--")
        axes.set(xlim=window, xlabel=r"$t$: $-\theta$, then $\ell$" if past_zero else r"$\ell$")
        axes.title.set_fontsize(11)
    return _saved(figure, kind)


def _saved(figure: Figure, kind: str) -> bytes:
    file = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
    figure.savefig(file, format=kind, dpi=300, metadata=undated.get(kind))
    return file.getvalue()


@mpl.rc_context(_STYLE)
def map_figure(state: State, kind: str) -> bytes:
    """The state's map, likewise. Its classes are hatched, for print."""
    spec, ink = maps.MapSpec.of(state), palette.LIGHT.ink
    here = spec.here(state)
    found = maps.scan(spec, 2 * maps.FINE, maps.end_for(spec, here))
    degrees, values = found.grid.degrees, found.grid.values
    figure = Figure(figsize=(4.8, 5.2 if spec.monotonicity else 4.2), layout="constrained")
    axes = figure.subplots()
    axes.plot(*found.border.T, color=ink, linewidth=1.5)
    axes.plot(*here, "D", color="#ff3b30", markeredgecolor="w")
    if spec.monotonicity:
        keys: list[Patch | Line2D] = []
        for level, (name, colour) in enumerate(palette.TRENDS.items()):
            axes.contourf(
                degrees, degrees, values == level, [0.5, 1.5], colors=colour, hatches=[_HATCHES[level]]
            )
            keys.append(Patch(facecolor=colour, hatch=_HATCHES[level], label=name))
        keys.append(Line2D([], [], color=ink, linewidth=1.5, label="the theorem applies"))
        figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False, fontsize=10)
    else:
        image = axes.imshow(values, origin="lower", extent=(0, found.end, 0, found.end), vmin=0)
        figure.colorbar(image, label="volume", shrink=0.85)
    for name, at in found.names.items() if not spec.monotonicity else []:
        axes.text(
            *at, name, ha="center", va="center", fontsize=9, bbox={"color": "w", "alpha": 0.8, "pad": 1}
        )
    x, y, third = (FAMILIES[family] for family in (spec.x, spec.y, 3 - spec.x - spec.y))
    axes.set(xlim=(0, found.end), ylim=(0, found.end))
    axes.set(xlabel=rf"$\{x}$ (degrees)", ylabel=rf"$\{y}$ (degrees)")
    what = r"$\partial\Phi/\partial\ell$" if spec.monotonicity else "The volume"
    axes.set_title(rf"{what} for $n = {spec.n}$, $\{third}$ = {spec.third.in_degrees}", fontsize=11)
    return _saved(figure, kind)
