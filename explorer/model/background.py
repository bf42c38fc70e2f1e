"""Slow work, kept off the thread that answers a drag.

The worker never touches a document. While something is `pending`, the page asks again.
"""

import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

_T = TypeVar("_T")

#: One for all visitors: Matplotlib is not thread-safe, and more would only contend for the interpreter.
_WORKER = ThreadPoolExecutor(1, "prism-explorer")


def pause() -> None:
    """Slow work calls this often. It lets go of the interpreter, for which a drag would wait 5 ms."""
    time.sleep(1e-4)


class Background:
    """One visitor's jobs: the latest for each function."""

    def __init__(self) -> None:
        self._jobs: dict[Callable[..., Any], tuple[Hashable, Future[Any]]] = {}
        self._finished: dict[Callable[..., Any], Any] = {}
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

    def latest(self, work: Callable[..., _T], *args: Hashable) -> _T | None:
        """The newest result of `work`, for these arguments or earlier ones. A job is left to finish
        before the next begins, so results keep coming while the arguments keep changing."""
        key, job = self._jobs.get(work, (None, None))
        if job is not None and not job.done():
            self.pending = True
        else:
            if job is not None:
                self._finished[work] = job.result()
            if key != args:
                self._jobs[work] = args, _WORKER.submit(work, *args)
                self.pending = True
        result: _T | None = self._finished.get(work)
        return result
