"""The limits of time and memory on a command that does mathematics."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from traceback import clear_frames

from app.cli.inputs import whole_number
from app.compute import budget
from solvers.core.errors import TooLarge
from solvers.core.notation import Message

SECONDS = 60
COMMANDS = ("solve", "check")


def add_flags(parser: argparse.ArgumentParser) -> None:
    for flag, unit, default in (
        ("--time-limit", "SECONDS", SECONDS),
        ("--memory-limit", "MB", budget.MEGABYTES),
    ):
        parser.add_argument(
            flag, type=whole_number, default=default, metavar=unit, help="0 for none (default: %(default)s)"
        )
    parser.set_defaults(budgeted=True)


@contextmanager
def enforced(given: argparse.Namespace) -> Iterator[None]:
    budget.use_one_thread()
    budget.cap_memory(given.memory_limit)
    try:
        with budget.TimeLimit(given.time_limit):
            yield
    except budget.OutOfTime:
        raise TooLarge(Message("server.run-out-of-time", seconds=given.time_limit)) from None
    except budget.OUT_OF_MEMORY as error:
        clear_frames(error.__traceback__)  # frees what the run held
        budget.open_reserve()
        raise TooLarge(Message("server.run-out-of-memory", megabytes=given.memory_limit)) from None
