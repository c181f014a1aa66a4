"""Doing an assignment. No address here names a student: each route sees only the caller's own work."""

import asyncio
import logging
import math
import random
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from functools import partial

from fastapi import APIRouter, Request, Response
from fastapi.responses import JSONResponse
from starlette.routing import Route

from app.context import Services
from app.errors import Unavailable
from app.exercises import jobs as exercise
from app.school.access import CourseMember, CourseStaff, Seat, member_seat
from app.school.homework import (
    answers,
    attempts,
    drafts,
    pictures,
    regrade_requests,
    sheet,
    sitting,
    uploads,
    variants,
)
from app.school.homework import work_store as store
from app.school.homework.standing import Standing, terms_of
from app.school.homework.timing import Terms, takes_work
from app.school.homework.work_store import Attempt, Work
from app.store.batches import read_at_once, write_shared, write_together
from app.store.database import Reader
from app.web.fields import found, whole
from app.web.retyping import FormRoute
from solvers.core.errors import PivotlabError

router = APIRouter(
    prefix="/courses/{course_id}/work/{assignment_id}", include_in_schema=False, route_class=FormRoute
)

SWEEP_SECONDS = 20
RELOADS_A_SECOND = 40  # of the pages that are open when a class's time runs out


@asynccontextmanager
async def lifespan(services: Services) -> AsyncIterator[None]:
    async def repeat(chore: Callable[[Services], Awaitable[None]], failed: str) -> None:
        while True:
            await asyncio.sleep(SWEEP_SECONDS)
            try:
                await chore(services)
            except Exception:
                logging.getLogger("pivotlab").exception("%s; trying again soon", failed)

    tasks = [
        asyncio.create_task(repeat(attempts.close_overdue, "overdue attempts were not closed")),
        asyncio.create_task(repeat(partial(variants.prepare, given_up=set()), "variants were not made")),
    ]
    yield
    for task in tasks:
        task.cancel()


def _attempt(connection: Reader, seat: Seat, number: int) -> Attempt:
    whose = {"assignment_id": seat.assignment.id, "member_id": seat.member.id}
    return found(store.attempts.find(connection, **whose, number=number))


@router.get("")
async def overview(seat: CourseMember) -> Response:
    whose = {"assignment_id": seat.assignment.id, "member_id": seat.member.id}
    compute, text = seat.visitor.services.compute, seat.assignment.instructions
    return seat.page(
        "school/homework/student_assignment.html",
        illustrated=pictures.named_in([text]) and await compute.run(exercise.prose, text),
        standing=await sheet.standing_now(seat),
        admitted=sitting.is_admitted(seat),
        requests=await seat.read(
            lambda connection: regrade_requests.listed(connection, seat.course.id, **whose)
        ),
    )


@router.post("/start")
async def start(seat: CourseMember) -> Response:
    number = whole(seat.fields.get("attempt", ""), "courses.attempts", 1_000_000)
    await sitting.check_code(seat)
    await write_shared(
        seat.visitor.services.database,
        attempts.start,
        seat.assignment,
        seat.member,
        number,
        seat.visitor.arrived,
    )
    return sitting.admitting(seat, seat.visitor.redirect(f"{sheet.address(seat)}/{number}/1"))


@router.post("/hand-in")
async def hand_in(seat: CourseMember) -> Response:
    number = whole(seat.fields.get("attempt", ""), "courses.attempts", 1_000_000)
    attempt = await seat.read(_attempt, seat, number)
    marked = await attempts.mark_drafts(seat.visitor.services, attempt)
    await write_shared(
        seat.visitor.services.database,
        attempts.hand_in,
        seat.assignment,
        seat.member,
        number,
        seat.visitor.arrived,
        marked,
    )
    return seat.done(sheet.address(seat), "handed-in")


@router.post("/forget")
async def forget_trial(seat: CourseStaff) -> Response:
    await seat.write(attempts.forget_trial, seat.assignment, seat.member)
    return seat.done(sheet.address(seat), "deleted")


@router.get("/{attempt:int}/clock")
async def clock(attempt: int, seat: CourseMember) -> Response:
    """What an open page asks now and then: the time left, and when its question was last typed into, on any page."""
    question = whole(seat.fields.get("question", ""), "courses.questions", 1_000_000)

    def load(connection: Reader) -> tuple[Attempt, Terms, float]:
        made = _attempt(connection, seat, attempt)
        item = drafts.item_at(connection, made, question)
        draft = item and store.drafts.find(connection, attempt_id=made.id, item_id=item.id)
        return made, terms_of(connection, seat.assignment, seat.member), draft.typed_at if draft else 0

    (made, terms, typed_at), now = (
        await read_at_once(seat.visitor.services.database, load),
        seat.visitor.arrived,
    )
    shown = seat.visitor.render(
        "school/homework/time_left.html", attempt=made, terms=terms, now=now, clock=seat.clock
    )
    wait = 0.0
    if made.ends_at and made.ends_at < now < made.ends_at + SWEEP_SECONDS:
        alike = partial(store.attempts.count, assignment_id=made.assignment_id, ends_at=made.ends_at)
        wait = random.random() * await read_at_once(seat.visitor.services.database, alike) / RELOADS_A_SECOND
        shown = seat.visitor.t("courses.time-up")
    return JSONResponse({"open": takes_work(made, now), "typedAt": typed_at, "timeLeft": shown, "wait": wait})


@router.post("/{attempt:int}/{question:int}/draft")
async def keep_draft(attempt: int, question: int, seat: CourseMember) -> Response:
    return JSONResponse({"outcome": await _keep(seat, attempt, question)})


async def _keep(seat: Seat, attempt: int, question: int, discard: bool = False) -> str:
    sitting.require_admission(seat)
    visitor, posted = seat.visitor, seat.fields

    def moment(name: str) -> float:
        """As the page tells it, but never later than the request."""
        try:
            told = float(posted[name])
        except (KeyError, ValueError):
            told = math.inf
        return told if 0 <= told < visitor.arrived else visitor.arrived

    typing = drafts.Typing(
        seat.assignment.id,
        seat.member.id,
        min(attempt, 1_000_000),  # a number too large to store would fail the whole batch
        question,
        posted.get("at", ""),
        {} if discard else drafts.answer_fields(posted, visitor.style.layout),
        moment("typed-at"),
        moment("seen"),
        visitor.arrived,
    )
    return found(await write_together(visitor.services.database, drafts.keep, typing))


@router.get("/{attempt:int}/{question:int}")
async def show(attempt: int, question: int, seat: CourseMember) -> Response:
    return await sheet.page(seat, attempt, question, revise="revise" in seat.fields)


async def respond(request: Request) -> Response:
    seat, attempt, question = (
        await member_seat(request),
        request.path_params["attempt"],
        request.path_params["question"],
    )
    sitting.require_admission(seat)
    visitor, standing, posted = seat.visitor, await sheet.standing_now(seat), uploads.typed_only(seat.fields)
    made = standing.attempt(attempt)
    work = await variants.work_of(visitor.services, made, item := standing.item(made, question))
    if (chosen := await uploads.sent(seat, work)) or "attach" in posted:
        return await _attach(seat, standing, made, question, work, chosen)
    only_draft = "save-draft" in posted or "discard-draft" in posted
    # A text passes through its draft, which sets aside another page's.
    if kept := only_draft or "text" in posted or bool(drafts.long_texts(posted)) or "take-hint" in posted:
        await _keep(seat, attempt, question, discard="discard-draft" in posted)
    saved, showing = answers.Saved(work), sheet.after_answer(seat, standing, made, item)
    try:
        if not only_draft:
            saved = await answers.respond(
                visitor.services, standing, made, work, posted, visitor.style, visitor.arrived, showing
            )
    except PivotlabError as error:
        if not kept:
            await _keep(seat, attempt, question)
        if isinstance(error, Unavailable) and visitor.wants_fragment:
            raise  # an alert above the page, which keeps what was typed
        return await sheet.page(seat, attempt, question, error)
    if visitor.wants_fragment or "take-hint" in posted:
        return await sheet.page(seat, attempt, question, saved=saved)
    return visitor.redirect(f"{sheet.address(seat)}/{attempt}/{question}#latest")


async def _attach(
    seat: Seat, standing: Standing, attempt: Attempt, number: int, work: Work, chosen: uploads.Sent
) -> Response:
    await _keep(seat, attempt.number, number)
    try:
        work = await uploads.attach(seat, standing, attempt, work, chosen)
    except PivotlabError as error:
        return await sheet.page(seat, attempt.number, number, error, revise=True)
    if seat.visitor.wants_fragment:
        return await sheet.page(seat, attempt.number, number, saved=answers.Saved(work), revise=True)
    return seat.visitor.redirect(f"{sheet.address(seat)}/{attempt.number}/{number}?revise=1#latest")


# A class at work asks these, so they are tried before the other routers. A plain route resolves no dependencies.
first_routes = [
    Route(router.prefix + "/{attempt:int}/{question:int}", respond, methods=["POST"]),
    *(
        route
        for route in router.routes
        if getattr(route, "endpoint", None) in (clock, keep_draft, show, start)
    ),
]
