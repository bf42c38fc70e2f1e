"""From a state to a proof about it."""

from collections.abc import Callable
from functools import lru_cache

from explorer.errors import InputError
from hypcore import Certificate, GeometryError
from hypcore.certified.api import prove_prism, prove_tetrahedron

from .helper import Helper
from .state import Shape, State

_HELPER = Helper()
_PAGE_DIGITS = 16


def prove(state: State, digits: int, progress: Callable[[str], None] = lambda _: None) -> Certificate:
    """What can be proved of the state's polyhedron, from its angles as they were typed."""
    if state.page == "prism":
        families = [[angle.tree for angle in family] for family in state.shape.angles]
        return prove_prism(families, state.shape.n, digits, progress)
    if state.axis is not None:
        raise InputError(
            "A prism-truncated tetrahedron has no exact ℓ to prove anything of. Certify its prism."
        )
    return prove_tetrahedron([angle.tree for angle in state.angles], digits, progress)


@lru_cache(maxsize=256)
def for_the_page(shape: Shape) -> Certificate:
    """In the proofs' lane only. A failure leaves the page with its evidence."""
    try:
        return _HELPER.call(prove, State(shape=shape), _PAGE_DIGITS)
    except (GeometryError, OSError, ImportError) as error:
        return Certificate(undecided=(str(error),))
