"""The one way a construction fails."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .roots import Root


class GeometryError(ValueError):
    """The angles give no such polyhedron. The message names the cause, counting from 1.

    For a prism, `roots` holds any roots of ∂Φ/∂ℓ that were found and rejected.
    """

    def __init__(self, message: str, roots: "tuple[Root, ...]" = ()) -> None:
        super().__init__(message)
        self.roots = roots
