"""A student's attempts. Each answer is marked as it is saved, so handing in is one short write."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import Connection

from app.errors import Forbidden, Stale
from app.jobs import coursework, exercise
from app.services import marks
from app.services.assignments import seed_of
from app.services.context import Services
from app.services.fields import found, refused
from app.services.timing import Terms
from app.store.assignments import Assignment, Item, arrangements, items, items_of
from app.store.courses import STUDENT, Member, members
from app.store.coursework import Attempt, Mark, Work, attempts, attempts_of, changes, scores_of, works
from app.store.coursework import marks as stored_marks
from app.store.records import new_id
from solvers.core.limits import Limit
from solvers.core.notation import Message
from solvers.rendering.style import Style

ENTRIES = Limit("courses.limit.entries", 1000)
MARKED = ("marking", "score", "hints", "needs_teacher")  # what `with_marking` sets


@dataclass(frozen=True)
class Standing:
    """Where one student stands in one assignment."""

    terms: Terms
    questions: list[Item]
    made: list[Attempt]
    scores: marks.Scores
    mark: Mark | None
    others_until: float  # when the last extension that can still be used ends; 0 if none, or before the close

    def shows_feedback(self, attempt: Attempt, now: float) -> bool:
        return self.terms.shows_feedback(attempt, now, now <= self.others_until)

    def shows_solutions(self, now: float) -> bool:
        return self.terms.shows_solutions(self.made, now, now <= self.others_until)

    def unfinished(self, attempt: Attempt) -> int:
        scores = (self.scores.get((attempt.id, item.id)) for item in self.questions if not item.void)
        return sum(not (score and score.finished) for score in scores)

    @property
    def current(self) -> Attempt | None:
        return next((attempt for attempt in self.made if attempt.handed_in_at is None), None)

    @property
    def out_of(self) -> float:
        return marks.total_points(self.questions)

    def attempt(self, number: int) -> Attempt:
        return found(next((attempt for attempt in self.made if attempt.number == number), None))

    def item(self, number: int) -> Item:
        return found(self.questions[number - 1] if 1 <= number <= len(self.questions) else None)

    def points(self, attempt: Attempt, item: Item | None = None) -> float:
        if item is None:
            return marks.attempt_points(self.terms, attempt, self.questions, self.scores)
        return marks.question_points(self.terms.assignment, item, self.scores.get((attempt.id, item.id)))

    def awaits_teacher(self, attempt: Attempt, item: Item) -> bool:
        return marks.awaits_teacher(item, self.scores.get((attempt.id, item.id)))


def terms_of(connection: Connection, assignment: Assignment, member: Member) -> Terms:
    arranged = arrangements.find(connection, assignment_id=assignment.id, member_id=member.id)
    return Terms.of(assignment, member, arranged, marks.clock_of(connection, assignment))


def extended(connection: Connection, assignment: Assignment) -> list[Terms]:
    """The students who have longer than the class, and can still use that time."""
    arranged = {each.member_id: each for each in arrangements.all(connection, assignment_id=assignment.id)}
    special = members.c.id.in_(arranged) | (members.c.extra_time > 0)
    seats = members.all(connection, special, course_id=assignment.course_id, role=STUDENT, active=True)
    theirs = attempts.c.member_id.in_([seat.id for seat in seats])
    made, clock = (
        attempts_of(connection, theirs, assignment_id=assignment.id),
        marks.clock_of(connection, assignment),
    )
    return [
        terms
        for terms in (Terms.of(assignment, seat, arranged.get(seat.id), clock) for seat in seats)
        if terms.due_at != assignment.due_at
        and not terms.arrangement.excused
        and terms.can_work([each for each in made if each.member_id == terms.member.id], time.time())
    ]


def standing_of(connection: Connection, assignment: Assignment, member: Member) -> Standing:
    whose = {"assignment_id": assignment.id, "member_id": member.id}
    terms = terms_of(connection, assignment, member)
    others = extended(connection, assignment) if terms.is_closed(time.time()) else []
    return Standing(
        terms,
        items_of(connection, assignment.id),
        attempts_of(connection, **whose),
        scores_of(connection, **whose),
        stored_marks.find(connection, **whose),
        max((other.closes_at or 0 for other in others), default=0),
    )


def start(
    connection: Connection, assignment: Assignment, member: Member, number: int, arrived: float
) -> None:
    """Says which attempt it starts, so that a repeated request starts one."""
    terms = terms_of(connection, marks.hold(connection, assignment.id), member)
    made = attempts_of(connection, assignment_id=assignment.id, member_id=member.id)
    if 1 <= number <= len(made):
        return
    if number != len(made) + 1 or not terms.can_start(made, arrived):
        raise Forbidden(Message("courses.cannot-start"))
    attempt = Attempt(new_id(), assignment.id, member.id, number, arrived, arrived, terms.end_of(arrived))
    attempts.add(connection, attempt)


async def work_of(services: Services, attempt: Attempt, item: Item) -> Work:
    """A variant is made when somebody first looks at it, and then never changes."""

    def stored(connection: Connection) -> Work | None:
        return works.find(connection, attempt_id=attempt.id, item_id=item.id)

    if work := await services.database.read(stored):
        return work
    seed = seed_of(item.id, attempt.member_id, attempt.number)
    instance = await services.compute.run(exercise.instantiate, item.question, seed)

    def keep(connection: Connection) -> Work:
        marks.hold(connection, attempt.assignment_id)
        found(attempts.find(connection, id=attempt.id) and items.find(connection, id=item.id))
        if stored(connection) is None:
            works.add(connection, Work(attempt.id, item.id, seed=seed, instance=instance))
        return found(stored(connection))

    return await services.database.write(keep)


def takes_work(attempt: Attempt, arrived: float) -> bool:
    """By the time of arrival, so an answer that waited in a queue past the deadline still counts."""
    return all(end is None or arrived <= end for end in (attempt.ends_at, attempt.handed_in_at))


def can_revise(terms: Terms, attempt: Attempt, work: Work) -> bool:
    """A single answer may be replaced until its student has been told something about it."""
    if work.instance["kind"] == "working" or not work.finished or attempt.handed_in_at is not None:
        return False
    if work.override is not None or work.comment:
        return False
    told = attempt.reviewed or terms.assignment.feedback == "step" or work.answers[-1].get("told")
    return work.instance["kind"] == "text" or not told


def with_marking(work: Work, marking: dict[str, Any]) -> Work:
    return replace(
        work,
        marking=marking,
        score=float(marking["score"]),
        hints=marking["hints"],
        needs_teacher=marking["needs_teacher"],
    )


async def respond(
    services: Services,
    terms: Terms,
    attempt: Attempt,
    work: Work,
    fields: Mapping[str, str],
    style: Style,
    arrived: float,
) -> Work:
    """Saves an answer or takes a hint. `at` says how many entries the page showed, so a double click counts once."""
    if not takes_work(attempt, arrived):
        raise Forbidden(Message("courses.attempt-over"))
    if fields.get("at") != str(work.revision):
        raise Stale(Message("courses.moved-on"))
    ENTRIES.check(work.revision + 1)
    hinted = "take-hint" in fields
    if hinted and not terms.assignment.hints:
        raise refused("courses.no-hints")
    earlier = coursework.entries(work.instance, work.answers, not hinted and can_revise(terms, attempt, work))
    entry, marking, finished = await services.compute.run(
        coursework.respond,
        work.instance,
        earlier,
        None if hinted else dict(fields),
        style,
        affinity=hash(work.attempt_id),
    )
    if finished and terms.assignment.feedback == "step":
        entry["told"] = True  # the rule may change later
    saved = with_marking(replace(work, answers=[*work.answers, entry], finished=finished), marking)
    await services.database.write(save, attempt, saved, arrived)
    return replace(saved, revision=len(saved.answers))


def save(connection: Connection, attempt: Attempt, work: Work, arrived: float) -> None:
    marks.hold(connection, attempt.assignment_id)
    attempt = found(attempts.find(connection, id=attempt.id))
    if not takes_work(attempt, arrived):
        raise Forbidden(Message("courses.attempt-over"))
    if not works.count(connection, attempt_id=attempt.id, item_id=work.item_id, revision=work.revision):
        raise Stale(Message("courses.moved-on"))
    values = {name: getattr(work, name) for name in ("answers", "finished", *MARKED)}
    works.change(connection, work, **values, revision=len(work.answers))
    if work.answers[-1]["kind"] != "hint":  # only an answer can make an attempt late
        attempts.change(connection, attempt, worked_at=max(attempt.worked_at, arrived))
    if attempt.handed_in_at is not None:
        marks.settle(connection, attempt.assignment_id, marks.Cause("queued"), attempt.member_id)


def note_review(connection: Connection, attempt: Attempt) -> None:
    marks.hold(connection, attempt.assignment_id)
    attempts.change(connection, attempt, reviewed=True)


def hand_in(
    connection: Connection, assignment: Assignment, member: Member, number: int, arrived: float
) -> None:
    marks.hold(connection, assignment.id)
    attempt = found(
        attempts.find(connection, assignment_id=assignment.id, member_id=member.id, number=number)
    )
    if attempt.handed_in_at is not None and not attempt.automatic:
        return None  # a double click, whose two halves may reach the database in either order
    if not takes_work(attempt, arrived):
        return _close(connection, attempt)
    # The clock may have closed the attempt while this request, which came in time, waited its turn.
    attempts.change(connection, attempt, handed_in_at=arrived, automatic=False)
    return marks.settle(
        connection, assignment.id, marks.Cause("hand-in", detail={"attempt": number}), member.id
    )


async def close_overdue(services: Services) -> None:
    """Hands in, as it stands, every attempt whose time has run out."""
    overdue = await services.database.read(
        lambda connection: attempts.all(connection, attempts.c.ends_at < time.time(), handed_in_at=None)
    )
    for assignment_id in {attempt.assignment_id for attempt in overdue}:
        await services.database.write(_close_all, assignment_id)


def _close_all(connection: Connection, assignment_id: str) -> None:
    marks.hold(connection, assignment_id)
    for attempt in attempts.all(
        connection, attempts.c.ends_at < time.time(), assignment_id=assignment_id, handed_in_at=None
    ):
        _close(connection, attempt)


def _close(connection: Connection, attempt: Attempt) -> None:
    if attempt.handed_in_at is None:
        attempts.change(connection, attempt, handed_in_at=attempt.ends_at, automatic=True)
        cause = marks.Cause("time-up", detail={"attempt": attempt.number})
        marks.settle(connection, attempt.assignment_id, cause, attempt.member_id)


def forget_trial(connection: Connection, assignment: Assignment, member: Member) -> None:
    """Clears what a member of staff did while viewing as a student."""
    marks.hold(connection, assignment.id)
    for records in (attempts, stored_marks, changes):
        records.remove(connection, assignment_id=assignment.id, member_id=member.id)
