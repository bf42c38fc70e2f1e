"""Slow work, kept off the thread that answers a drag.

Each kind has a lane of its own, so that none waits behind another. A visitor has at most one job for each
function, and a lane takes jobs in turn, so no visitor can crowd out the rest. No lane touches a document:
while something is `pending`, the page asks again.
"""

import queue
import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from typing import Any, TypeVar

_T = TypeVar("_T")
#: During a drag, the pause after a survey is this many times what it cost.
_REST = 8


class Lane:
    """A thread that all visitors share. Unlike an executor's, it does not finish its queue on Ctrl-C."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._jobs: queue.SimpleQueue[tuple[Future[Any], Callable[..., Any], tuple[object, ...]]] = (
            queue.SimpleQueue()
        )
        self._thread: threading.Thread | None = None

    def submit(self, work: Callable[..., _T], *args: object) -> Future[_T]:
        """Queue a job."""
        if self._thread is None or not self._thread.is_alive():
            self._thread = threading.Thread(
                target=self._run, name=f"prism-explorer-{self._name}", daemon=True
            )
            self._thread.start()
        job: Future[_T] = Future()
        self._jobs.put((job, work, args))
        return job

    def _run(self) -> None:
        while True:
            job, work, args = self._jobs.get()
            if job.set_running_or_notify_cancel():
                try:
                    job.set_result(work(*args))
                except Exception as error:
                    job.set_exception(error)


#: For what takes tens of milliseconds; for solving many polyhedra; and for waiting on a `Helper`.
VIEWS, SURVEYS, PROOFS, EXPORTS = (Lane(name) for name in ("views", "surveys", "proofs", "exports"))


def pause() -> None:
    """Slow work calls this often. It lets go of the interpreter, for which a drag would wait 5 ms."""
    time.sleep(1e-4)


class Background:
    """One visitor's jobs: the latest for each function."""

    def __init__(self) -> None:
        self._jobs: dict[Callable[..., Any], tuple[Hashable, Future[Any]]] = {}
        self._finished: dict[Callable[..., Any], Any] = {}
        self._rested = 0.0
        self.pending = False
        #: Whether a view has had a result from here, or started a job, since this was last cleared.
        self.consulted = False

    def get(
        self, work: Callable[..., _T], *args: Hashable, start: bool = True, lane: Lane = VIEWS
    ) -> _T | None:
        """`work(*args)` if that is ready, else None. With `start` false, it is not begun either."""
        key, job = self._jobs.get(work, (None, None))
        if job is None or key != args:
            if job is not None:
                job.cancel()
                del self._jobs[work]
            if not start:
                return None
            job = lane.submit(work, *args)
            self._jobs[work] = args, job
        self.consulted = True
        if not job.done():
            self.pending = True
            return None
        result: _T = job.result()
        return result

    def latest(self, work: Callable[..., _T], *args: Hashable, sparing: bool = False) -> _T | None:
        """The newest result of a survey, for these arguments or earlier ones. A job is left to finish
        before the next begins, so results keep coming while the arguments keep changing. With `sparing`,
        as during a drag, they take only a small share of the time."""
        self.consulted = True
        key, job = self._jobs.get(work, (None, None))
        if job is not None and not job.done():
            self.pending = True
        else:
            if job is not None:
                self._finished[work] = job.result()
            if key != args:
                if not (sparing and time.monotonic() < self._rested):
                    self._jobs[work] = args, SURVEYS.submit(self._survey, work, *args)
                self.pending = True
        result: _T | None = self._finished.get(work)
        return result

    def _survey(self, work: Callable[..., _T], *args: object) -> _T:
        start = time.thread_time()
        result = work(*args)
        self._rested = time.monotonic() + _REST * (time.thread_time() - start)
        return result
