"""Sessions: a problem, a method with every option, and the moves made. States are never stored."""

import time
from dataclasses import dataclass

import sqlalchemy as sa
from sqlalchemy import Connection

from app.store.database import metadata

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
    sa.Column("kept", sa.Boolean, nullable=False),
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
    kept: bool = False  # never expires


_FIND = sa.select(sessions).where(sessions.c.id == sa.bindparam("wanted"))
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
    row = connection.execute(_FIND, {"wanted": session_id}).first()
    if row is None:
        return None
    moves = tuple(row.moves.split("\n")) if row.moves else ()
    return Session(
        row.id,
        row.owner,
        row.text,
        row.spelt,
        row.method,
        row.options,
        moves,
        row.position,
        row.revision,
        row.kept,
    )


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
