"""Proofs in ball arithmetic, from exact angles. docs/mathematics.md has the argument.

Importing this package does not import python-flint: asking for a proof does.
"""

from .api import certify, certify_tetrahedron
from .certificate import Certificate, Enclosure

__all__ = ["Certificate", "Enclosure", "certify", "certify_tetrahedron"]
