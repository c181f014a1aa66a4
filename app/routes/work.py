"""Doing an assignment. No address here names a student: each route sees only the caller's own work."""

import asyncio
import logging
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

from fastapi import APIRouter, Response

from app.errors import Forbidden, Stale, Unavailable, http_status
from app.jobs import coursework, exercise
from app.services import attempts
from app.services.attempts import Standing
from app.services.context import Services
from app.services.fields import whole
from app.store.coursework import Work
from app.web.access import CourseMember, CourseStaff, Seat
from app.web.retyping import FormRoute
from solvers.core.errors import PivotlabError

router = APIRouter(
    prefix="/courses/{course_id}/work/{assignment_id}", include_in_schema=False, route_class=FormRoute
)

SWEEP_SECONDS = 20


@asynccontextmanager
async def lifespan(services: Services) -> AsyncIterator[None]:
    async def sweep() -> None:
        while True:
            await asyncio.sleep(SWEEP_SECONDS)
            try:
                await attempts.close_overdue(services)
            except Exception:
                logging.getLogger("pivotlab").exception("overdue attempts were not closed; trying again soon")

    task = asyncio.create_task(sweep())
    yield
    task.cancel()


def _path(seat: Seat) -> str:
    return f"{seat.home}/work/{seat.assignment.id}"


async def _standing(seat: Seat) -> Standing:
    standing = await seat.read(attempts.standing_of, seat.assignment, seat.member)
    if standing.current and not attempts.takes_work(standing.current, seat.visitor.arrived):
        await attempts.close_overdue(seat.visitor.services)
        return await seat.read(attempts.standing_of, seat.assignment, seat.member)
    return standing


@router.get("")
async def overview(seat: CourseMember) -> Response:
    return seat.page("courses/student_assignment.html", standing=await _standing(seat))


@router.post("/start")
async def start(seat: CourseMember) -> Response:
    number = whole(seat.fields.get("attempt", ""), "courses.attempts", 1_000_000)
    await seat.write(attempts.start, seat.assignment, seat.member, number, seat.visitor.arrived)
    return seat.visitor.redirect(f"{_path(seat)}/{number}/1")


@router.post("/hand-in")
async def hand_in(seat: CourseMember) -> Response:
    number = whole(seat.fields.get("attempt", ""), "courses.attempts", 1_000_000)
    await seat.write(attempts.hand_in, seat.assignment, seat.member, number, seat.visitor.arrived)
    return seat.done(_path(seat), "handed-in")


@router.post("/forget")
async def forget_trial(seat: CourseStaff) -> Response:
    await seat.write(attempts.forget_trial, seat.assignment, seat.member)
    return seat.done(_path(seat), "deleted")


@router.get("/{attempt:int}/{question:int}")
async def show(attempt: int, question: int, seat: CourseMember) -> Response:
    return await _sheet(seat, attempt, question)


@router.post("/{attempt:int}/{question:int}")
async def respond(attempt: int, question: int, seat: CourseMember) -> Response:
    visitor, standing = seat.visitor, await _standing(seat)
    made = standing.attempt(attempt)
    work = await attempts.work_of(visitor.services, made, standing.item(question))
    try:
        work = await attempts.respond(
            visitor.services, standing.terms, made, work, seat.fields, visitor.style, visitor.arrived
        )
    except (Stale, Forbidden) as error:
        return await _sheet(seat, attempt, question, error)
    except PivotlabError as error:
        if isinstance(error, Unavailable) and visitor.wants_fragment:
            raise  # an alert above the page, which keeps what was typed
        return await _sheet(seat, attempt, question, error, seat.fields)
    if "take-hint" in seat.fields:
        return await _sheet(seat, attempt, question, typed=seat.fields, work=work)
    if visitor.wants_fragment:
        return await _sheet(seat, attempt, question, work=work)
    return visitor.redirect(f"{_path(seat)}/{attempt}/{question}#latest")


async def _sheet(
    seat: Seat,
    attempt_number: int,
    number: int,
    error: PivotlabError | None = None,
    typed: Mapping[str, str] | None = None,
    work: Work | None = None,
) -> Response:
    visitor, standing = seat.visitor, await _standing(seat)
    attempt, item, now = standing.attempt(attempt_number), standing.item(number), visitor.arrived
    work = work or await attempts.work_of(visitor.services, attempt, item)
    reveal = exercise.Reveal(
        feedback=standing.shows_feedback(attempt, now),
        solution=standing.shows_solutions(now),
        editable=attempt.handed_in_at is None and not item.void,
    )
    if attempt.handed_in_at is not None and not attempt.reviewed and (reveal.feedback or reveal.solution):
        await seat.write(attempts.note_review, attempt)
    revisable = reveal.editable and attempts.can_revise(standing.terms, attempt, work)
    revising = revisable and (bool(typed) or (visitor.request.method == "GET" and "revise" in seat.fields))
    if revising and not typed:
        typed = {"text": work.answers[-1].get("text", "")}
    entries = coursework.entries(work.instance, work.answers, revising)
    sheet = await visitor.services.compute.run(
        exercise.view,
        work.instance,
        entries,
        reveal,
        visitor.style,
        dict(typed or {}),
        affinity=hash(attempt.id),
    )
    return seat.page(
        "courses/sheet.html" if visitor.wants_fragment else "courses/student_question.html",
        http_status(error) if error else 200,
        here=f"{_path(seat)}/{attempt_number}/{number}",
        standing=standing,
        attempt=attempt,
        item=item,
        number=number,
        work=work,
        reveal=reveal,
        revisable=revisable,
        sheet=sheet,
        refusal=error,
    )
