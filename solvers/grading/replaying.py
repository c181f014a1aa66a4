"""Stored answers, played again. A click repeats the last click's work, so recent workings are kept."""

import marshal
from collections.abc import Mapping, Sequence
from dataclasses import replace
from threading import Lock
from typing import Any

from cachetools import LRUCache

from solvers.configured import ConfiguredMethod
from solvers.core.errors import RefusedMove
from solvers.core.moves import decode_move
from solvers.core.notation import Message
from solvers.grading import hints
from solvers.grading.breakdowns import may_break_down
from solvers.grading.endings import Ending
from solvers.grading.spellings import stored_number
from solvers.grading.stretch import Span, Stretch
from solvers.grading.working import Policy, Working

Entry = Mapping[str, Any]


def _weight(working: Working) -> int:
    """1 for a classroom tableau and its route, which take about 100 kB."""
    return min(16, 1 + working.most_steps * len(working.position.answers) // 400)


_recent: LRUCache[tuple[bytes, ...], Working] = LRUCache(600, _weight)
_lock = Lock()


def configure(instance: Mapping[str, Any]) -> ConfiguredMethod:
    configured = ConfiguredMethod.stored(instance["problem"], instance["method"], instance["options"])
    # Practice can take over a session part of the way through.
    for move in instance.get("after", ()):
        configured = replace(
            configured,
            first=configured.method.apply(configured.first, decode_move(move, configured.method.moves)),
        )
    return configured


def replayed(instance: Mapping[str, Any], answers: Sequence[Entry], new: Entry | None = None) -> Working:
    """An answer that this version cannot follow is passed over, and its question is asked again. A `new` one is refused."""
    key = (marshal.dumps(dict(instance), 2), *map(_key, answers))
    kept = ((size, found) for size in range(len(key), 0, -1) if (found := _recent.get(key[:size])))
    with _lock:
        size, working = next(kept, (1, None))
    if working is None:
        working = _begun(instance)
    for entry in answers[size - 1 :]:
        with may_break_down():
            working = answered(working, entry)
    if new is not None:
        key, working = (*key, _key(new)), answered(working, new)
    with _lock:
        _recent.pop(key[:size], None)  # its student has moved on
        _recent[key] = working
    return working.fork()


def _key(entry: Entry) -> bytes:
    """Marshal's version 2 spells equal data alike, in a fifth of the time that JSON takes."""
    return marshal.dumps({name: value for name, value in entry.items() if name not in ("typed", "told")}, 2)


def _begun(instance: Mapping[str, Any]) -> Working:
    """A piece may go on from the student's `earlier` one: its instance and its answers."""
    policy = Policy.of(instance)
    if "span" not in instance:
        return Working(configure(instance), policy, ask_first="after" not in instance)
    span, earlier = Span(**instance["span"]), "earlier" in instance and replayed(*instance["earlier"])
    resumed = earlier.resumed(span, policy) if isinstance(earlier, Stretch) else None
    return resumed or Stretch(configure(instance), policy).wound_to(span)


def answered(working: Working, entry: Entry) -> Working:
    """`at` counts the answers that stood before this one, so that it is never taken for another question's.

    `hints` counts those taken for it.
    """
    kind = entry.get("kind")
    if kind != working.asking or entry.get("at", len(working.parts)) != len(working.parts):
        raise RefusedMove(Message("grading.already-answered"))
    working, told = working.fork(), hints.told(working, entry.get("hints", 0))
    numbers = {key: stored_number(value) for key, value in entry.get("numbers", {}).items()}
    if kind == "pick" and "move" in entry:
        working.pick(
            None if entry["move"] is None else decode_move(entry["move"], working.method.moves), told
        )
    elif kind == "ending" and entry.get("verdict") in (entry.get("offered") or working.endings.ever_offered):
        said = entry["verdict"], numbers, entry["rounded"], entry.get("offered", ()), entry.get("words", {})
        working.end(Ending(*said), told)
    elif kind == "fill" and numbers.keys() & working.position.answers.keys():
        working.fill(numbers, entry["rounded"], told, entry.get("blank", ()), steered="format" in entry)
    else:
        raise RefusedMove(Message("grading.empty"))
    return working
