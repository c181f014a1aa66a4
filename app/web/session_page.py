"""A session's step as a whole page, or as the part that a click replaces."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from fastapi import Response
from fastapi.responses import HTMLResponse
from isal import isal_zlib
from markupsafe import Markup

from app.errors import http_status
from app.jobs.board import Board, board, folded_board
from app.jobs.play import Viewer
from app.services import sessions
from app.store.sessions import Session
from app.web import stencil
from app.web.templates import plug_ins
from app.web.visitor import Visitor
from solvers.core.errors import PivotlabError

# Sent by a page whose script fetches the inside of a panel when it is opened, and has none open.
FOLDS = "pivotlab-folds"
_GZIP = 16 + isal_zlib.MAX_WBITS


@dataclass(frozen=True)
class Refusal:
    error: PivotlabError
    forcible: str | None = None  # the move as JSON, where it may be made anyway
    typed: Mapping[str, str] = field(default_factory=dict)

    def verdict(self, visitor: Visitor) -> Markup:
        return Markup(visitor.render("parts/verdict.html", **vars(self)))


def viewer_for(visitor: Visitor) -> Viewer[Board]:
    return folded_board if visitor.wants_fragment and FOLDS in visitor.request.headers else board


def page(
    visitor: Visitor, session: Session, index: int, shown: Board, refusal: Refusal | None = None
) -> Response:
    here, status = f"/s/{session.id}/{index}", http_status(refusal.error) if refusal else 200
    facts = {
        "index": index,
        "last": len(session.moves),
        "owned": session.owner == visitor.owner,
        "view": visitor.view,
        "done": shown.done,
        "has_tableau": shown.has_tableau,
    }
    texts = shown.texts | {
        "session_id": session.id.encode(),  # letters and digits, or `load` would have refused it
        "here": here.encode(),
        "trail": sessions.trail(session, index).encode(),
        "verdict": refusal.verdict(visitor).encode() if refusal else b"",
        "returns": _returns(visitor, session, index).encode(),
    }
    if visitor.wants_fragment:
        update = stencil.fill("parts/stage_update.html", visitor, facts, texts)
        return visitor.answer(
            _compressed(visitor, update, status, {"hx-push-url": visitor.url(here) + visitor.view})
        )
    filled = Markup(stencil.fill("parts/stage.html", visitor, facts, texts).decode())
    return visitor.page(
        "session.html", status, here=here + visitor.view, title=shown.plain_title, board=filled
    )


def _compressed(visitor: Visitor, body: bytes, status: int, headers: dict[str, str]) -> Response:
    """The middleware's zlib would take more than twice as long."""
    if "gzip" in visitor.request.headers.get("accept-encoding", ""):
        body = isal_zlib.compress(body, 1, _GZIP)
        headers |= {"content-encoding": "gzip", "vary": "Accept-Encoding"}
    return HTMLResponse(body, status, headers)


@cache
def _ways_back() -> dict[str, str]:
    """Each template, by the cookie that it is named after."""
    ways = plug_ins("session_tools/returns")
    return {f"pivotlab-{way.rpartition('/')[2].removesuffix('.html')}": way for way in ways}


def _returns(visitor: Visitor, session: Session, index: int) -> str:
    cookies, found = visitor.request.cookies, ""
    for name, way in _ways_back().items():
        if name in cookies:
            found += visitor.render(way, cookie=cookies[name], session=session, index=index)
    return found
