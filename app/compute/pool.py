"""Two lanes of processes. Every job tries the quick one; what outlasts it starts again in the slow one.

So a heavy problem holds up a click for a fraction of a second at most, and runs at low priority after that.
"""

import pickle
from collections import Counter
from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar, TypeVarTuple, cast

from app.compute import budget
from app.compute.lane import Lane, Terms
from app.compute.process import Outcome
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
SLOW_IDLE_SECONDS = 120
PROCESSES = 2  # in each lane

# Whose request this is, where that is known, so that one visitor cannot fill the slow lane.
asker: ContextVar[str] = ContextVar("asker", default="")


class ComputePool:
    """It belongs to the event loop that first uses it."""

    def __init__(self, slow_seconds: float) -> None:
        self._quick = Lane(PROCESSES, Terms(QUICK_SECONDS, 0, QUICK_WAITING, at_once=8))
        self._slow = Lane(PROCESSES, Terms(slow_seconds, 10, SLOW_WAITING, idle_seconds=SLOW_IDLE_SECONDS))
        self._slow_askers: Counter[str] = Counter()

    def warm_up(self) -> None:
        for affinity in range(PROCESSES):
            self._quick.call(pickle.dumps((int, ())), affinity)

    async def run(
        self, job: Callable[[*Ts], T], *arguments: *Ts, heavy: bool = False, affinity: int | None = None
    ) -> T:
        """`job` is a module-level function without side effects, since it may be run twice.

        Jobs with the same `affinity` go to the same process where that keeps nobody waiting.
        """
        try:
            request = pickle.dumps((job, arguments))
        except RecursionError:
            raise TooLarge(
                Message("core.past-limit", what=Message(NESTING.counted), most=NESTING.most)
            ) from None
        outcome, value = ("time", None) if heavy else await self._quick.call(request, affinity)
        if outcome in ("time", "dead"):
            outcome, value = await self._run_slowly(request, affinity)
        match outcome:
            case "done":
                return cast(T, value)
            case "refused":
                raise cast(Exception, value)
            case "time":
                raise TooLarge(Message("server.out-of-time", seconds=self._slow.terms.seconds))
            case "memory":
                raise TooLarge(Message("server.out-of-memory", megabytes=budget.MEGABYTES))
            case "dead":
                raise Unavailable(Message("server.compute-died"))
        raise RuntimeError(f"a compute job failed:\n{value}")

    async def _run_slowly(self, request: bytes, affinity: int | None) -> Outcome:
        who = asker.get()
        if who and self._slow_askers[who] >= SLOW_WAITING_EACH:
            raise TooMany(Message("server.busy"))
        self._slow_askers += Counter([who])
        try:
            return await self._slow.call(request, affinity)
        finally:
            self._slow_askers -= Counter([who])

    def close(self) -> None:
        self._quick.close()
        self._slow.close()
