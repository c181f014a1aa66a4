"""A session's toolbar. It would be most of the cost of a click, yet sessions differ in it only by their id."""

from dataclasses import dataclass
from functools import lru_cache, partial

from markupsafe import Markup, escape

from app.jobs.stage import Stage
from app.store.sessions import Session
from app.web.templates import environment, usual_words
from app.web.visitor import Visitor
from solvers.rendering.style import Style

_ANY_SESSION = "\0"


@dataclass(frozen=True)
class _Showing:
    """All that the templates are told, so that nothing personal can be kept."""

    root_path: str
    style: Style
    chosen: tuple[tuple[str, str], ...]
    index: int
    last: int
    owned: bool
    done: bool
    has_tableau: bool


def toolbar(visitor: Visitor, session: Session, index: int, stage: Stage) -> Markup:
    showing = _Showing(
        visitor.url(""),
        visitor.style,
        tuple(visitor.chosen.items()),
        index,
        len(session.moves),
        session.owner == visitor.owner,
        stage.done,
        stage.has_tableau,
    )
    return Markup(str(escape(session.id)).join(_between_ids(showing)))


@lru_cache(maxsize=512)
def _between_ids(showing: _Showing) -> list[str]:
    rendered = environment.get_template("parts/toolbar.html").render(
        vars(showing),
        session_id=_ANY_SESSION,
        here=f"/s/{_ANY_SESSION}/{showing.index}",
        t=partial(usual_words, showing.style.language),
        url=lambda path: showing.root_path + path,
    )
    return "\n".join(map(str.strip, rendered.splitlines())).split(_ANY_SESSION)
