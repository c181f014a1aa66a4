"""A session's page. Each step has its own address, so reload and the browser's Back button just work."""

import gc
import json
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from app.errors import Stale, http_status
from app.jobs.play import Wish
from app.jobs.stage import Stage, figures, stage
from app.services import sessions
from app.services.context import Services
from app.store.sessions import Session
from app.web.forms import form_of, json_object, prefixed, texts
from app.web.visitor import Visit, Visitor
from solvers.core.errors import PivotlabError, UnwiseMove
from solvers.core.notation import Message

router = APIRouter(prefix="/s", include_in_schema=False)


@asynccontextmanager
async def lifespan(_: Services) -> AsyncIterator[None]:
    """A full collection stops every click while it runs, so it passes over all that start-up has made."""
    gc.freeze()
    yield
    gc.unfreeze()


@router.get("/{session_id}")
async def latest_step(session_id: str, visitor: Visit) -> Response:
    session = await sessions.load(visitor.services, session_id)
    query = visitor.request.url.query
    return visitor.redirect(f"/s/{session.id}/{session.position}" + (f"?{query}" if query else ""))


@router.get("/{session_id}/{index:int}")
async def show_step(session_id: str, index: int, visitor: Visit) -> Response:
    session = await sessions.load(visitor.services, session_id)
    if index > len(session.moves):
        return visitor.redirect(f"/s/{session.id}/{session.position}")
    return _page(
        visitor, session, index, await sessions.view(visitor.services, session, index, stage, visitor.style)
    )


@router.post("/{session_id}/{index:int}")
async def move(session_id: str, index: int, visitor: Visit) -> Response:
    """Says "from this step, make this move", so that sending it twice moves once."""
    fields = texts(await form_of(visitor.request))
    session, wish = await sessions.load(visitor.services, session_id), _wish(fields)
    try:
        route = sessions.trail(session, index)
        if index > len(session.moves) or fields.get("trail", route) != route:
            raise Stale(Message("server.other-route"))
        session, shown = await sessions.move(
            visitor.services, session, visitor.owner, index, wish, stage, visitor.style
        )
    except Stale as error:
        session = await sessions.load(visitor.services, session_id)
        shown = await sessions.view(visitor.services, session, session.position, stage, visitor.style)
        return _page(visitor, session, session.position, shown, error)
    except PivotlabError as error:
        forcible = json.dumps(wish.move) if isinstance(error, UnwiseMove) else None
        if visitor.wants_fragment:
            response = visitor.page(
                "parts/verdict.html", http_status(error), error=error, forcible=forcible, typed={}
            )
            response.headers.update(
                {"HX-Retarget": "#verdict", "HX-Reswap": "innerHTML", "HX-Push-Url": "false"}
            )
            return response
        shown = await sessions.view(visitor.services, session, index, stage, visitor.style)
        return _page(visitor, session, index, shown, error, forcible, prefixed(fields, "move."))
    if visitor.wants_fragment:
        return _page(visitor, session, session.position, shown)
    return visitor.redirect(f"/s/{session.id}/{session.position}")


@router.post("/{session_id}/{index:int}/peek")
async def peek(session_id: str, index: int, visitor: Visit) -> Response:
    """The figures after a move that is not stored: what a slider shows as it moves."""
    wish = _wish(texts(await form_of(visitor.request)))
    session = await sessions.load(visitor.services, session_id)
    _, drawn = await sessions.try_move(visitor.services, session, index, wish, figures, visitor.style)
    return HTMLResponse(drawn)


@router.post("/{session_id}/open")
async def open_offer(session_id: str, visitor: Visit) -> Response:
    offer = json_object(texts(await form_of(visitor.request)).get("offer", ""), "offer")
    session = await sessions.load(visitor.services, session_id)
    problem, method = str(offer.get("problem") or ""), str(offer.get("method") or "")
    if not problem:
        method = method or session.method
    options = json.loads(session.options) if method == session.method and not problem else {}
    options |= offer["options"] if isinstance(offer.get("options"), dict) else {}
    opened = await sessions.create(visitor.services, visitor.owner, problem or session.text, method, options)
    return visitor.redirect(f"/s/{opened.id}/0")


def _wish(fields: Mapping[str, str]) -> Wish:
    if "force" in fields:
        return Wish("move", json_object(fields["force"], "force"), force=True)
    if "move" in fields:
        return Wish("move", json_object(fields["move"], "move"))
    if typed := prefixed(fields, "move."):
        return Wish("move", typed)
    return Wish("end" if fields.get("go") == "end" else "next")


def _page(
    visitor: Visitor,
    session: Session,
    index: int,
    shown: Stage,
    error: PivotlabError | None = None,
    forcible: str | None = None,
    typed: Mapping[str, str] | None = None,
) -> Response:
    here = f"/s/{session.id}/{index}"
    response = visitor.page(
        "parts/stage_update.html" if visitor.wants_fragment else "session.html",
        http_status(error) if error else 200,
        here=here,
        session=session,
        index=index,
        stage=shown,
        trail=sessions.trail(session, index),
        owned=session.owner == visitor.owner,
        error=error,
        forcible=forcible,
        typed=typed or {},
    )
    if visitor.wants_fragment:
        response.headers["HX-Push-Url"] = visitor.url(here)
    return response
