"""Brings a database up to this version's schema, or refuses one that is newer."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from app.errors import Unavailable
from app.store.database import Database
from solvers.core.notation import Message

_UPGRADE_LOCK = 7_415_001  # any number, the same in every process


def upgrade(database: Database) -> None:
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    with database.writing_engine.begin() as connection:
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})")
        if unknown := set(MigrationContext.configure(connection).get_current_heads()) - known:
            raise Unavailable(Message("server.newer-database", versions=tuple(sorted(unknown))))
        config.attributes["connection"] = connection
        command.upgrade(config, "heads")
    if database.engine.name == "sqlite":
        # Only now, so that a newer database is left exactly as it was.
        raw = database.engine.raw_connection()
        raw.cursor().execute("PRAGMA journal_mode = WAL")
        raw.close()
