"""A class works on one problem, so the same step is wanted hundreds of times. It is computed once."""

import asyncio
import sys
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import partial
from hashlib import blake2b
from typing import Any, TypeVar, TypeVarTuple, cast
from weakref import WeakKeyDictionary

from app.compute.pool import ComputePool

T = TypeVar("T")
Ts = TypeVarTuple("Ts")

KEPT_BYTES = 6_000_000
LARGEST_BYTES = KEPT_BYTES // 20


class _Answers:
    def __init__(self) -> None:
        self.running: dict[bytes, asyncio.Task[Any]] = {}
        self.kept: OrderedDict[bytes, tuple[Any, int]] = OrderedDict()  # each with its size
        self.size = 0

    def keep(self, key: bytes, task: asyncio.Task[Any]) -> None:
        del self.running[key]
        if task.cancelled() or task.exception() or (size := _size(task.result())) > LARGEST_BYTES:
            return
        self.kept[key] = (task.result(), size)
        self.size += size
        while self.size > KEPT_BYTES:
            self.size -= self.kept.popitem(last=False)[1][1]


def _size(value: object) -> int:
    """Of JSON data and dataclasses, in bytes."""
    if isinstance(value, (str, int)):
        return sys.getsizeof(value)
    if isinstance(value, (dict, list, tuple)):
        return sys.getsizeof(value) + sum(map(_size, value.values() if isinstance(value, dict) else value))
    return _size(vars(value)) if is_dataclass(value) else sys.getsizeof(value)


_answers: WeakKeyDictionary[ComputePool, _Answers] = WeakKeyDictionary()


async def run(
    pool: ComputePool, job: Callable[[*Ts], T], *arguments: *Ts, heavy: bool, affinity: int | None = None
) -> T:
    """`pool.run`, for a job whose answer follows from the `repr` of its arguments and is never mutated."""
    if heavy:
        return await pool.run(job, *arguments, heavy=True, affinity=affinity)
    answers = _answers.get(pool) or _answers.setdefault(pool, _Answers())
    key = blake2b(repr((job, arguments)).encode(), digest_size=20).digest()
    if key in answers.kept:
        answers.kept.move_to_end(key)
        return cast(T, answers.kept[key][0])
    if key not in answers.running:
        answers.running[key] = asyncio.create_task(pool.run(job, *arguments, affinity=affinity))
        answers.running[key].add_done_callback(partial(answers.keep, key))
    return cast(T, await asyncio.shield(answers.running[key]))
