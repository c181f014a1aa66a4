"""A few compute processes, and the jobs that wait for them.

The steps of one problem go to one process, which has that problem at hand, unless it is held up.
"""

import asyncio
import logging
from collections import deque
from collections.abc import Awaitable
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, TypeVar

from app.compute.process import Outcome, Process
from app.errors import TooMany
from solvers.core.notation import Message

T = TypeVar("T")

HELD_UP_SECONDS = 0.04  # more than a click's work takes, even while it shares a core


@dataclass(frozen=True)
class Terms:
    seconds: float  # of processor time for a job
    niceness: int
    most_waiting: int
    at_once: int = 1  # jobs handed over together, so that a process need not wait for a busy server
    idle_seconds: float | None = None  # after which a process ends, and gives its memory back


class _Job(NamedTuple):
    ticket: int
    request: bytes
    answer: "asyncio.Future[Outcome]"

    def end(self, outcome: Outcome) -> None:
        if not self.answer.done():
            self.answer.set_result(outcome)


@dataclass(eq=False)
class _Seat:
    waiting: deque[_Job] = field(default_factory=deque)
    behind: list[_Job] = field(default_factory=list)  # handed over, after the one that is running
    process: Process | None = None
    serving: "asyncio.Task[None] | None" = None
    held_up: bool = False
    timer: asyncio.TimerHandle | None = None

    def load(self) -> tuple[bool, int]:
        return self.held_up, len(self.waiting) + len(self.behind) + bool(self.serving)

    def take_back(self) -> None:
        """Jobs are pure, so it does no harm if the process gets to them after all."""
        self.waiting.extendleft(reversed(self.behind))
        self.behind = []

    def set_timer(self, timer: asyncio.TimerHandle | None) -> None:
        if self.timer:
            self.timer.cancel()
        self.timer = timer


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
        seat.waiting.append(_Job(next(self._tickets), request, answer))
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
        """Takes the oldest jobs that are its own or are held up elsewhere, until there are none."""
        while queues := [
            each.waiting for each in self._seats if each.waiting and (each is seat or each.held_up)
        ]:
            queue = min(queues, key=lambda queue: queue[0].ticket)
            taken = [queue.popleft() for _ in range(min(len(queue), self.terms.at_once))]
            if jobs := [job for job in taken if not job.answer.done()]:
                await self._run(seat, jobs)
        idle, seat.serving = self.terms.idle_seconds, None
        seat.set_timer(
            asyncio.get_running_loop().call_later(idle, seat.process.stop) if idle and seat.process else None
        )

    async def _run(self, seat: _Seat, jobs: list[_Job]) -> None:
        seat.behind = jobs[1:]
        try:
            if not (seat.process and seat.process.alive):
                seat.process = await self._watched(
                    seat, Process.start(self.terms.seconds, self.terms.niceness)
                )
        except Exception as error:  # whatever the cause, the seat must go on to its next job
            logging.getLogger("pivotlab").error("a compute process did not start: %r", error)
            jobs[0].end(("dead", None))
        else:
            await self._hand_over(seat, seat.process, [jobs[0], *seat.behind])
        seat.take_back()

    async def _hand_over(self, seat: _Seat, process: Process, jobs: list[_Job]) -> None:
        for job, coming in zip(jobs, process.call([job.request for job in jobs]), strict=True):
            if not coming.done():
                # The clock catches what a signal cannot interrupt, such as one huge multiplication.
                deadline = asyncio.get_running_loop().call_later(
                    3 * self.terms.seconds + 3, process.stop, "time"
                )
                await self._watched(seat, coming)
                deadline.cancel()
            job.end(coming.result())
            if coming.result()[0] in ("time", "memory", "dead"):
                return process.stop()  # an interrupted job may have left a module half imported
            del seat.behind[:1]
        return None

    async def _watched(self, seat: _Seat, work: Awaitable[T]) -> T:
        seat.set_timer(asyncio.get_running_loop().call_later(HELD_UP_SECONDS, self._hold_up, seat))
        try:
            return await work
        finally:
            seat.set_timer(None)
            seat.held_up = False

    def _hold_up(self, seat: _Seat) -> None:
        seat.held_up = True
        seat.take_back()
        if seat.waiting:
            self._wake(self._seats)
