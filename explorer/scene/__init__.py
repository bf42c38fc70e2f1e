"""The 3D view's content: PyVista meshes, and the notes drawn over them."""
