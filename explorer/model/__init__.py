"""What a visitor has chosen, its links, and its results. No Panel, Bokeh or VTK here."""
