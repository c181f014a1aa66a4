"""One student's deadlines, and what they may do and see at a given moment."""

import math
from collections.abc import Sequence

from app.school.clock import DAY, Clock
from app.school.courses.store import Member
from app.school.homework.assignment_store import Arrangement, Assignment
from app.school.homework.work_store import Attempt
from solvers.core.records import open_record


@open_record
class Terms:
    """An assignment's rules with one student's extension and extra time applied."""

    assignment: Assignment
    member: Member
    arrangement: Arrangement
    clock: Clock

    @staticmethod
    def of(assignment: Assignment, member: Member, arrangement: Arrangement | None, clock: Clock) -> "Terms":
        return Terms(assignment, member, arrangement or Arrangement(assignment.id, member.id), clock)

    @property
    def minutes(self) -> int:
        """0 where there is no time limit."""
        limit = self.assignment.time_limit
        return (
            limit and math.ceil(limit * (100 + self.member.extra_time) / 100) + self.arrangement.extra_minutes
        )

    @property
    def due_at(self) -> float | None:
        """An extension never leaves a student behind a class whose own due time has moved on."""
        if self.assignment.due_at is None:
            return None
        due_at = max(
            self.assignment.section_due.get(self.member.section, self.assignment.due_at),
            self.arrangement.due_at or 0,
        )
        # Extra time would be worth nothing in an exam whose window is as long as its limit.
        return due_at + 60 * (self.minutes - self.assignment.time_limit)

    @property
    def closes_at(self) -> float | None:
        return self.clock.moved(self.due_at, self.assignment.late_days)

    @property
    def attempts(self) -> int:
        """0 where there is no limit."""
        return self.assignment.attempts and self.assignment.attempts + self.arrangement.extra_attempts

    @property
    def released_at(self) -> float | None:
        """From when marks and feedback on handed-in work are shown."""
        return {"never": None, "close": self.closes_at}.get(self.assignment.feedback, 0)

    def is_open(self, now: float) -> bool:
        """Staff may try an assignment before their students can."""
        return self.member.staff or (self.assignment.published and now >= (self.assignment.opens_at or 0))

    def is_closed(self, now: float) -> bool:
        return self.closes_at is not None and now > self.closes_at

    def end_of(self, started_at: float) -> float | None:
        ends = (self.closes_at, started_at + 60 * self.minutes if self.minutes else None)
        return min((end for end in ends if end is not None), default=None)

    def days_late(self, attempt: Attempt) -> int:
        return self.days_late_at(attempt.worked_at)

    def days_late_at(self, moment: float) -> int:
        """By the course's wall clock, on which a day may last 23 or 25 hours."""
        if self.due_at is None or moment <= self.due_at:
            return 0
        since = self.clock.local(moment) - self.clock.local(self.due_at)
        return max(1, math.ceil(since.total_seconds() / DAY))

    def penalty(self, days_late: int) -> float:
        """Per cent."""
        return min(100, days_late * self.assignment.late_penalty)

    def can_work(self, made: Sequence[Attempt], now: float) -> bool:
        return not self.is_closed(now) and (_any_open(made) or not 0 < self.attempts <= len(made))

    def can_start(self, made: Sequence[Attempt], now: float) -> bool:
        spare = not self.attempts or len(made) < self.attempts
        return self.is_open(now) and not self.is_closed(now) and spare and not _any_open(made)

    def shows_marks(self, now: float) -> bool:
        return self.released_at is not None and now > self.released_at

    def shows_feedback(self, attempt: Attempt, now: float, others_working: bool) -> bool:
        """`close` means everybody's close."""
        if self.assignment.feedback == "close" and others_working:
            return False
        return self.assignment.feedback == "step" or (
            attempt.handed_in_at is not None and self.shows_marks(now)
        )

    def shows_solutions(self, made: Sequence[Attempt], now: float, others_working: bool) -> bool:
        """Never while this student could still earn marks with them; with "close", while anyone could."""
        if self.assignment.solutions == "never" or _any_open(made):
            return False
        if self.assignment.solutions == "last-attempt":
            return not self.can_work(made, now)
        return self.is_closed(now) and not others_working


def takes_work(attempt: Attempt, arrived: float) -> bool:
    """By the time of arrival, so an answer that waited in a queue past the deadline still counts."""
    return all(end is None or arrived <= end for end in (attempt.ends_at, attempt.handed_in_at))


def is_timed(assignment: Assignment) -> bool:
    return assignment.due_at is not None or assignment.time_limit > 0


def is_resting(assignment: Assignment, attempt: Attempt) -> bool:
    """Finished and not handed in, where no deadline would do that. Only such an attempt is given an end."""
    return not is_timed(assignment) and attempt.handed_in_at is None and attempt.ends_at is not None


def _any_open(made: Sequence[Attempt]) -> bool:
    return any(attempt.handed_in_at is None for attempt in made)
