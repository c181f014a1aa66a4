"""Every method, by name. The first that lists a kind of problem first is that kind's default."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any

from solvers.core.errors import BadOption, Unsuitable
from solvers.core.method import Method
from solvers.core.notation import Message
from solvers.core.topics import Topic, declared


@dataclass(frozen=True)
class Entry:
    name: str
    topic: Topic
    kinds: tuple[str, ...]
    same_tables: bool = False  # which tables its work has does not depend on the answer

    @property
    def family(self) -> str:
        return str(self.topic.manifest["family"])

    @property
    def chapter(self) -> str:
        return str(self.topic.manifest.get("chapter", self.family))

    @property
    def module(self) -> str:
        return f"{self.topic.package}.{self.name.replace('-', '_')}"

    @property
    def title(self) -> Message:
        return Message(f"{self.topic.name}.title.{self.name}")

    @property
    def summary(self) -> Message:
        return Message(f"{self.topic.name}.summary.{self.name}")

    def load(self) -> Method[Any, Any]:
        method: Method[Any, Any] = import_module(self.module).METHOD
        return method


def _entries() -> dict[str, Entry]:
    listed = sorted(declared("method"), key=lambda pair: pair[1].get("order", pair[0].manifest["order"]))
    return {
        method["name"]: Entry(method["name"], topic, tuple(method["kinds"]), method.get("same_tables", False))
        for topic, method in listed
    }


ENTRIES = _entries()


def kinds_of(name: str | None) -> tuple[str, ...]:
    """What a method takes, as a hint to the reader. Nothing, if no known method is chosen."""
    return ENTRIES[name].kinds if name in ENTRIES else ()


def takers(kind: str) -> list[Entry]:
    """The methods that take a kind of problem, the default first."""
    able = [entry for entry in ENTRIES.values() if kind in entry.kinds]
    return sorted(able, key=lambda entry: entry.kinds.index(kind))


def choose(name: str | None, kind: str) -> Entry:
    if name in ENTRIES and kind in ENTRIES[name].kinds:
        return ENTRIES[name]
    able = takers(kind)
    if not name:
        return able[0]
    offers = [entry.name for entry in able]
    if name not in ENTRIES:
        raise BadOption(Message("core.unknown-method", method=name), offers=offers)
    reason = Message("core.wrong-kind", method=ENTRIES[name].title, kind=Message(f"core.kind.{kind}"))
    raise Unsuitable(reason, offers=offers)
