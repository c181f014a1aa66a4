"""Sessions: a problem, a method with every option, and the moves made. States are never stored."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, fields

import sqlalchemy as sa
from sqlalchemy import Connection

from app.store.database import Reader, metadata
from app.store.records import ByKey

FORMAT = 1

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
    sa.Column("moves", sa.Text, nullable=False),
    sa.Column("position", sa.Integer, nullable=False),
    sa.Column("revision", sa.Integer, nullable=False),
    sa.Column("changed_at", sa.BigInteger, nullable=False),
)


@dataclass(frozen=True)
class Session:
    id: str
    owner: str  # a hash of the cookie that may change it
    text: str  # as typed
    spelt: str  # what was read from it, in the plain spelling
    method: str
    options: str  # JSON
    moves: tuple[str, ...] = ()  # each as JSON; those past `position` were taken back
    position: int = 0
    revision: int = 0


_FIND = ByKey(sa.select(*(sessions.c[field.name] for field in fields(Session))), sessions.c.id)
_SAVE = sa.update(sessions).where(
    sessions.c.id == sa.bindparam("wanted"), sessions.c.revision == sa.bindparam("seen")
)


def add(connection: Connection, session: Session) -> None:
    row = vars(session) | {
        "moves": "\n".join(session.moves),
        "format": FORMAT,
        "changed_at": int(time.time()),
    }
    connection.execute(sa.insert(sessions), row)


def find(connection: Connection, session_id: str) -> Session | None:
    return find_each(connection, [session_id])[0]


def find_each(connection: Reader, session_ids: Sequence[str]) -> list[Session | None]:
    found = {}
    for key, owner, text, spelt, method, options, moves, position, revision in _FIND.rows(
        connection, session_ids
    ):
        route = tuple(moves.split("\n")) if moves else ()
        found[key] = Session(key, owner, text, spelt, method, options, route, position, revision)
    return [found.get(session_id) for session_id in session_ids]


def save_each(connection: Connection, changed: Sequence[Session]) -> list[bool]:
    # In the order of their ids, so that two workers never wait for each other's rows.
    order = sorted(range(len(changed)), key=lambda place: changed[place].id)
    saved = {place: save(connection, changed[place]) for place in order}
    return [saved[place] for place in range(len(changed))]


def save(connection: Connection, session: Session) -> bool:
    """Stores the next revision. False where another request got there first."""
    values = {
        "wanted": session.id,
        "seen": session.revision - 1,
        "revision": session.revision,
        "moves": "\n".join(session.moves),
        "position": session.position,
        "changed_at": int(time.time()),
    }
    return connection.execute(_SAVE, values).rowcount == 1
