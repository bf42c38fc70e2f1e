"""Polyhedra as convex cells in the Klein ball, for drawing."""
