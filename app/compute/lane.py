"""A few compute processes, and the jobs that wait for them.

The steps of one problem go to one process, which has that problem at hand, unless it is held up.
"""

import asyncio
import logging
from collections import deque
from dataclasses import dataclass, field
from itertools import count

from app.compute.process import Outcome, Process
from app.errors import TooMany
from solvers.core.notation import Message

HELD_UP_SECONDS = 0.015  # several times a click's work


@dataclass(frozen=True)
class Terms:
    seconds: float  # of processor time for a job
    niceness: int
    most_waiting: int
    idle_seconds: float | None = None  # after which a process ends, and gives its memory back


@dataclass(eq=False)
class _Seat:
    waiting: deque[tuple[int, bytes, "asyncio.Future[Outcome]"]] = field(default_factory=deque)
    process: Process | None = None
    serving: "asyncio.Task[None] | None" = None
    held_up: bool = False
    timer: asyncio.TimerHandle | None = None

    def load(self) -> tuple[bool, int]:
        return self.held_up, len(self.waiting) + bool(self.serving)


class Lane:
    def __init__(self, size: int, terms: Terms) -> None:
        self.terms = terms
        self._seats = [_Seat() for _ in range(size)]
        self._tickets = count()

    def call(self, request: bytes, affinity: int | None = None) -> "asyncio.Future[Outcome]":
        seats = self._seats
        if sum([len(seat.waiting) for seat in seats]) >= self.terms.most_waiting:
            raise TooMany(Message("server.busy"))
        seat = min(seats, key=_Seat.load) if affinity is None else seats[affinity % len(seats)]
        answer = asyncio.get_running_loop().create_future()
        seat.waiting.append((next(self._tickets), request, answer))
        self._wake(seats if seat.held_up else [seat])
        return answer

    def close(self) -> None:
        for seat in self._seats:
            for running in (seat.serving, seat.timer):
                if running:
                    running.cancel()
            if seat.process:
                seat.process.stop()

    def _wake(self, seats: list[_Seat]) -> None:
        for seat in seats:
            if seat.serving is None:
                seat.serving = asyncio.create_task(self._serve(seat))

    async def _serve(self, seat: _Seat) -> None:
        """Takes the oldest job that is its own or is held up elsewhere, until there is none."""
        loop = asyncio.get_running_loop()
        while queues := [
            each.waiting for each in self._seats if each.waiting and (each is seat or each.held_up)
        ]:
            _, request, answer = min(queues, key=lambda queue: queue[0][0]).popleft()
            if seat.timer:
                seat.timer.cancel()
            seat.timer = loop.call_later(HELD_UP_SECONDS, self._hold_up, seat)
            outcome = await self._run(seat, request)
            seat.timer.cancel()
            seat.held_up = False
            if not answer.cancelled():
                answer.set_result(outcome)
            if self.terms.idle_seconds and seat.process:
                seat.timer = loop.call_later(self.terms.idle_seconds, seat.process.stop)
        seat.serving = None

    async def _run(self, seat: _Seat, request: bytes) -> Outcome:
        if not (seat.process and seat.process.alive):
            try:
                seat.process = await Process.start(self.terms.seconds, self.terms.niceness)
            except Exception as error:  # whatever the cause, the seat must go on to its next job
                logging.getLogger("pivotlab").error("a compute process did not start: %r", error)
                return ("dead", None)
        # The clock catches what a signal cannot interrupt, such as one huge multiplication.
        deadline = asyncio.get_running_loop().call_later(
            3 * self.terms.seconds + 3, seat.process.stop, "time"
        )
        outcome = await seat.process.call(request)
        deadline.cancel()
        if outcome[0] in ("time", "memory"):
            seat.process.stop()  # an interrupted job may have left a module half imported
        return outcome

    def _hold_up(self, seat: _Seat) -> None:
        seat.held_up = True
        if seat.waiting:
            self._wake(self._seats)
