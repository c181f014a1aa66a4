"""Sessions: a problem, a method with every option, and the moves of each route. States are never stored.

A route only ever grows, and a different move starts another, so the address of a step keeps its meaning.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import sqlalchemy as sa
from sqlalchemy import Connection

from app.store.database import Reader, metadata
from app.store.records import ByKey, Prepared, updating
from solvers.core.records import open_record

FORMAT = 1

Route = tuple[str, ...]  # each move as JSON

sessions = sa.Table(
    "sessions",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("owner", sa.String(64), nullable=False),
    sa.Column("format", sa.Integer, nullable=False),
    sa.Column("text", sa.Text, nullable=False),
    sa.Column("spelt", sa.Text, nullable=False),
    sa.Column("method", sa.String(64), nullable=False),
    sa.Column("options", sa.Text, nullable=False),
    sa.Column("moves", sa.Text, nullable=False),  # one to a line, and an empty line between routes
    sa.Column("position", sa.Integer, nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("changed_at", sa.BigInteger, nullable=False),
    sa.Column("route", sa.Integer, nullable=False, server_default="0"),  # the one that `position` is on
    sa.Index("sessions_owner", "owner"),
    info={"expires": True},
)


@open_record
class Session:
    id: str
    owner: str  # a hash of the cookie that may change it
    text: str  # as typed
    spelt: str  # what was read from it, in the plain spelling
    method: str
    options: str  # JSON
    moves: Route = ()  # of the route in hand
    position: int = 0
    revision: int = 0
    route: int = 0  # its place among all
    others: tuple[Route, ...] = ()
    later: Route = ()  # what the route has gained since the link that it was opened by was made

    @property
    def routes(self) -> tuple[Route, ...]:
        return (*self.others[: self.route], self.moves + self.later, *self.others[self.route :])

    def on(self, route: int, routes: tuple[Route, ...], position: int) -> "Session":
        others = routes[:route] + routes[route + 1 :]
        return replace(self, moves=routes[route], position=position, route=route, others=others, later=())


@dataclass(frozen=True)
class Recent:
    id: str
    method: str
    start: str  # of its text
    position: int


_GIVEN = ("id", "owner", "text", "spelt", "method", "options")
_FIND = ByKey(
    sa.select(*(sessions.c[name] for name in (*_GIVEN, "moves", "position", "revision", "route"))),
    sessions.c.id,
)
_SAVE = Prepared(
    updating(sessions, ("moves", "position", "revision", "changed_at", "route")).where(
        sessions.c.id == sa.bindparam("wanted"), sessions.c.revision == sa.bindparam("seen")
    )
)


def add(connection: Connection, session: Session) -> None:
    """A new session is on its first route."""
    given = {name: getattr(session, name) for name in _GIVEN}
    connection.execute(sa.insert(sessions), given | _progress(session) | {"format": FORMAT})


def _progress(session: Session) -> dict[str, object]:
    return {
        "moves": "\n\n".join(map("\n".join, session.routes)),
        "position": session.position,
        "revision": session.revision,
        "changed_at": int(time.time()),
    }


def find(connection: Connection, session_id: str) -> Session | None:
    return find_each(connection, [session_id])[0]


def find_each(connection: Reader, session_ids: Sequence[str]) -> list[Session | None]:
    found = {}
    for key, owner, text, spelt, method, options, lines, position, revision, route in _FIND.rows(
        connection, session_ids
    ):
        others = [tuple(each.splitlines()) for each in lines.split("\n\n")]
        moves = others.pop(route)
        found[key] = Session(
            key, owner, text, spelt, method, options, moves, position, revision, route, tuple(others)
        )
    return [found.get(session_id) for session_id in session_ids]


def recent(connection: Connection, owner: str, since: int, most: int) -> list[Recent]:
    start = sa.func.substr(sessions.c.text, 1, 300)
    found = (
        sa.select(sessions.c.id, sessions.c.method, start, sessions.c.position)
        .where(sessions.c.owner == owner, sessions.c.changed_at > since)
        .order_by(sessions.c.changed_at.desc(), sessions.c.position.desc())
        .limit(most)
    )
    return [Recent(*row) for row in connection.execute(found)]


def save_each(connection: Connection, changed: Sequence[Session]) -> list[bool]:
    # In the order of their ids, so that two workers never wait for each other's rows.
    order = sorted(range(len(changed)), key=lambda place: changed[place].id)
    saved = {place: save(connection, changed[place]) for place in order}
    return [saved[place] for place in range(len(changed))]


def save(connection: Connection, session: Session) -> bool:
    """Stores the next revision. False where another request got there first."""
    values = _progress(session) | {"route": session.route, "wanted": session.id, "seen": session.revision - 1}
    return _SAVE.changed_rows(connection, values) == 1
