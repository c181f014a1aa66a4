"""A session's page. Each step has its own address, so reload and the browser's Back button just work."""

import gc
import json
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from functools import partial

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse
from pydantic import NonNegativeInt
from starlette.routing import Route

from app.context import Services
from app.errors import Stale, http_status
from app.sessions import service as sessions
from app.sessions.jobs.play import MoveRequest
from app.sessions.jobs.stage import figures, panel
from app.sessions.page import Refusal, is_trying, page, viewer_for
from app.sessions.store import Session
from app.web.forms import form_of, json_object, prefixed, texts
from app.web.visitor import Visit, Visitor
from solvers.core.errors import PivotlabError, UnwiseMove

router = APIRouter(prefix="/s", include_in_schema=False)


@asynccontextmanager
async def lifespan(_: Services) -> AsyncIterator[None]:
    """A full collection stops every click while it runs, so it passes over all that start-up has made."""
    gc.freeze()
    gc.set_threshold(10_000, 2, 2)  # so that most of what a request makes is gone before it is looked through
    yield
    gc.unfreeze()


@router.get("/{session_id}")
async def latest_step(session_id: str, visitor: Visit) -> Response:
    session, query = await sessions.load_latest(visitor.services, session_id), visitor.request.url.query
    return visitor.redirect(_position(session) + (f"?{query}" if query else ""))


@router.get("/{session_id}/{index:int}")
async def show_step(session_id: str, index: int, visitor: Visit) -> Response:
    session = await sessions.load(visitor.services, session_id)
    if index > len(session.moves):
        return visitor.redirect(_position(session) + visitor.view)
    return await _viewed(visitor, session, index)


@router.get("/{session_id}/{index:int}/panel")
async def show_panel(session_id: str, index: int, number: NonNegativeInt, visitor: Visit) -> Response:
    session = await sessions.load(visitor.services, session_id)
    sessions.require_step(session, index)
    return HTMLResponse(
        await sessions.at_step(
            visitor.services, session, index, panel, visitor.style, number, is_trying(visitor)
        )
    )


async def move(request: Request) -> Response:
    """Says "from this step, make this move", so that sending it twice moves once."""
    visitor, session_id, index = (
        Visitor(request),
        request.path_params["session_id"],
        request.path_params["index"],
    )
    fields = texts(await form_of(request))
    session, wanted = await sessions.load(visitor.services, session_id), _wish(fields)
    try:
        sessions.require_step(session, index)
        session, shown = await sessions.move(
            visitor.services, session, visitor.owner, index, wanted, viewer_for(visitor), visitor.style
        )
    except Stale as error:
        session = await sessions.current(visitor.services, session_id)
        return await _viewed(visitor, session, session.position, Refusal(error))
    except PivotlabError as error:
        forcible = json.dumps(wanted.move) if isinstance(error, UnwiseMove) else None
        if not visitor.wants_fragment:
            return await _viewed(visitor, session, index, Refusal(error, forcible, prefixed(fields, "move.")))
        in_place = {"HX-Retarget": "#verdict", "HX-Reswap": "innerHTML", "HX-Push-Url": "false"}
        return visitor.answer(
            HTMLResponse(Refusal(error, forcible).verdict(visitor), http_status(error), in_place)
        )
    if visitor.wants_fragment:
        return await page(visitor, session, session.position, shown)
    return visitor.redirect(_position(session) + visitor.view)


# The commonest request by far. As a plain route it is tried before every router, and resolves no dependencies.
first_routes = [Route("/s/{session_id}/{index:int}", move, methods=["POST"])]


@router.post("/{session_id}/{index:int}/peek")
async def peek(session_id: str, index: int, visitor: Visit) -> Response:
    """The figures after a move that is not stored: what a slider shows as it moves."""
    wanted = _wish(texts(await form_of(visitor.request)))
    session = await sessions.load(visitor.services, session_id)
    viewer = partial(figures, figure=visitor.figure)
    _, drawn = await sessions.try_move(visitor.services, session, index, wanted, viewer, visitor.style)
    return HTMLResponse(drawn)


@router.post("/{session_id}/open")
async def open_offer(session_id: str, visitor: Visit) -> Response:
    offer = json_object(texts(await form_of(visitor.request)).get("offer", ""), "offer")
    given = await sessions.problem_of(visitor.services, session_id)
    problem, method = str(offer.get("problem") or ""), str(offer.get("method") or "")
    if not problem:
        method = method or given.method
    options = json.loads(given.options) if method == given.method and not problem else {}
    options |= offer["options"] if isinstance(offer.get("options"), dict) else {}
    opened = await sessions.create(visitor.services, visitor.owner, problem or given.text, method, options)
    return visitor.redirect(f"/s/{opened.id}/0{visitor.view}")


def _position(session: Session) -> str:
    return f"/s/{sessions.link(session)}/{session.position}"


def _wish(fields: Mapping[str, str]) -> MoveRequest:
    if "force" in fields:
        return MoveRequest("move", json_object(fields["force"], "force"), force=True)
    if "move" in fields:
        return MoveRequest("move", json_object(fields["move"], "move"))
    if typed := prefixed(fields, "move."):
        return MoveRequest("move", typed)
    return MoveRequest("end" if fields.get("go") == "end" else "next")


async def _viewed(visitor: Visitor, session: Session, index: int, refusal: Refusal | None = None) -> Response:
    shown = await sessions.view(visitor.services, session, index, viewer_for(visitor), visitor.style)
    return await page(visitor, session, index, shown, refusal)
