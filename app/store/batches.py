"""Requests that come while one transaction runs share the next, and so its wait for the disk."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from typing import Any, TypeVar, TypeVarTuple, cast
from weakref import WeakKeyDictionary

from sqlalchemy import Connection

from app.store.database import Database, Reader
from solvers.core.errors import PivotlabError

Item = TypeVar("Item")
T = TypeVar("T")
Ts = TypeVarTuple("Ts")
# Gives one answer for each item, in order. An error is every item's, so no item may be able to cause one.
Each = Callable[[Connection, Sequence[Item]], Sequence[T]]

LARGEST = 64
# A transaction costs many times what one more row does, so a crowd is given a moment to gather.
GATHERING_SECONDS = 0.016


class _Batch:
    def __init__(self, gathers: bool) -> None:
        self.gathers = gathers
        self.waiting: list[tuple[Any, asyncio.Future[Any]]] = []
        self.runner: asyncio.Task[None] | None = None

    def join(self, transact: Callable[[list[Any]], Awaitable[Sequence[Any]]], item: object) -> Awaitable[Any]:
        answer = asyncio.get_running_loop().create_future()
        self.waiting.append((item, answer))
        if self.runner is None:
            self.runner = asyncio.create_task(self._drain(transact))
        return answer

    async def _drain(self, transact: Callable[[list[Any]], Awaitable[Sequence[Any]]]) -> None:
        try:
            while self.waiting:
                taken, self.waiting = self.waiting[:LARGEST], self.waiting[LARGEST:]
                try:
                    values = await transact([item for item, _ in taken])
                except Exception as error:
                    # Those behind go with it. Else the last of a class would wait out many timeouts.
                    failed, self.waiting = taken + self.waiting, []
                    for answer in (answer for _, answer in failed if not answer.cancelled()):
                        answer.set_exception(error)
                else:
                    for (_, answer), value in zip(taken, values, strict=True):
                        if not answer.cancelled():
                            answer.set_result(value)
                    if self.gathers and len(taken) + len(self.waiting) > 1 and len(self.waiting) < LARGEST:
                        await asyncio.sleep(GATHERING_SECONDS)
        finally:
            self.runner = None


_batches: WeakKeyDictionary[Database, dict[object, _Batch]] = WeakKeyDictionary()


def _batch(database: Database, work: object, gathers: bool = False) -> _Batch:
    own = _batches.setdefault(database, {})
    return own.get(work) or own.setdefault(work, _Batch(gathers))


async def read_together(
    database: Database, query: Callable[[Reader, Sequence[Item]], Sequence[T]], item: Item
) -> T:
    """`query` is a `ByKey` query."""
    if found := database.glance(query, [item]):
        return found[0]
    return cast(T, await _batch(database, query).join(lambda items: database.read(query, items), item))


async def write_together(database: Database, change: Each[Item, T], item: Item) -> T:
    """Durable by the time that it returns, as `Database.write` is."""
    return cast(
        T,
        await _batch(database, change, gathers=True).join(lambda items: database.write(change, items), item),
    )


async def read_at_once(database: Database, query: Callable[[Reader, *Ts], T], *arguments: *Ts) -> T:
    """As `Database.read`, for a few rows that are found by their keys."""

    def in_one_moment(connection: Any) -> list[T]:
        connection.execute("BEGIN")
        try:
            return [query(connection, *arguments)]
        finally:
            connection.rollback()

    found = database.glance(in_one_moment)
    return found[0] if found else await database.read(query, *arguments)


def _each_or_nothing(
    connection: Connection, changes: Sequence[Callable[[Connection], Any]]
) -> list[tuple[Any, PivotlabError | None]]:
    outcomes: list[tuple[Any, PivotlabError | None]] = []
    for change in changes:
        connection.exec_driver_sql("SAVEPOINT one")
        try:
            outcomes.append((change(connection), None))
        except PivotlabError as refusal:
            connection.exec_driver_sql("ROLLBACK TO one")
            outcomes.append((None, refusal))
    return outcomes


async def write_shared(database: Database, change: Callable[[Connection, *Ts], T], *arguments: *Ts) -> T:
    """As `Database.write`, for a short change that a crowd makes. One that is refused is undone alone.

    PostgreSQL has several writers and shares their waits for the disk by itself.
    """
    if database.engine.name != "sqlite":
        return await database.write(change, *arguments)
    value, refusal = await write_together(database, _each_or_nothing, lambda own: change(own, *arguments))
    if refusal:
        raise refusal
    return cast(T, value)
