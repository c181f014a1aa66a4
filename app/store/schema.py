"""Brings a database up to this version's schema, or refuses one that is newer."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from app.errors import Unavailable
from app.store.database import Database
from solvers.core.notation import Message

_UPGRADE_LOCK = 7_415_001  # any number, the same in every process


def _config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
    return config


@cache
def known_revisions() -> tuple[str, ...]:
    """The newest first."""
    return tuple(script.revision for script in ScriptDirectory.from_config(_config()).walk_revisions())


def revision_of(connection: Connection) -> str | None:
    """None for a database that Pivotlab has never opened. Refuses one that is newer."""
    heads = MigrationContext.configure(connection).get_current_heads()
    if unknown := set(heads) - set(known_revisions()):
        raise Unavailable(Message("server.newer-database", versions=tuple(sorted(unknown))))
    return heads[0] if heads else None


def migrate(connection: Connection, revision: str = "head") -> None:
    config = _config()
    config.attributes["connection"] = connection
    command.upgrade(config, revision)


def tables_of(connection: Connection, revision: str) -> list[sa.Table]:
    """Pivotlab's tables in a database at this revision, parents first. Anybody else's are left out."""
    scratch = sa.create_engine("sqlite://")
    with scratch.begin() as blank:
        migrate(blank, revision)
        names = set(sa.inspect(blank).get_table_names()) - {"alembic_version"}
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
