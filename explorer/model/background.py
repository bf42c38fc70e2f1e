"""Slow work, kept off the thread that answers a drag.

The worker never touches a document. While something is `pending`, the page asks again.
"""

from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

_T = TypeVar("_T")

#: One for all visitors: Matplotlib is not thread-safe, and more would only contend for the interpreter.
_WORKER = ThreadPoolExecutor(1, "prism-explorer")


class Background:
    """One visitor's jobs: the latest for each function."""

    def __init__(self) -> None:
        self._jobs: dict[Callable[..., Any], tuple[Hashable, Future[Any]]] = {}
        self.pending = False

    def get(self, work: Callable[..., _T], *args: Hashable, start: bool = True) -> _T | None:
        """`work(*args)` if that is ready, else None. With `start` false, it is not begun either."""
        key, job = self._jobs.get(work, (None, None))
        if job is None or key != args:
            if job is not None:
                job.cancel()
                del self._jobs[work]
            if not start:
                return None
            job = _WORKER.submit(work, *args)
            self._jobs[work] = args, job
        if not job.done():
            self.pending = True
            return None
        result: _T = job.result()
        return result
