"""One question of an attempt, as its student sees it."""

import time
from dataclasses import replace

from fastapi import Response

from app.errors import http_status
from app.exercises import jobs as exercise
from app.school.access import Seat
from app.school.homework import (
    answers,
    attempts,
    part_marks,
    regrade_requests,
    sitting,
    uploads,
    variants,
)
from app.school.homework import jobs as coursework
from app.school.homework.assignment_store import Item
from app.school.homework.standing import Standing, is_in_use, own_standing, standing_of
from app.school.homework.timing import takes_work
from app.school.homework.work_store import Attempt, Work
from app.store.batches import read_at_once, write_shared
from solvers.core.errors import PivotlabError


def address(seat: Seat) -> str:
    return f"{seat.home}/work/{seat.assignment.id}"


async def standing_now(seat: Seat) -> Standing:
    services = seat.visitor.services
    standing = await read_at_once(services.database, own_standing, seat.assignment, seat.member, seat.clock)
    if standing.current and not takes_work(standing.current, seat.visitor.arrived):
        await attempts.close(services, standing.current)
    elif not standing.terms.is_closed(time.time()):
        return standing
    return await seat.read(standing_of, seat.assignment, seat.member)


def _while_open(seat: Seat, standing: Standing, attempt: Attempt, item: Item) -> exercise.Reveal:
    feedback = standing.shows_feedback(attempt, seat.visitor.arrived)
    return exercise.Reveal(feedback, solution=False, editable=not item.void, guarded=True)


async def _reveal(
    seat: Seat, standing: Standing, attempt: Attempt, item: Item, work: Work
) -> exercise.Reveal:
    if attempt.handed_in_at is None:
        return _while_open(seat, standing, attempt, item)
    now = seat.visitor.arrived
    feedback, solution = standing.shows_feedback(attempt, now), standing.shows_solutions(now)
    guarded = not (feedback or solution) or await seat.read(is_in_use, standing.terms, attempt, item, work)
    return exercise.Reveal(feedback, solution=solution and not guarded, editable=False, guarded=guarded)


def after_answer(seat: Seat, standing: Standing, attempt: Attempt, item: Item) -> coursework.Showing | None:
    """What `page` will most likely show once the posted answer is saved, so that one job can do both."""
    if not seat.visitor.wants_fragment or "take-hint" in seat.fields or attempt.handed_in_at is not None:
        return None
    reveal = _while_open(seat, standing, attempt, item)
    return coursework.Showing(reveal, seat.visitor.style, {}, False, seat.fields.get("held", ""))


async def page(
    seat: Seat,
    attempt_number: int,
    number: int,
    error: PivotlabError | None = None,
    saved: answers.Saved | None = None,
    revise: bool = False,
) -> Response:
    visitor, standing = seat.visitor, (saved and saved.standing) or await standing_now(seat)
    item = standing.item(attempt := standing.attempt(attempt_number), number)
    if attempt.handed_in_at is None and not sitting.is_admitted(seat):
        return visitor.redirect(address(seat))
    work = saved.work if saved else await variants.work_of(visitor.services, attempt, item)
    reveal = await _reveal(seat, standing, attempt, item, work)
    reviewing = attempt.handed_in_at is not None and (reveal.feedback or reveal.solution)
    # Having seen it ends the right to go on, so a student who was cut short has to ask for it.
    if on_request := reviewing and standing.was_cut_short(attempt) and "review" not in seat.fields:
        reveal = replace(reveal, feedback=False, solution=False)
    elif reviewing and not attempt.reviewed:
        await write_shared(visitor.services.database, attempts.note_review, attempt)
    draft = standing.drafts.get((attempt.id, item.id))
    typed = draft.fields if draft and draft.revision == work.revision else {}
    held = seat.fields.get("held", "") if saved and visitor.wants_fragment else ""
    showing = coursework.Showing(reveal, visitor.style, typed, revise, held)
    if not (sheet := saved.sheet if saved and saved.showing == showing else None):
        answered = answers.for_jobs(standing.terms, attempt, work)
        sheet = await visitor.services.compute.run(
            coursework.sheet, answered, showing, affinity=hash(attempt.id)
        )
    parts = part_marks.parts_of(work, item.points) if reviewing and reveal.feedback and not item.void else []
    can_ask = regrade_requests.can_ask(standing, attempt, item, visitor.arrived)
    only_steps = visitor.wants_fragment and saved and saved.goes_on and reveal.editable
    part = "steps" if only_steps else "sheet" if visitor.wants_fragment else "student_question"
    response = seat.page(
        f"school/homework/{part}.html",
        http_status(error) if error else 200,
        here=f"{address(seat)}/{attempt_number}/{number}",
        standing=standing,
        attempt=attempt,
        item=item,
        number=number,
        work=work,
        draft=draft,
        reveal=reveal,
        on_request=on_request,
        revisable=sheet.revisable,
        sheet=sheet.page,
        todays_score=sheet.todays_score,
        refusal=error,
        file_limit=uploads.FILE if uploads.places(work) else None,
        parts=parts,
        askable=[part for part in parts if can_ask and not (part.waits and work.override is None)],
        requests=await seat.read(regrade_requests.of_work, work) if parts else [],
    )
    if only_steps:
        response.headers["HX-Retarget"] = "#steps"
    return response
