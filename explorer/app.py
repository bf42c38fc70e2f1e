"""The dashboard as a script for `panel serve`."""

from explorer import dashboard

if __name__.startswith("bokeh_app"):
    dashboard().servable(title="Prism Explorer")
