"""The Bokeh plots, and what each of them draws."""
