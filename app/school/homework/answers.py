"""Answering a question. Each answer is marked as it is saved, so handing in is one short write."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from sqlalchemy import Connection

from app.context import Services
from app.errors import Forbidden, Stale
from app.school.homework import drafts, marks
from app.school.homework import jobs as coursework
from app.school.homework.part_marks import MARKED, with_marking
from app.school.homework.standing import Standing
from app.school.homework.timing import Terms, is_timed, takes_work
from app.school.homework.work_store import Attempt, Work, attempts, works
from app.school.homework.work_store import drafts as stored_drafts
from app.store.batches import write_shared
from app.web.fields import found, refused
from solvers.core.limits import Limit
from solvers.core.notation import Message
from solvers.rendering.style import Style

ENTRIES = Limit("courses.limit.entries", 1000)


class Saved(NamedTuple):
    work: Work
    sheet: coursework.Sheet | None = None  # made with its marking
    showing: coursework.Showing | None = None  # what that was made for
    standing: Standing | None = None  # with the work, where nothing else in it has changed
    goes_on: bool = False  # so its tab and its heading are as they were


def for_jobs(terms: Terms, attempt: Attempt, work: Work) -> coursework.Answered:
    told = (
        attempt.reviewed
        or terms.assignment.feedback == "step"
        or any(entry.get("told") for entry in work.answers)
    )
    return coursework.Answered(work.instance, work.answers, work.finished, told, work.is_marked_by_staff)


async def answered(
    services: Services,
    terms: Terms,
    attempt: Attempt,
    work: Work,
    fields: Mapping[str, str] | None,
    style: Style,
    final: bool = False,
    showing: coursework.Showing | None = None,
) -> tuple[Work, coursework.Sheet | None]:
    """The work with one more entry, marked and not yet stored, and its sheet if `showing`. No fields: a hint."""
    entry, marking, finished, sheet = await services.compute.run(
        coursework.respond,
        for_jobs(terms, attempt, work),
        None if fields is None else dict(fields),
        style,
        final,
        terms.assignment.feedback == "step",
        showing,
        affinity=hash(work.attempt_id),
    )
    return with_marking(replace(work, answers=[*work.answers, entry], finished=finished), marking), sheet


def open_for(
    standing: Standing, attempt: Attempt, work: Work, fields: Mapping[str, str], arrived: float
) -> Work:
    """The work that an entry would add to. `at` says how many the page showed, so a double click counts once."""
    if not takes_work(attempt, arrived):
        raise Forbidden(Message("courses.attempt-over"))
    work = drafts.before_hand_in(work, standing.drafts.get((attempt.id, work.item_id)))
    if fields.get("at") != str(work.revision):
        raise Stale(Message("courses.moved-on"))
    ENTRIES.check(work.revision + 1)
    return work


async def respond(
    services: Services,
    standing: Standing,
    attempt: Attempt,
    work: Work,
    fields: Mapping[str, str],
    style: Style,
    arrived: float,
    showing: coursework.Showing | None,
) -> Saved:
    """Saves an answer or takes a hint."""
    work = open_for(standing, attempt, work, fields, arrived)
    hinted = "take-hint" in fields
    if hinted and not standing.terms.assignment.hints:
        raise refused("courses.no-hints")
    before = work
    work, sheet = await answered(
        services, standing.terms, attempt, work, None if hinted else fields, style, showing=showing
    )
    more_changed = await write_shared(services.database, save, attempt, work, arrived)
    work = replace(work, revision=len(work.answers))
    goes_on = not (before.finished or work.finished) and before.needs_teacher == work.needs_teacher
    return Saved(work, sheet, showing, None if more_changed else standing.with_work(work), goes_on)


def save(connection: Connection, attempt: Attempt, work: Work, arrived: float) -> bool:
    """Whether more than the work may have changed: its draft, or its attempt's end."""
    assignment = marks.hold(connection, attempt.assignment_id, attempt.member_id)
    attempt = found(attempts.lock(connection, id=attempt.id))
    if not takes_work(attempt, arrived):
        raise Forbidden(Message("courses.attempt-over"))
    which = {"attempt_id": attempt.id, "item_id": work.item_id}
    draft = stored_drafts.find(connection, **which)
    # A draft that the clock has handed in meanwhile gives way.
    revision = work.revision + bool(draft and draft.replaced)
    if works.values(connection, "hand_marks", **which, revision=revision) != [work.hand_marks]:
        raise Stale(Message("courses.moved-on"))
    store(connection, attempt, work, arrived)
    if draft:
        drafts.follow(connection, draft, work)
    if attempt.handed_in_at is not None:
        marks.settle(connection, attempt.assignment_id, marks.Cause("queued"), attempt.member_id)
    elif work.finished and not is_timed(assignment):
        marks.rest_if_finished(connection, attempt)
    return bool(draft) or work.finished or attempt.handed_in_at is not None


def store(connection: Connection, attempt: Attempt, work: Work, arrived: float) -> None:
    values = {name: getattr(work, name) for name in ("answers", "finished", *MARKED)}
    works.change(connection, work, **values, revision=len(work.answers))
    if work.answers[-1]["kind"] != "hint":  # only an answer can make an attempt late
        attempts.change(connection, attempt, worked_at=max(attempt.worked_at, arrived))
