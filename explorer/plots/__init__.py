"""The description of each plot, and the Bokeh charts that show them."""
