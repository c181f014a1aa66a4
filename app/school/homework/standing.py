"""Where one student stands in one assignment, and what may be shown to them."""

import time
from dataclasses import replace

from sqlalchemy import Connection

from app.school.clock import Clock
from app.school.courses.store import STUDENT, Member, members
from app.school.homework import marks, pools
from app.school.homework.assignment_store import Assignment, Item, arrangements, assignments, items, items_of
from app.school.homework.timing import Terms
from app.school.homework.work_store import (
    Attempt,
    Draft,
    Mark,
    Work,
    attempts,
    attempts_of,
    drafts,
    scores_of,
    works,
)
from app.school.homework.work_store import marks as stored_marks
from app.store.database import Reader
from app.web.fields import found
from solvers.core.records import open_record


@open_record
class Standing:
    terms: Terms
    questions: list[Item]
    made: list[Attempt]
    scores: marks.Scores
    drafts: dict[tuple[str, str], Draft]  # by attempt and item
    mark: Mark | None
    others_until: float = 0  # the close of the last section or extension; 0 before this student's close

    def shows_feedback(self, attempt: Attempt, now: float) -> bool:
        return self.terms.shows_feedback(attempt, now, now <= self.others_until)

    def shows_solutions(self, now: float) -> bool:
        return self.terms.shows_solutions(self.made, now, now <= self.others_until)

    def with_work(self, work: Work) -> "Standing":
        return replace(self, scores={**self.scores, (work.attempt_id, work.item_id): work})

    def unfinished(self, attempt: Attempt) -> int:
        return marks.unfinished(attempt, self.questions, self.scores)

    def was_cut_short(self, attempt: Attempt) -> bool:
        """The clock stopped its student at work, and more time would still resume it."""
        typing = any(attempt_id == attempt.id for attempt_id, _ in self.drafts)
        return attempt.automatic and not attempt.reviewed and (typing or self.unfinished(attempt) > 0)

    @property
    def current(self) -> Attempt | None:
        return next((attempt for attempt in self.made if attempt.handed_in_at is None), None)

    @property
    def out_of(self) -> float:
        return marks.total_points(self.questions)

    @property
    def whole_mark(self) -> float | None:
        return marks.whole_mark(self.terms.arrangement, self.out_of)

    def attempt(self, number: int) -> Attempt:
        return found(next((attempt for attempt in self.made if attempt.number == number), None))

    def asked(self, attempt: Attempt) -> list[Item]:
        return attempt.asked(self.questions)

    def is_scaled(self, attempt: Attempt) -> bool:
        return marks.drawn_points(attempt, self.questions) != self.out_of

    @property
    def question_count(self) -> int:
        """Of a new attempt."""
        left_out = pools.left_out(self.questions, lambda item: 0)
        return sum(not (item.void or item.id in left_out) for item in self.questions)

    def item(self, attempt: Attempt, number: int) -> Item:
        return found(dict(enumerate(self.asked(attempt), 1)).get(number))

    def points(self, attempt: Attempt, item: Item | None = None) -> float:
        if item is None:
            return marks.attempt_points(self.terms, attempt, self.questions, self.scores)
        return marks.question_points(self.terms.assignment, item, self.scores.get((attempt.id, item.id)))

    def awaits_teacher(self, attempt: Attempt, item: Item) -> bool:
        return marks.awaits_teacher(item, self.scores.get((attempt.id, item.id)))


def terms_of(connection: Reader, assignment: Assignment, member: Member, clock: Clock | None = None) -> Terms:
    arranged = arrangements.find(connection, assignment_id=assignment.id, member_id=member.id)
    return Terms.of(assignment, member, arranged, clock or marks.clock_of(connection, assignment))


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
        if (terms.due_at or 0) > (assignment.last_due_at or 0)
        and not terms.arrangement.excused
        and terms.can_work([each for each in made if each.member_id == terms.member.id], time.time())
    ]


def standing_of(connection: Connection, assignment: Assignment, member: Member) -> Standing:
    standing = own_standing(connection, assignment, member)
    if not standing.terms.is_closed(time.time()):
        return standing
    closes = [other.closes_at for other in extended(connection, assignment)]
    closes.append(standing.terms.clock.moved(assignment.last_due_at, assignment.late_days))
    return replace(standing, others_until=max(filter(None, closes), default=0))


def own_standing(
    connection: Reader, assignment: Assignment, member: Member, clock: Clock | None = None
) -> Standing:
    """Whole only until the student's close, after which others' deadlines matter."""
    whose = {"assignment_id": assignment.id, "member_id": member.id}
    terms, made = terms_of(connection, assignment, member, clock), attempts_of(connection, **whose)
    typed = [draft for attempt in made for draft in drafts.all(connection, attempt_id=attempt.id)]
    return Standing(
        terms,
        items_of(connection, assignment.id),
        made,
        scores_of(connection, **whose),
        {(draft.attempt_id, draft.item_id): draft for draft in typed},
        stored_marks.find(connection, **whose),
    )


def is_in_use(connection: Connection, terms: Terms, attempt: Attempt, item: Item, work: Work) -> bool:
    """Whether anyone can still answer this work's problem. While they can, no right number is shown.

    A generated problem is dealt once. A written one is everybody's, with parameters too, since its variants
    may be few or share most of their numbers. Until the close, everybody includes those yet to join.
    """
    if attempt.handed_in_at is None:
        return True
    if item.is_dealt_once:
        if works.count(connection, variant=work.variant, item_id=item.id) == 1:
            return False
        return _can_be_answered(connection, terms.assignment)
    problems, course_id = _problems(item), terms.assignment.course_id
    published = items.c.assignment_id.in_(assignments.ids(course_id=course_id, published=True))
    return _can_be_answered(connection, terms.assignment) or any(
        _can_be_answered(connection, found(assignments.find(connection, id=other.assignment_id)))
        for other in items.all(connection, published, items.c.assignment_id != item.assignment_id, void=False)
        if _problems(other) & problems
    )


def _problems(item: Item) -> set[str]:
    """Those written for the question and its parts. A question with none is known by what it asks."""
    asked = [item.question, *item.question.get("part", ())]
    written = {" ".join(each.get("problem", "").split()) for each in asked} - {""}
    return written or {repr([each.get(key) for each in asked for key in ("prompt", "generate", "choices")])}


def _can_be_answered(connection: Connection, assignment: Assignment) -> bool:
    closes_at = marks.clock_of(connection, assignment).moved(assignment.last_due_at, assignment.late_days)
    return closes_at is None or time.time() <= closes_at or bool(extended(connection, assignment))
