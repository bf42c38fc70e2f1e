"""A second process that runs functions for this one, at a lower priority.

It holds no lock that a drag needs, and global settings, such as Matplotlib's and python-flint's, are its own.
`multiprocessing` is not used: it would run the user's main script again, or fork a threaded server.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any, TypeVar

_T = TypeVar("_T")


class Helper:
    """For one thread. The process starts when first needed, and ends when this one does."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def call(self, work: Callable[..., _T], *args: object) -> _T:
        """`work(*args)`, or what it raises; `OSError` if the process dies."""
        if self._process is None or self._process.poll() is not None:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )
        requests, answers = self._process.stdin, self._process.stdout
        assert requests
        assert answers
        try:
            pickle.dump((work, args), requests)
            requests.flush()
            result, error = pickle.load(answers)
        except (EOFError, OSError, pickle.UnpicklingError):
            self._process.kill()
            self._process.wait()
            raise OSError("The helper process stopped. Try again.") from None
        if error:
            raise error
        found: _T = result
        return found


def _serve() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not pass for an answer
    if hasattr(os, "nice"):
        os.nice(5)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        work, args = pickle.load(sys.stdin.buffer)
        answer: tuple[Any, Exception | None]
        try:
            answer = work(*args), None
        except Exception as error:
            answer = None, error
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
