"""A compute process: takes one job at a time, and stops it at its budget."""

import os
import signal
import sys
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NoReturn

from solvers.core.errors import PivotlabError

MEMORY_BYTES = 1 << 30


class _OutOfTime(BaseException):
    """Not an Exception, so that no library swallows it."""


def _stop(*_: object) -> NoReturn:
    raise _OutOfTime


def _set_timer(seconds: float) -> None:
    # Processor time, so that a busy server gives the same answers as an idle one.
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _confine(niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        import resource

        signal.signal(signal.SIGPROF, _stop)
        os.nice(niceness)
        with suppress(ValueError, OSError):  # macOS has no such limit
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))


def serve(connection: "Connection[Any, Any]", seconds: float, niceness: int) -> None:
    """Answers each job with (outcome, value), until the server goes away."""
    _confine(niceness)
    with suppress(EOFError, OSError):
        while True:
            job, arguments = connection.recv()
            answer: tuple[str, object]
            try:
                try:
                    _set_timer(seconds)
                    answer = ("done", job(*arguments))
                finally:
                    _set_timer(0)
            except PivotlabError as error:
                answer = ("refused", error)
            except _OutOfTime:
                answer = ("time", None)
            except (MemoryError, RecursionError):
                answer = ("memory", None)
            except Exception:
                answer = ("fault", traceback.format_exc())
            connection.send(answer)
