"""What a visitor has chosen, and the polyhedron that it gives."""
