"""A compute process: takes one job at a time, and stops it at its budget."""

import os
import pickle
import signal
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from app.compute import budget
from solvers.core.errors import PivotlabError


def serve(connection: "Connection[Any, Any]", seconds: float, niceness: int) -> None:
    """Answers each job with (outcome, value), until the server goes away."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(niceness)
    budget.cap_memory(budget.MEGABYTES)
    with suppress(EOFError, OSError):
        while True:
            job, arguments = connection.recv()
            connection.send_bytes(_answer(job, arguments, seconds))


def _answer(job: Callable[..., object], arguments: tuple[object, ...], seconds: float) -> bytes:
    answer: tuple[str, object]
    try:
        with budget.time_limit(seconds):
            return pickle.dumps(("done", job(*arguments)))  # packing a large answer is part of its cost
    except PivotlabError as error:
        answer = ("refused", error)
    except budget.OutOfTime:
        answer = ("time", None)
    except budget.OUT_OF_MEMORY:
        answer = ("memory", None)
    except Exception:
        answer = ("fault", traceback.format_exc())
    return pickle.dumps(answer)
