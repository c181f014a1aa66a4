"""Remembers short texts that are wanted again and again."""

from collections.abc import Callable, Hashable
from typing import TypeVar

K = TypeVar("K", bound=Hashable)

ROOM = 150_000  # bytes, roughly
_ENTRY = 150  # what an entry takes beside its characters


class Memo(dict[K, str]):
    """`memo[key]` is `make(key)`, at the price of one look-up. When full, it starts afresh."""

    def __init__(self, make: Callable[[K], str]) -> None:
        self.make, self.used = make, 0

    def __missing__(self, key: K) -> str:
        text = self.make(key)
        self.used += _ENTRY + len(text)
        if self.used > ROOM:
            self.clear()
            self.used = 0
        else:
            self[key] = text
        return text
