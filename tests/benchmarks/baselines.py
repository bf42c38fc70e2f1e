"""The pages to compare with: `python -m tests.benchmarks.baselines bare|pane PORT`."""

import sys

import numpy as np
import panel as pn
from bokeh.models import ColumnDataSource
from bokeh.plotting import figure


def bare(also=lambda value: None, *extra):
    """One slider and two lines of 400 points."""
    x = np.linspace(0, 2, 400)
    slider = pn.widgets.FloatSlider(start=1, end=179, value=72)
    sources = [ColumnDataSource({"x": x, "y": np.sin(x)}, name="bold") for _ in range(2)]
    plots = [figure(width=400, height=300, x_range=(0, 2), y_range=(-1, 1)) for _ in sources]
    for plot, source in zip(plots, sources, strict=True):
        plot.line("x", "y", source=source)

    @pn.io.hold()
    def update(event):
        also(event.new)
        for source in sources:
            source.data = {"x": x, "y": np.sin(x * event.new / 20)}

    slider.param.watch(update, "value")
    return pn.Row(slider, *extra, pn.Column(*plots))


def pane():
    """The bare page with `pn.pane.VTK` on the explorer's meshes. This needs an OpenGL library."""
    import pyvista as pv

    from explorer import meshes
    from hypcore import Prism

    plotter = pv.Plotter(off_screen=True)

    def fill(gamma):
        blocks = meshes(Prism.regular(5, *np.radians([90, 60, gamma])))
        plotter.add_mesh(blocks["pieces"], scalars="piece", show_scalar_bar=False, name="faces", render=False)
        plotter.add_mesh(blocks["edges"], color="black", name="edges", render=False)

    fill(72)
    view = pn.pane.VTK(plotter.ren_win, width=590, height=540)
    return bare(lambda gamma: (fill(gamma), view.synchronize()), view)


if __name__ == "__main__":
    kind, port = sys.argv[1], int(sys.argv[2])
    pn.extension(*["vtk"] * (kind == "pane"))
    page = {"bare": lambda: bare(), "pane": pane}[kind]
    server = pn.serve(
        page,
        port=port,
        address="127.0.0.1",
        websocket_origin=f"127.0.0.1:{port}",
        show=False,
        start=False,
        verbose=False,
    )
    server.start()
    print(f"http://127.0.0.1:{port}/", flush=True)
    server.io_loop.start()
