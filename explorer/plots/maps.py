"""The map over two angles: of the volume, or of monotonicity."""

from functools import lru_cache

import numpy as np
from bokeh.palettes import viridis

from explorer.content.palette import DARK, PIECES, TRENDS
from explorer.content.wording import GREEK
from explorer.scans import maps
from explorer.wire.messages import Heat, Values

from .against_angles import angle_axis
from .drawing import Mark, draw
from .frame import Frame


@lru_cache(maxsize=32)
def _heated(spec: maps.MapSpec, size: int, end: float) -> tuple[maps.Map, Heat]:
    found = maps.scan(spec, size, end)
    values = found.grid.values.astype(np.float32)
    if spec.trends:
        return found, {"values": values + 0.5, "high": 3, "palette": list(TRENDS.values()), "end": end}
    high = float(np.nanmax(values, initial=1e-3))
    return found, {"values": values, "high": high, "palette": list(viridis(128)), "end": end}


def show(frame: Frame) -> Values:
    """The map, coarse until the fine one is ready, and its caption."""
    state, spec, shown = frame.state, maps.MapSpec.of(frame.state), frame.shown.get("heat")
    here = spec.here(state)
    end = shown["end"] if frame.live and shown and max(here) <= shown["end"] else maps.end_for(spec, here)
    fine = frame.background.get(_heated, spec, maps.FINE, end, start=not frame.live)
    found, heat = fine or _heated(spec, maps.COARSE, end)
    across, up = angle_axis(spec.x).over((0, end)), angle_axis(spec.y).over((0, end))
    marks = [Mark(*here, "#ff3b30", shape="diamond", size=18)]
    marks += [Mark(*at, frame.theme.ink, name, size=0) for name, at in found.names.items()]
    ink = (
        PIECES[0] if spec.trends and frame.theme is DARK else frame.theme.ink
    )  # to show on the palest class too
    drawing = draw(across, up, found.border[:, 0], found.border[:, 1], ink, marks)
    value = ("∂Φ/∂ℓ", f"@image{{{'|'.join(TRENDS)}}}") if spec.trends else ("volume", "@image{number}")
    drawing["tooltips"] = [(across["plain"], "$x{0}"), (up["plain"], "$y{0}"), value]

    marked = f"has side {state.edge.side + 1}'s angles" if state.shape.per_edge else "is this one"
    lines = (
        "Inside the outline the paper's theorem claims one root."
        if spec.trends
        else "Vertices are ideal between compact and truncated."
    )
    family = f"n = {spec.n} and {GREEK[3 - spec.x - spec.y]} = {spec.third.typed}"
    caption = f"Regular prisms with {family}. The diamond {marked}; click to go elsewhere. {lines}"
    return {"plots": [None, None, None, drawing], "heat": heat, "caption": caption}
