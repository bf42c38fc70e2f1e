"""The plots against ℓ: the paper's two, and the three of the monotonicity view."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from explorer.content.palette import piece_colour
from explorer.content.wording import indexed
from explorer.model.results import PrismResult
from explorer.model.state import MAX_PAGE_SIDES
from explorer.plots import ranges
from explorer.view_input import Span, ViewInput
from explorer.wire.messages import Drawing, Scale
from hypcore.base.arrays import Array
from hypcore.prism.profile import Profile, Quantity

from .drawing import Axis, Band, Lines, Mark, draw

ELL = Axis(r"\ell", "ℓ")
_T = Axis(r"-\theta\ \leftarrow\ t\ \rightarrow\ \ell", "t")
_DPHI_T = Axis(r"\partial\Phi/\partial t", "∂Φ/∂t")
_DPHI = Axis(r"\partial\Phi/\partial\ell", "∂Φ/∂ℓ")
_NAMES = {
    "volume": Axis(r"\mathrm{Vol}\,T_k", "Vol Tₖ"),
    "mu": Axis(r"\mu_k", "μₖ (rad)"),
    "slope": Axis(r"\partial\mu_k/\partial\ell", "∂μₖ/∂ℓ"),
}
#: Points on the bold curve, and on all the thin ones together.
_BOLD, _THIN = 400, 1600
_MOST_NAMED = 8


class _Curves(NamedTuple):
    ell: Array
    bold: Array
    thin: Lines | None


def window(view: ViewInput, profile: Profile) -> Span:
    """The range of ℓ on the plots and the slider."""
    state = view.state
    others = [state.t_or(0.0)]
    if state.view == "monotonicity":
        turns = [stretch.start for stretch in profile.monotonicity.stretches]
        others += [1.15 * ell for ell in [root.ell for root in profile.roots] + turns]
    return ranges.ell_window(profile.default_t, profile.bases_can_meet, others, view.held.ell)


@lru_cache(maxsize=32)
def _piece_curves(profile: Profile, quantity: Quantity, k: int, span: Span) -> _Curves:
    ell, twins = ranges.ell_samples(span, _BOLD), profile.first_equal
    others = np.unique(twins[twins != twins[k]])
    others = others[others < MAX_PAGE_SIDES]
    thin = None
    if len(others):
        coarse = ranges.ell_samples(span, min(100, _THIN // len(others)))
        thin = Lines(coarse, profile.curves(quantity, coarse, others), others.tolist())
    return _Curves(ell, profile.curves(quantity, ell, np.array([k]))[0], thin)


@lru_cache(maxsize=32)
def _dphi_curve(profile: Profile, span: Span) -> _Curves:
    ell = ranges.ell_samples(span, _BOLD)
    return _Curves(ell, profile.dphi(ell), None)


def _lengths(view: ViewInput, result: PrismResult) -> Array:
    """ℓ* and the slider's ℓ, or NaN."""
    own, ell = result.profile.default_t, view.state.ell
    return np.array(
        [np.nan, view.state.t_or(own)] if result.prism is None else [own, np.nan if ell is None else ell]
    )


def _fit(
    view: ViewInput, place: int, name: Axis, span: Span, values: Array, keep: Array
) -> tuple[Scale, Scale]:
    stacked = view.state.view == "monotonicity" and place < 2  # three plots share one label
    axis = _T if span[0] < 0 else ELL
    across = (axis._replace(tex="") if stacked else axis).over(span)
    return across, name.over(ranges.heights(values, keep.tolist(), view.held.y(axis.plain, span, name.plain)))


def _markers(view: ViewInput, ell: Array, y: Array) -> list[Mark]:
    return [
        Mark(ell[0], y[0], view.theme.ink, "ℓ*" if ell[0] > 0 else "θ*" if ell[0] else "parallel", rule=True),
        Mark(ell[1], y[1], view.theme.accent, "ℓ" if ell[1] > 0 else "θ", "diamond", 16),
    ]


def _pieces(view: ViewInput, place: int, result: PrismResult, quantity: Quantity, span: Span) -> Drawing:
    k, profile = view.state.piece or 0, result.profile
    ell, bold, thin = _piece_curves(profile, quantity, k, span)
    at = _lengths(view, result)
    y = profile.curves(quantity, at, np.array([k]))[0]
    marks, last = _markers(view, at, y), _BOLD * 93 // 100
    if thin or view.state.piece is not None:  # otherwise the one curve is every piece's
        marks.append(Mark(ell[last], bold[last], view.theme.muted, indexed("T", k + 1), size=0))
    values = bold
    if thin:
        values = np.append(bold, thin.y)
        for i, (piece, curve) in enumerate(zip(thin.pieces, thin.y, strict=True)):
            if len(thin.pieces) < _MOST_NAMED:
                j = int(len(curve) * (0.82 - 0.09 * i))
                marks.append(Mark(thin.x[j], curve[j], view.theme.muted, indexed("T", piece + 1), size=0))
    values = ranges.about_zero(values) if quantity == "slope" else values
    axes = _fit(view, place, _NAMES[quantity], span, values, y)
    return draw(*axes, ell, bold, piece_colour(k), marks, thin) | {"piece": k, "drag": "ell"}


def _dphi(view: ViewInput, place: int, result: PrismResult, span: Span) -> Drawing:
    profile, theme = result.profile, view.theme
    ell, curve, _ = _dphi_curve(profile, span)
    at = _lengths(view, result)
    y = profile.dphi(at)
    marks = _markers(view, at, np.array([0, y[1]]))
    marks += [
        Mark(r.ell, 0, theme.warning, "no prism", "square", rule=True) for r in profile.roots if r.reason
    ]
    bands = []
    if view.state.view == "monotonicity":
        look = {"rises": (theme.warning, "/"), "undefined": (theme.muted, "x")}
        stretches = [s for s in profile.monotonicity.stretches if s.trend in look and s.start < span[1]]
        bands = [Band(s.start, min(s.end, span[1]), *look[s.trend]) for s in stretches]
    values = ranges.about_zero(curve) if bands or span[0] < 0 else curve
    # Both sides of zero stay in view, so that a curve that never gets there is seen not to.
    reach = 0.25 * np.abs(values[np.isfinite(values)]).max(initial=0.1)
    across, up = _fit(
        view, place, _DPHI_T if span[0] < 0 else _DPHI, span, np.append(values, [-reach, reach]), y[1:]
    )
    named = _BOLD * 83 // 100
    for word, colour, edge in (("gap", theme.accent, up["end"]), ("overlap", theme.warning, up["start"])):
        height = max((0.3 * edge, 0.72 * edge), key=lambda y: abs(y - curve[named]))  # clear of the curve
        marks.append(Mark(ell[named], height, colour, word, size=0))
    drawing = draw(across, up, ell, curve, theme.ink, marks, bands=bands)
    if span[0] < 0:  # there the gap is a length, not an angle
        return drawing | {"drag": "ell"}
    drawing["tooltips"].append(("gap", "$snap_y{gap}"))
    return drawing | {"right": _in_degrees(up), "drag": "ell"}


def _in_degrees(up: Scale) -> Scale:
    """The gap is twice ∂Φ/∂ℓ."""
    low, high = (float(np.degrees(2 * y)) for y in (up["start"], up["end"]))
    least = (high - low) / 4.5
    step = next(
        (x for x in (15, 30, 45, 90, 180, 360) if x >= least > 10), ranges.round_up(least, (1, 2, 5, 10))
    )
    ticks = step * np.arange(np.ceil(low / step), high / step)
    return {**Axis("", "gap").over((low, high)), "ticks": ticks.tolist()}


def blank(span: Span) -> list[Drawing | None]:
    """The axes of the paper's two plots."""
    return [draw(ELL.over(span), name.over((0, 1))) for name in (_NAMES["volume"], _DPHI)]


def drawings(view: ViewInput, result: PrismResult, span: Span) -> list[Drawing | None]:
    """The plots of the present view."""
    if view.state.view == "monotonicity":
        return [
            _dphi(view, 0, result, span),
            _pieces(view, 1, result, "mu", span),
            _pieces(view, 2, result, "slope", span),
        ]
    first = _pieces(view, 0, result, "volume", span) if view.state.view == "curves" else None
    return [first, _dphi(view, 1, result, span)]
