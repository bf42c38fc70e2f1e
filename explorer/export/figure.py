"""The paper's two-panel figure for any prism, by Matplotlib, with no display."""

import io

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from explorer.content import palette, wording
from explorer.model import ranges
from hypcore import Prism
from hypcore.curves.profile import Profile

_DASHES = ("-", "--", "-.", ":")
_OWN = {
    "ultraparallel": r"$\ell^{\star}$ = ",
    "meeting": r"$\theta^{\star}$ = ",
    "parallel": "The bases are ",
}
_MOST_CURVES, _MOST_NAMED = 64, 8


@mpl.rc_context(
    {
        "font.family": "STIXGeneral",
        "mathtext.fontset": "stix",
        "font.size": 11,
        "axes.linewidth": 0.7,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "prism-explorer",
    }
)
def paper_figure(prism: Prism, kind: str) -> bytes:
    """The file's content, as "svg", "pdf" or "png". The same prism gives the same bytes."""
    profile, ink = Profile.of(prism), palette.LIGHT
    t, past_zero = profile.ell, profile.tilted and not prism.ell
    window = ranges.ell_window(t, past_zero, [1.1 * root.ell for root in prism.roots])
    ell, pieces = ranges.ell_samples(window, 600), np.unique(profile.twins)[:_MOST_CURVES]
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
    file = io.BytesIO()
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
    figure.savefig(file, format=kind, dpi=300, metadata=undated.get(kind))
    return file.getvalue()
