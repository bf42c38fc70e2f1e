"""Prism Explorer: the dashboard, the exports and the command. The mathematics is in `hypcore`.

The two functions below are the stable interface; the modules behind them are not. Each imports what
it needs when called, so that the command line starts without Panel or VTK.
"""

import warnings
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pyvista as pv
    from panel.viewable import Viewable

    from hypcore import Prism

__all__ = ["dashboard", "meshes"]


def dashboard(link: str = "") -> "Viewable":
    """The dashboard, to show in a notebook or to mark `.servable()`.

    `link` is an address copied from the page, or its query, such as "n=6&gamma=2pi/5".
    """
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "IProgress not found")  # tqdm's, about a bar that we never show
        from explorer.components.dashboard import Dashboard

    return Dashboard(link)


def meshes(prism: "Prism") -> "pv.MultiBlock":
    """PyVista meshes in the Klein ball: "prism" (closed), "pieces", "edges", "axis" and "sphere".

    The pieces have the cell data "piece" (from 0), "sign", "volume" and "mu".
    """
    from explorer.export.solids import prism_meshes

    return prism_meshes(prism)
