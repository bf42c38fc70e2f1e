"""Proofs in ball arithmetic, from exact angles. docs/proofs.md has the argument.

Importing this package does not import python-flint: asking for a proof does.
"""

from .api import MAX_DIGITS, certify, certify_tetrahedron, prove_prism, prove_tetrahedron
from .certificate import Certificate, Enclosure
