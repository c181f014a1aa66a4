"""Two lanes of processes. Every job tries the quick one; what outlasts it starts again in the slow one.

So a heavy problem holds up a click for a fraction of a second at most, and runs at low priority after that.
"""

import pickle
from collections import Counter
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any, TypeVar, TypeVarTuple, cast

from app.compute import budget
from app.compute.lane import Lane, Terms
from app.compute.worker import Ending, Outcome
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


def packed(job: Callable[[*Ts], object], *arguments: *Ts) -> bytes:
    try:
        return pickle.dumps((job, arguments))
    except RecursionError:
        raise TooLarge(Message("core.past-limit", what=Message(NESTING.counted), most=NESTING.most)) from None


def unpacked(answer: bytes) -> Any:
    return pickle.loads(answer)  # noqa: S301  (from our own process)


class ComputePool:
    """It belongs to the event loop that first uses it."""

    def __init__(self, slow_seconds: float) -> None:
        self._quick = Lane(PROCESSES, Terms(QUICK_SECONDS, 0, QUICK_WAITING, at_once=4))
        self._slow = Lane(
            PROCESSES,
            Terms(slow_seconds, 10, SLOW_WAITING, idle_seconds=SLOW_IDLE_SECONDS, stops_unwanted=True),
        )
        self._slow_askers: Counter[str] = Counter()

    def warm_up(self) -> None:
        for affinity in range(PROCESSES):
            self._quick.call(packed(int), affinity)

    async def run(
        self, job: Callable[[*Ts], T], *arguments: *Ts, heavy: bool = False, affinity: int | None = None
    ) -> T:
        """`job` is a module-level function without side effects, since it may be run twice.

        Jobs with the same `affinity` go to the same process where that keeps nobody waiting.
        """
        return cast(T, unpacked(await self.answer(packed(job, *arguments), heavy, affinity)))

    async def answer(self, request: bytes, heavy: bool, affinity: int | None, urgent: bool = False) -> bytes:
        """`run`, from a packed job to its packed answer. An `urgent` one goes before those that wait."""
        ending, answer = (Ending.TIME, b"") if heavy else await self._quick.call(request, affinity, urgent)
        if ending in (Ending.TIME, Ending.DEAD):
            ending, answer = await self._run_slowly(request, affinity)
        match ending:
            case Ending.DONE:
                return answer
            case Ending.REFUSED:
                raise unpacked(answer)
            case Ending.TIME:
                raise TooLarge(Message("server.out-of-time", seconds=self._slow.terms.seconds))
            case Ending.MEMORY:
                raise TooLarge(Message("server.out-of-memory", megabytes=budget.MEGABYTES))
            case Ending.DEAD:
                raise Unavailable(Message("server.compute-died"))
        raise RuntimeError(f"a compute job failed:\n{unpacked(answer)}")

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
