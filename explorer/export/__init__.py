"""Results to take away: JSON, tables for the terminal, figures and meshes."""
