"""From a stored session to its states, through a cache, so that step 500 costs what step 5 does."""

import json
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import itemgetter
from typing import Any

from cachetools import LRUCache

from solvers.configured import ConfiguredMethod
from solvers.core.method import Method
from solvers.core.moves import Move, decode_move
from solvers.core.problem import forget_kept
from solvers.core.run import Run

CHECKPOINT_EVERY = 16
FIRST_STEPS = 8  # a small game's are quick to make again, and a class's old ones would crowd out its games
# Entries weigh what their problem's text does, which stands in for the size of a state.
CACHE_WEIGHT = 1_100_000
STATE_WEIGHT, GAME_WEIGHT = 400, 2400  # the least; a small problem also holds its picture


@dataclass(frozen=True)
class SessionSpec:
    """All that is needed to make a session's game again."""

    text: str
    spelt: str
    method: str
    options: str


class _Cache(LRUCache[Hashable, tuple[Any, int]]):
    """A game, or its state after some moves, with its weight. A plain tuple is the quickest key to hash."""

    def find(self, spec: SessionSpec, moves: tuple[str, ...] | None = None) -> Any:
        key = (*vars(spec).values(), moves)
        return self[key][0] if key in self else None

    def put(self, value: object, spec: SessionSpec, moves: tuple[str, ...] | None = None) -> None:
        # However large a problem is, its game and a few states fit.
        weight = max(GAME_WEIGHT if moves is None else STATE_WEIGHT, len(spec.spelt))
        self[*vars(spec).values(), moves] = value, min(weight, CACHE_WEIGHT // 4)

    def drop(self, spec: SessionSpec, moves: tuple[str, ...]) -> None:
        self.pop((*vars(spec).values(), moves), None)

    def popitem(self) -> tuple[Hashable, tuple[Any, int]]:
        key, entry = super().popitem()
        if isinstance(entry[0], ConfiguredMethod):
            forget_kept(entry[0].problem)
        return key, entry


_cache = _Cache(CACHE_WEIGHT, getsizeof=itemgetter(1))
_compact = json.JSONEncoder(separators=(",", ":")).encode


def spec_of(text: str, configured: ConfiguredMethod) -> SessionSpec:
    return SessionSpec(
        text,
        configured.problem.spell(),
        configured.entry.name,
        json.dumps(configured.options.values, sort_keys=True),
    )


def configure(spec: SessionSpec) -> ConfiguredMethod:
    configured: ConfiguredMethod | None = _cache.find(spec)
    if configured is None:
        configured = ConfiguredMethod.stored(spec.spelt, spec.method, json.loads(spec.options), spec.text)
        _cache.put(configured, spec)
    return configured


def spell_move(move: Move) -> str:
    return _compact(move.encode())


def read_move(configured: ConfiguredMethod, spelt: str) -> Move:
    return _decoded(spelt, configured.method)


@lru_cache(maxsize=256)
def _decoded(spelt: str, method: Method[Any, Any]) -> Move:
    return decode_move(json.loads(spelt), method.moves)


def state_after(spec: SessionSpec, moves: tuple[str, ...]) -> Any:
    if (known := _cache.find(spec, moves)) is not None:
        return known
    configured, count = configure(spec), len(moves)
    recent = range(count - 1, max(0, count - CHECKPOINT_EVERY), -1)
    done, state = 0, configured.first
    for length in (*recent, *range(count - count % CHECKPOINT_EVERY, 0, -CHECKPOINT_EVERY)):
        if (known := _cache.find(spec, moves[:length])) is not None:
            done, state = length, known
            break
    for length in range(done + 1, count + 1):
        state = configured.method.apply(state, read_move(configured, moves[length - 1]))
        if length >= count - 1 or length % CHECKPOINT_EVERY == 0:
            _cache.put(state, spec, moves[:length])
    if 2 < count <= FIRST_STEPS and len(spec.spelt) <= STATE_WEIGHT:
        _cache.drop(spec, moves[:-2])
    return state


def run_of(spec: SessionSpec, moves: Sequence[str]) -> Run[Any]:
    configured = configure(spec)
    return Run(
        configured.method,
        configured.first,
        [read_move(configured, move) for move in moves],
        state_after(spec, tuple(moves)),
    )
