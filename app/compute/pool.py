"""Two lanes of processes. Every job tries the quick one; what outlasts it starts again in the slow one.

So a heavy problem holds up a click for a fraction of a second at most, and runs at low priority after that.
"""

import asyncio
import logging
import multiprocessing
import threading
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from multiprocessing.context import DefaultContext
from typing import Any, TypeVar, TypeVarTuple, cast

from app.compute import budget, worker
from app.errors import TooMany, Unavailable
from solvers.core.errors import TooLarge
from solvers.core.limits import NESTING
from solvers.core.notation import Message

T = TypeVar("T")
Ts = TypeVarTuple("Ts")

QUICK_SECONDS = 0.3
QUICK_WAITING = 4000
SLOW_WAITING = 40
SLOW_WAITING_EACH = 8

# Whose request this is, where that is known, so that one visitor cannot fill the slow lane.
asker: ContextVar[str] = ContextVar("asker", default="")


def _context() -> DefaultContext:
    forks = "forkserver" in multiprocessing.get_all_start_methods()
    context = cast(DefaultContext, multiprocessing.get_context("forkserver" if forks else "spawn"))
    if forks:
        context.set_forkserver_preload(["app.compute.preload"])
    return context


class _Process:
    def __init__(self, seconds: float, niceness: int) -> None:
        context = _context()
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=worker.serve, args=(theirs, seconds, niceness), daemon=True)
        self.process.start()
        theirs.close()

    def call(self, request: object, patience: float) -> tuple[str, Any]:
        try:
            self.connection.send(request)
            return self.connection.recv() if self.connection.poll(patience) else ("time", None)
        except (EOFError, OSError):
            return ("dead", None)
        except RecursionError:  # nothing was sent
            what = Message(NESTING.counted)
            return ("refused", TooLarge(Message("core.past-limit", what=what, most=NESTING.most)))

    def is_gone(self) -> bool:
        """An idle process says nothing, so anything to read is the end of its pipe."""
        return self.connection.poll()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


class _Lane:
    """Each of its threads drives one process."""

    def __init__(self, size: int, seconds: float, niceness: int, most_waiting: int) -> None:
        self.seconds, self.niceness, self.most_waiting = seconds, niceness, most_waiting
        self.threads = ThreadPoolExecutor(size, thread_name_prefix="compute")
        self.processes: dict[int, _Process] = {}
        self.waiting = 0

    async def call(self, request: object) -> tuple[str, Any]:
        if self.waiting >= self.most_waiting:
            raise TooMany(Message("server.busy"))
        self.waiting += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self.threads, self._call, request)
        finally:
            self.waiting -= 1

    def own_process(self) -> _Process:
        thread = threading.get_ident()
        if thread in self.processes and self.processes[thread].is_gone():
            self.processes.pop(thread).stop()
        if thread not in self.processes:
            self.processes[thread] = _Process(self.seconds, self.niceness)
        return self.processes[thread]

    def _call(self, request: object) -> tuple[str, Any]:
        try:
            process = self.own_process()
        except (EOFError, OSError) as error:
            logging.getLogger("pivotlab").error("a compute process did not start: %r", error)
            return ("dead", None)
        # The wall-clock limit catches what a signal cannot interrupt, such as one huge multiplication.
        outcome, value = process.call(request, 3 * self.seconds + 3)
        if outcome in ("time", "memory", "dead"):
            # An interrupted job may have left a module half imported.
            self.processes.pop(threading.get_ident()).stop()
        return outcome, value

    def close(self) -> None:
        self.threads.shutdown(wait=False, cancel_futures=True)
        for process in list(self.processes.values()):
            process.process.kill()


class ComputePool:
    def __init__(self, slow_seconds: float) -> None:
        self._quick = _Lane(2, QUICK_SECONDS, niceness=0, most_waiting=QUICK_WAITING)
        self._slow = _Lane(2, slow_seconds, niceness=10, most_waiting=SLOW_WAITING)
        self._slow_askers: Counter[str] = Counter()

    def warm_up(self) -> None:
        self._quick.threads.submit(self._quick.own_process)

    async def run(self, job: Callable[[*Ts], T], *arguments: *Ts, heavy: bool = False) -> T:
        """`job` is a module-level function without side effects, since it may be run twice."""
        outcome, value = ("time", None) if heavy else await self._quick.call((job, arguments))
        if outcome in ("time", "dead"):
            outcome, value = await self._run_slowly((job, arguments))
        match outcome:
            case "done":
                return cast(T, value)
            case "refused":
                raise cast(Exception, value)
            case "time":
                raise TooLarge(Message("server.out-of-time", seconds=self._slow.seconds))
            case "memory":
                raise TooLarge(Message("server.out-of-memory", megabytes=budget.MEGABYTES))
            case "dead":
                raise Unavailable(Message("server.compute-died"))
        raise RuntimeError(f"a compute job failed:\n{value}")

    async def _run_slowly(self, request: object) -> tuple[str, Any]:
        who = asker.get()
        if who and self._slow_askers[who] >= SLOW_WAITING_EACH:
            raise TooMany(Message("server.busy"))
        self._slow_askers += Counter([who])
        try:
            return await self._slow.call(request)
        finally:
            self._slow_askers -= Counter([who])

    def close(self) -> None:
        self._quick.close()
        self._slow.close()
