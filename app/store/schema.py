"""Brings a database up to this version's schema, or refuses one that is newer.

Alembic is loaded only to migrate, since it would add 10 MB to every worker.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy import Connection

from app.errors import Unavailable
from app.store.database import Database
from solvers.core.notation import Message

_UPGRADE_LOCK = 7_415_001  # any number, the same in every process
_MIGRATIONS = Path(__file__).parent / "migrations"
_VERSIONS = sa.table("alembic_version", sa.column("version_num"))


@cache
def known_revisions() -> tuple[str, ...]:
    """The newest first. A migration's file is named `vREVISION_subject.py`."""
    files = (_MIGRATIONS / "versions").glob("v*_*.py")
    return tuple(sorted((file.name[1:].partition("_")[0] for file in files), reverse=True))


def revision_of(connection: Connection) -> str | None:
    """None for a database that Pivotlab has never opened. Refuses one that is newer."""
    opened = sa.inspect(connection).has_table(_VERSIONS.name)
    heads: list[str] = list(connection.scalars(sa.select(_VERSIONS))) if opened else []
    if unknown := set(heads) - set(known_revisions()):
        raise Unavailable(Message("server.newer-database", versions=tuple(sorted(unknown))))
    return heads[0] if heads else None


def migrate(connection: Connection, revision: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
    config.attributes["connection"] = connection
    command.upgrade(config, revision)


def tables_of(connection: Connection, revision: str) -> list[sa.Table]:
    """Pivotlab's tables in a database at this revision, parents first. Anybody else's are left out."""
    scratch = sa.create_engine("sqlite://")
    with scratch.begin() as blank:
        migrate(blank, revision)
        names = set(sa.inspect(blank).get_table_names()) - {_VERSIONS.name}
    scratch.dispose()
    found = sa.MetaData()
    found.reflect(connection, only=sorted(names))
    return found.sorted_tables


@contextmanager
def changing(database: Database) -> Iterator[Connection]:
    """One transaction, in one process at a time, that may change the schema. It ends at the newest."""
    with database.writing_engine.begin() as connection:
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql("SET LOCAL lock_timeout = 0")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})")
        yield connection
        if revision_of(connection) != known_revisions()[0]:
            migrate(connection)
    if database.engine.name == "sqlite":
        # Only now, so that a newer database is left exactly as it was.
        raw = database.engine.raw_connection()
        raw.cursor().execute("PRAGMA journal_mode = WAL")
        raw.close()


def upgrade(database: Database) -> None:
    with changing(database):
        pass
