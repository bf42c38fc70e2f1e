"""The map over two angles: of the volume, or of monotonicity."""

import numpy as np
from bokeh.palettes import viridis

from explorer.content.palette import DARK, PIECES, TRENDS
from explorer.content.wording import GREEK
from explorer.scans import maps
from explorer.view_input import ViewInput
from explorer.wire.messages import Heat, Values

from .against_angles import angle_axis
from .drawing import Mark, draw


def _heat(found: maps.Map, monotonicity: bool) -> Heat:
    values, end = found.grid.values.astype(np.float32), found.end
    if monotonicity:
        return {"values": values + 0.5, "high": 3, "palette": list(TRENDS.values()), "end": end}
    high = float(np.nanmax(values, initial=1e-3))
    return {"values": values, "high": high, "palette": list(viridis(128)), "end": end}


def show(view: ViewInput) -> Values:
    """The map, coarse until the fine one is ready, and its caption."""
    state, spec, fine = view.state, maps.MapSpec.of(view.state), view.slow.fine_map
    here, held = spec.here(state), view.held.plot(angle_axis(spec.x).plain, angle_axis(spec.y).plain)
    end = held.x[1] if held and max(here) <= held.x[1] else maps.end_for(spec, here)
    found = fine if fine and fine.end == end else maps.scan(spec, maps.COARSE, end)
    heat = _heat(found, spec.monotonicity)
    across, up = angle_axis(spec.x).over((0, end)), angle_axis(spec.y).over((0, end))
    marks = [Mark(*here, "#ff3b30", shape="diamond", size=18)]
    marks += [Mark(*at, view.theme.ink, name, size=0) for name, at in found.names.items()]
    ink = (
        PIECES[0] if spec.monotonicity and view.theme is DARK else view.theme.ink
    )  # to show on the palest class too
    drawing = draw(across, up, found.border[:, 0], found.border[:, 1], ink, marks)
    value = ("∂Φ/∂ℓ", f"@image{{{'|'.join(TRENDS)}}}") if spec.monotonicity else ("volume", "@image{number}")
    drawing["tooltips"] = [(across["plain"], "$x{0}"), (up["plain"], "$y{0}"), value]

    marked = f"has side {state.edge.side + 1}'s angles" if state.shape.per_edge else "is this one"
    lines = (
        "Inside the outline the paper's theorem claims one root."
        if spec.monotonicity
        else "Vertices are ideal between compact and truncated."
    )
    family = f"n = {spec.n} and {GREEK[3 - spec.x - spec.y]} = {spec.third.typed}"
    caption = f"Regular prisms with {family}. The diamond {marked}; click to go elsewhere. {lines}"
    return {"plots": [None, None, None, drawing], "heat": heat, "caption": caption}
