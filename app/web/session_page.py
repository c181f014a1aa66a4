"""A session's step as a whole page, or as the part that a click replaces."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from fastapi import Response
from fastapi.responses import HTMLResponse
from markupsafe import Markup, escape

from app.errors import http_status
from app.jobs.play import Viewer
from app.jobs.stage import Stage, folded_stage, stage
from app.services import sessions
from app.store.sessions import Session
from app.web import stencil
from app.web.templates import plug_ins
from app.web.visitor import Visitor
from solvers.core.errors import PivotlabError

# Sent by a page whose script fetches the inside of a panel when it is opened, and has none open.
FOLDS = "pivotlab-folds"
_PARTS = (
    "method",
    "title",
    "recap",
    "work",
    "says",
    "question",
    "extras",
    "figures",
    "ending",
    "problem",
    "setup",
)
_NOTHING = Markup()


@dataclass(frozen=True)
class Refusal:
    error: PivotlabError
    forcible: str | None = None  # the move as JSON, where it may be made anyway
    typed: Mapping[str, str] = field(default_factory=dict)

    def verdict(self, visitor: Visitor) -> Markup:
        return Markup(visitor.render("parts/verdict.html", **vars(self)))


def viewer_for(visitor: Visitor) -> Viewer[Stage]:
    return folded_stage if visitor.wants_fragment and FOLDS in visitor.request.headers else stage


def page(
    visitor: Visitor, session: Session, index: int, shown: Stage, refusal: Refusal | None = None
) -> Response:
    here, status = f"/s/{session.id}/{index}", http_status(refusal.error) if refusal else 200
    facts = {
        "index": index,
        "last": len(session.moves),
        "owned": session.owner == visitor.owner,
        "done": shown.done,
        "has_tableau": shown.has_tableau,
    }
    texts = {name: getattr(shown, name) for name in _PARTS} | {
        "plain_title": escape(shown.plain_title),
        "candidates": _NOTHING.join(shown.candidates) if shown.candidates else _NOTHING,
        "session_id": escape(session.id),
        "here": escape(here),
        "trail": Markup(sessions.trail(session, index)),
        "verdict": refusal.verdict(visitor) if refusal else _NOTHING,
        "returns": _returns(visitor, session, index),
    }
    if visitor.wants_fragment:
        update = stencil.fill("parts/stage_update.html", visitor, facts, texts)
        return visitor.answer(HTMLResponse(update, status, {"HX-Push-Url": visitor.url(here)}))
    board = Markup(stencil.fill("parts/stage.html", visitor, facts, texts))
    return visitor.page("session.html", status, here=here, title=shown.plain_title, board=board)


@cache
def _ways_back() -> dict[str, str]:
    """Each template, by the cookie that it is named after."""
    ways = plug_ins("session_tools/returns")
    return {f"pivotlab-{way.rpartition('/')[2].removesuffix('.html')}": way for way in ways}


def _returns(visitor: Visitor, session: Session, index: int) -> Markup:
    cookies, found = visitor.request.cookies, ""
    for name, way in _ways_back().items():
        if name in cookies:
            found += visitor.render(way, cookie=cookies[name], session=session, index=index)
    return Markup(found)
