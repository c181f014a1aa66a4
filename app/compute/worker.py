"""A compute process: takes one job at a time, and stops it at its budget."""

import os
import pickle
import signal
import socket
import struct
import sys
import traceback
from contextlib import suppress

from app.compute import budget
from solvers.core.errors import PivotlabError

LENGTH = struct.Struct("!Q")  # before each message, either way


def framed(message: bytes) -> bytes:
    return LENGTH.pack(len(message)) + message


def serve(connection: socket.socket, seconds: float, niceness: int) -> None:
    """Answers each job with (outcome, value), until the server goes away."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(niceness)
    budget.cap_memory(budget.MEGABYTES)
    with suppress(OSError), connection.makefile("rb") as requests:
        while len(head := requests.read(LENGTH.size)) == LENGTH.size:
            connection.sendall(framed(_answer(requests.read(*LENGTH.unpack(head)), seconds)))


def _answer(request: bytes, seconds: float) -> bytes:
    answer: tuple[str, object]
    try:
        with budget.time_limit(seconds):
            job, arguments = pickle.loads(request)  # noqa: S301  (from our own server)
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
