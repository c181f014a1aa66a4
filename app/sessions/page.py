"""A session's step as a whole page, or as the part that a click replaces."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import takewhile
from operator import eq

from fastapi import Response
from fastapi.responses import HTMLResponse
from markupsafe import Markup

from app.errors import http_status
from app.sessions import service as sessions
from app.sessions.jobs.board import Board, board
from app.sessions.jobs.play import RouteViewer
from app.sessions.jobs.stage import move_names
from app.sessions.store import Session
from app.web import stencil
from app.web.templates import plug_ins
from app.web.visitor import Visitor
from solvers.core.errors import PivotlabError

# Sent by a page whose script fetches the inside of a panel when it is opened, and has none open.
FOLDS = "pivotlab-folds"
HOLDS = "pivotlab-holds"  # the id of the problem that the page shows, which is then not sent again
NAMED_ROUTES = 12  # the latest; naming one takes a replay


@dataclass(frozen=True)
class Refusal:
    error: PivotlabError
    forcible: str | None = None  # the move as JSON, where it may be made anyway
    typed: Mapping[str, str] = field(default_factory=dict)

    def verdict(self, visitor: Visitor) -> Markup:
        return Markup(visitor.render("sessions/verdict.html", **vars(self)))


def is_trying(visitor: Visitor) -> bool:
    return visitor.preferences["mode"] == "try"


def viewer_for(visitor: Visitor) -> RouteViewer[Board]:
    folded = visitor.wants_fragment and FOLDS in visitor.request.headers
    held = visitor.request.headers.get(HOLDS, "")[:40] if visitor.wants_fragment else ""
    return partial(board, figure=visitor.figure, trying=is_trying(visitor), folded=folded, held=held)


async def page(
    visitor: Visitor, session: Session, index: int, shown: Board, refusal: Refusal | None = None
) -> Response:
    link = sessions.link(session)  # letters and digits, or `load` would have refused it
    here, status = f"/s/{link}/{index}", http_status(refusal.error) if refusal else 200
    facts = shown.facts | {
        "index": index,
        "last": len(session.moves),
        "owned": session.owner == visitor.owner,
        "view": visitor.view,
        "trying": is_trying(visitor),
    }
    branched = facts["owned"] and (session.others or session.later)
    texts = shown.texts | {
        "session_id": link.encode(),
        "whole": sessions.fixed_link(session, len(session.moves)).encode(),
        "so_far": sessions.fixed_link(session, index).encode(),
        "here": here.encode(),
        "routes": (await _routes(visitor, session)).encode() if branched else b"",
        "verdict": refusal.verdict(visitor).encode() if refusal else b"",
        "returns": _returns(visitor, session, index).encode(),
    }
    if visitor.wants_fragment:
        update = stencil.fill("sessions/stage_update.html", visitor, facts, texts)
        return visitor.answer(HTMLResponse(update, status, {"hx-push-url": visitor.url(here) + visitor.view}))
    filled = Markup(stencil.fill("sessions/stage.html", visitor, facts, texts).decode())
    return visitor.page(
        "sessions/session.html", status, here=here + visitor.view, title=shown.plain_title, board=filled
    )


async def _routes(visitor: Visitor, session: Session) -> str:
    """Links to the other routes, each named by the move with which it leaves this one."""
    routes = session.routes
    parting = {
        number: len(list(takewhile(bool, map(eq, route, session.moves))))
        for number, route in enumerate(routes)
        if route != session.moves
    }
    named = list(parting)[-NAMED_ROUTES:]
    paths = tuple(routes[number][: parting[number] + 1] for number in named)
    names = await sessions.at_step(visitor.services, session, 0, move_names, visitor.style, paths)
    return visitor.render(
        "sessions/routes.html",
        addresses=[f"/s/{sessions.route_link(session, n)}/{len(route)}" for n, route in enumerate(routes)],
        parting=parting,
        names=dict(zip(named, names, strict=True)),
    )


@cache
def _ways_back() -> dict[str, str]:
    """Each template, by the cookie that it is named after."""
    ways = plug_ins("return")
    return {f"pivotlab-{way.rpartition('/return_')[2].removesuffix('.html')}": way for way in ways}


def _returns(visitor: Visitor, session: Session, index: int) -> str:
    cookies, found = visitor.request.cookies, ""
    for name, way in _ways_back().items():
        if name in cookies:
            found += visitor.render(
                way, cookie=cookies[name], session=session, link=sessions.link(session), index=index
            )
    return found
