"""The steps of drags, kept for the next visitor: a class drags through the same whole degrees."""

import threading
from collections.abc import Hashable

from cachetools import LRUCache

from explorer.wire.encoding import Encoded
from explorer.wire.messages import Values

Step = tuple[Values, Encoded]

#: In bytes on the wire. With the values themselves, memory is about four times that.
_CAPACITY = 16_000_000


def _size(step: Step) -> int:
    return sum(len(entry.text) + len(entry.buffer) for entry in step[1].values())


_STEPS: LRUCache[Hashable, Step] = LRUCache(_CAPACITY, _size)
_LOCK = threading.Lock()  # `panel serve` may answer on several threads


def recall(key: Hashable) -> Step | None:
    """A step that was kept. Its values are shared, so nothing may change them."""
    with _LOCK:
        return _STEPS.get(key)


def keep(key: Hashable, step: Step) -> None:
    """The least recently used make room."""
    with _LOCK:
        _STEPS[key] = step
