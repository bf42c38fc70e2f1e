"""`Values` as one JSON text and one buffer; web/connection/decode.js reads them.

Bokeh's own serializer would walk through the values one by one, at several times the cost. In the
text an array is {"float32": length} or {"float64": length}, and the buffer has the arrays in that
order, each padded to a multiple of 8 bytes. A value that has gone is null.
"""

import json
from typing import NamedTuple

from .messages import Floats, Values


class _Entry(NamedTuple):
    value: object
    text: str
    buffer: bytes


class Changes:
    """Remembers what the page has, so as to send only the rest."""

    def __init__(self) -> None:
        self._sent: dict[str, _Entry] = {}
        self._arrays: list[bytes] = []
        self._json = json.JSONEncoder(allow_nan=False, separators=(",", ":"), default=self._set_aside)

    def _set_aside(self, array: Floats) -> dict[str, int]:
        self._arrays.append(array.tobytes() + bytes(-array.nbytes % 8))
        return {f"float{8 * array.itemsize}": array.size}

    def _entry(self, name: str, value: object) -> _Entry:
        old = self._sent.get(name)
        if old and old.value is value:
            return old
        self._arrays.clear()
        return _Entry(value, self._json.encode(value), b"".join(self._arrays))

    def encode(self, values: Values, everything: bool = False) -> tuple[str, bytes]:
        """The text and the buffer."""
        old, new = self._sent, {name: self._entry(name, value) for name, value in values.items()}
        changed = {k: e for k, e in new.items() if everything or k not in old or old[k][1:] != e[1:]}
        members = [f'"{name}":{entry.text}' for name, entry in changed.items()]
        members += [f'"{name}":null' for name in old if name not in new]
        self._sent = new
        return "{" + ",".join(members) + "}", b"".join(entry.buffer for entry in changed.values())
