"""From a state to a proof about it."""

from collections.abc import Callable
from functools import lru_cache

from hypcore import Certificate, GeometryError, certify, certify_tetrahedron

from .angles import InputError
from .helper import Helper
from .state import Shape, State

_HELPER = Helper()
_PAGE_DIGITS = 16


def prove(state: State, digits: int, progress: Callable[[str], None] = lambda _: None) -> Certificate:
    """What can be proved of the state's polyhedron, from its angles as they were typed."""
    if state.page == "prism":
        alpha, beta, gamma = ([angle.exact for angle in family] for family in state.shape.angles)
        return certify(alpha, beta, gamma, n=state.shape.n, digits=digits, progress=progress)
    if state.axis is not None:
        raise InputError(
            "A prism-truncated tetrahedron has no exact ℓ to prove anything of. Certify its prism."
        )
    return certify_tetrahedron([angle.exact for angle in state.angles], digits=digits, progress=progress)


@lru_cache(maxsize=256)
def for_the_page(shape: Shape) -> Certificate:
    """In the proofs' lane only. A failure leaves the page with its evidence."""
    try:
        return _HELPER.call(prove, State(shape=shape), _PAGE_DIGITS)
    except (GeometryError, OSError, ImportError) as error:
        return Certificate(undecided=(str(error),))
