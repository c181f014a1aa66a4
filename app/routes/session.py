"""A session's page. Each step has its own address, so reload and the browser's Back button just work."""

import gc
import json
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse
from pydantic import NonNegativeInt
from starlette.routing import Route

from app.errors import Stale, http_status
from app.jobs.play import Viewer, Wish
from app.jobs.stage import Stage, figures, folded_stage, panel, stage
from app.services import sessions
from app.services.context import Services
from app.store.sessions import Session
from app.web.forms import form_of, json_object, prefixed, texts
from app.web.templates import plug_ins
from app.web.toolbar import toolbar
from app.web.visitor import Visit, Visitor
from solvers.core.errors import PivotlabError, UnwiseMove

router = APIRouter(prefix="/s", include_in_schema=False)

# Sent by a page whose script fetches the inside of a panel when it is opened, and has none open.
FOLDS = "pivotlab-folds"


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
    return await _viewed(visitor, session, index)


@router.get("/{session_id}/{index:int}/panel")
async def show_panel(
    session_id: str, index: int, trail: str, number: NonNegativeInt, visitor: Visit
) -> Response:
    session = await sessions.load(visitor.services, session_id)
    sessions.require_route(session, index, trail)
    return HTMLResponse(
        await sessions.at_step(visitor.services, session, index, panel, visitor.style, number)
    )


async def move(request: Request) -> Response:
    """Says "from this step, make this move", so that sending it twice moves once."""
    visitor, session_id, index = Visitor(request), request.path_params["id"], request.path_params["index"]
    fields = texts(await form_of(request))
    session, wish = await sessions.load(visitor.services, session_id), _wish(fields)
    try:
        sessions.require_route(session, index, fields.get("trail"))
        session, shown = await sessions.move(
            visitor.services, session, visitor.owner, index, wish, _viewer(visitor), visitor.style
        )
    except Stale as error:
        session = await sessions.load(visitor.services, session_id)
        return await _viewed(visitor, session, session.position, error)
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
        return await _viewed(visitor, session, index, error, forcible, prefixed(fields, "move."))
    if visitor.wants_fragment:
        return _page(visitor, session, session.position, shown)
    return visitor.redirect(f"/s/{session.id}/{session.position}")


# The commonest request by far. As a plain route it is tried before every router, and resolves no dependencies.
first_routes = [Route("/s/{id}/{index:int}", move, methods=["POST"])]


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


def _viewer(visitor: Visitor) -> Viewer[Stage]:
    return folded_stage if visitor.wants_fragment and FOLDS in visitor.request.headers else stage


def _returns(visitor: Visitor) -> list[tuple[str, str]]:
    """The ways back to where the visitor came from: each template that is named after a cookie of theirs."""
    ways, cookies = plug_ins("session_tools/returns"), visitor.request.cookies
    names = [f"pivotlab-{way.rpartition('/')[2].removesuffix('.html')}" for way in ways]
    return [(way, cookies[name]) for way, name in zip(ways, names, strict=True) if name in cookies]


async def _viewed(
    visitor: Visitor,
    session: Session,
    index: int,
    error: PivotlabError | None = None,
    forcible: str | None = None,
    typed: Mapping[str, str] | None = None,
) -> Response:
    shown = await sessions.view(visitor.services, session, index, _viewer(visitor), visitor.style)
    return _page(visitor, session, index, shown, error, forcible, typed)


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
        toolbar=toolbar(visitor, session, index, shown),
        returns=_returns(visitor),
        trail=sessions.trail(session, index),
        owned=session.owner == visitor.owner,
        error=error,
        forcible=forcible,
        typed=typed or {},
    )
    if visitor.wants_fragment:
        response.headers["HX-Push-Url"] = visitor.url(here)
    return response
