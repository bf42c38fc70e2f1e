"""Prism Explorer: the dashboard, the exports and the command. The mathematics is in `hypcore`.

The names in `__all__` are the stable interface; the modules behind them are not. Each imports what it
needs when first used, so that the command line starts without Panel or VTK.
"""

import warnings
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pyvista as pv

    from hypcore import Prism

    from .components.dashboard import Dashboard
    from .components.parts import CurvesView, PrismView

__all__ = ["CurvesView", "PrismView", "dashboard", "meshes"]


def _import_panel() -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "IProgress not found")  # tqdm's, about a bar that we never show
        import panel  # noqa: F401


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'explorer' has no attribute {name!r}")
    _import_panel()
    from .components import parts

    return getattr(parts, name)


def dashboard(link: "str | Prism" = "", **params: Any) -> "Dashboard":
    """The dashboard, to show in a notebook or to mark `.servable()`.

    `link` is an address copied from the page, its query, such as "n=6&gamma=2pi/5", or a `Prism`.
    The result has the parameters `query` and `prism`, to set and to watch, and takes Panel's own.
    """
    _import_panel()
    from .components.dashboard import Dashboard

    return Dashboard(**{"query" if isinstance(link, str) else "prism": link, **params})


def meshes(prism: "Prism") -> "pv.MultiBlock":
    """PyVista meshes in the Klein ball: "prism" (closed), "pieces", "edges", "axis" and "sphere".

    The pieces have the cell data "piece" (from 0), "sign", "volume" and "mu".
    """
    from explorer.export.solids import prism_meshes

    return prism_meshes(prism)
