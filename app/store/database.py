"""The database: SQLite with one queued writer beside its readers, or PostgreSQL."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar, TypeVarTuple

from sqlalchemy import Connection, Engine, MetaData, create_engine, event, make_url
from sqlalchemy.exc import InterfaceError, OperationalError

from app.errors import Unavailable
from solvers.core.notation import Message

T = TypeVar("T")
Ts = TypeVarTuple("Ts")

metadata = MetaData()

READERS = 4
LOCK_WAIT_SECONDS = 5


def connect(url: str) -> Engine:
    address = make_url(url)
    if address.get_backend_name() != "sqlite":
        return create_engine(
            address.set(drivername="postgresql+psycopg"), pool_pre_ping=True, pool_size=2 * READERS
        )
    Path(address.database or "").parent.mkdir(parents=True, exist_ok=True)
    engine = create_engine(address, connect_args={"timeout": LOCK_WAIT_SECONDS}, pool_size=READERS + 1)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        connection.isolation_level = None  # transactions are begun below, so that DDL is inside them too
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A writer takes the lock first; upgrading a read lock fails at once when another process writes.
        connection.exec_driver_sql(
            "BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN"
        )

    return engine


class Database:
    """Each call of `read` or `write` is one transaction, durable by the time that it returns."""

    def __init__(self, url: str) -> None:
        self.engine = connect(url)
        self.writing_engine = self.engine.execution_options(writes=True)
        self._readers = ThreadPoolExecutor(READERS, thread_name_prefix="read")
        self._writers = ThreadPoolExecutor(
            1 if self.engine.name == "sqlite" else READERS, thread_name_prefix="write"
        )

    async def read(self, query: Callable[[Connection, *Ts], T], *arguments: *Ts) -> T:
        return await self._run(self._readers, self.engine, lambda connection: query(connection, *arguments))

    async def write(self, change: Callable[[Connection, *Ts], T], *arguments: *Ts) -> T:
        return await self._run(
            self._writers, self.writing_engine, lambda connection: change(connection, *arguments)
        )

    async def _run(self, threads: ThreadPoolExecutor, engine: Engine, work: Callable[[Connection], T]) -> T:
        def transaction() -> T:
            with engine.begin() as connection:
                return work(connection)

        try:
            return await asyncio.get_running_loop().run_in_executor(threads, transaction)
        except (OperationalError, InterfaceError) as error:
            logging.getLogger("pivotlab").error("the database is unavailable: %s", error.orig)
            raise Unavailable(Message("server.database")) from error

    def close(self) -> None:
        self._readers.shutdown()
        self._writers.shutdown()
        self.engine.dispose()
