"""A few compute processes, and the jobs that wait for them.

The steps of one problem go to one process, which has that problem at hand, unless it is held up.
"""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count, islice
from typing import NamedTuple

from app.compute.process import Process
from app.compute.worker import Ending, Outcome
from app.errors import TooMany
from solvers.core.notation import Message

HELD_UP_SECONDS = 0.04  # more than a click's work takes, even while it shares a core
_HEAD_START = 1 << 60  # in tickets, of an urgent job


@dataclass(frozen=True)
class Terms:
    seconds: float  # of processor time for a job
    niceness: int
    most_waiting: int
    at_once: int = 1  # jobs that a process holds, so that it need not wait for a busy server
    idle_seconds: float | None = None  # after which a process ends, and gives its memory back
    stops_unwanted: bool = False  # a job whose asker has gone is ended, with its process


class _Job(NamedTuple):
    ticket: int  # the lowest goes first
    request: bytes
    answer: "asyncio.Future[Outcome]"

    def end(self, outcome: Outcome) -> None:
        if not self.answer.done():
            self.answer.set_result(outcome)


class _Seat:
    """One process, started when it is needed. `changed` is called whenever jobs may be handed out anew."""

    def __init__(self, terms: Terms, changed: Callable[[], None]) -> None:
        self.terms, self._changed = terms, changed
        self.waiting: deque[_Job] = deque()
        self.held_up = False
        self._handed: deque[_Job] = deque()  # the first is running
        self._process: Process | None = None
        self._starting: asyncio.Task[None] | None = None
        self._since = 0.0  # when the first was begun, or the last was ended
        self._timer: asyncio.TimerHandle | None = None

    def load(self) -> tuple[bool, int]:
        return self.held_up, len(self.waiting) + len(self._handed)

    def has_room(self) -> bool:
        return len(self._handed) < self.terms.at_once and not self.held_up

    def wants(self, job: _Job) -> bool:
        return not job.answer.done() and all(job is not held for held in self._handed)

    def tidy(self) -> None:
        self.waiting = deque(filter(self.wants, self.waiting))

    def take(self, job: _Job) -> None:
        self._handed.append(job)
        if len(self._handed) == 1:
            self._since = time.monotonic()
            if self._timer is None or self.terms.idle_seconds:
                self._watch_in(HELD_UP_SECONDS)
        if self._process:
            self._process.send(job.request)
        elif self._starting is None:
            self._starting = asyncio.create_task(self._start())

    def close(self) -> None:
        for running in (self._starting, self._timer):
            if running:
                running.cancel()
        self._stop_process()

    async def _start(self) -> None:
        process = None
        try:
            process = await Process.start(self.terms.seconds, self.terms.niceness, self._answered)
        except Exception as error:  # whatever the cause, the seat must go on to its next job
            logging.getLogger("pivotlab").error("a compute process did not start: %r", error)
        self._starting = None
        if process is None or not process.alive:
            return self._answered((Ending.DEAD, b""))
        self._process, self._since = process, time.monotonic()
        for job in self._handed:
            process.send(job.request)
        return None

    def _stop_process(self) -> None:
        if self._process:
            self._process.stop()
        self._process = None

    def _answered(self, outcome: Outcome) -> None:
        if self._starting:  # it died at birth, which `_start` reports
            return
        if self._handed:
            self._handed[0].end(outcome)
        if outcome[0] >= Ending.TIME:
            self._stop_process()
            self._offer_the_rest()
            self._handed.clear()
        else:
            self._handed.popleft()
            if self.held_up:  # it gets to those that it offered after all
                self.tidy()
        self.held_up, self._since = False, time.monotonic()
        self._changed()

    def _offer_the_rest(self) -> None:
        """Jobs are pure, so it does no harm if this process gets to them after all."""
        if not self.held_up:
            self.waiting.extendleft(reversed([*islice(self._handed, 1, None)]))

    def _watch_in(self, seconds: float) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(seconds, self._watch)

    def _watch(self) -> None:
        """One timer for a run of jobs, since one for each would cost a click more than handing it over."""
        self._timer, terms, waited = None, self.terms, time.monotonic() - self._since
        if not self._handed:
            if terms.idle_seconds and waited < terms.idle_seconds:
                self._watch_in(terms.idle_seconds - waited)
            elif terms.idle_seconds:
                self._stop_process()
            return
        self._watch_in(HELD_UP_SECONDS - waited if waited < HELD_UP_SECONDS else HELD_UP_SECONDS)
        # The clock catches what a signal cannot interrupt, such as one huge multiplication.
        overdue = waited > 3 * terms.seconds + 3
        if self._process and (overdue or (terms.stops_unwanted and self._handed[0].answer.cancelled())):
            self._answered((Ending.TIME, b""))
        elif waited >= HELD_UP_SECONDS and not self.held_up:
            self._offer_the_rest()
            self.held_up = True
            self._changed()


class Lane:
    def __init__(self, size: int, terms: Terms) -> None:
        self.terms = terms
        self._seats = [_Seat(terms, self._hand_out) for _ in range(size)]
        self._tickets = count()

    def call(
        self, request: bytes, affinity: int | None = None, urgent: bool = False
    ) -> "asyncio.Future[Outcome]":
        seats = self._seats
        for each in seats if self.terms.stops_unwanted else ():
            each.tidy()
        if sum([len(seat.waiting) for seat in seats]) >= self.terms.most_waiting:
            raise TooMany(Message("server.busy"))
        seat = min(seats, key=_Seat.load) if affinity is None else seats[affinity % len(seats)]
        answer, queue = asyncio.get_running_loop().create_future(), seat.waiting
        job = _Job(next(self._tickets) - _HEAD_START * urgent, request, answer)
        if urgent:
            queue.insert(
                next((n for n, other in enumerate(queue) if other.ticket > job.ticket), len(queue)), job
            )
        else:
            queue.append(job)
        self._hand_out()
        return answer

    def close(self) -> None:
        for seat in self._seats:
            seat.close()

    def _hand_out(self) -> None:
        """Each seat with room takes the oldest jobs that are its own, or are held up elsewhere."""
        for seat in self._seats:
            while seat.has_room():
                queue = seat.waiting
                for other in self._seats:
                    if (
                        other.held_up
                        and other.waiting
                        and (not queue or other.waiting[0].ticket < queue[0].ticket)
                    ):
                        queue = other.waiting
                if not queue:
                    break
                if seat.wants(job := queue.popleft()):
                    seat.take(job)
