"""A place in which a renderer leaves its work for the next step."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

T = TypeVar("T")


class Scratch:
    """It keeps one thing, and a copy or a pickle of it keeps none."""

    def __init__(self) -> None:
        self._held: tuple[object, Any] | None = None

    def kept(self, key: object, make: Callable[[], T]) -> T:
        if (held := self._held) is None or held[0] != key:
            held = self._held = (key, make())
        return cast(T, held[1])

    def __reduce__(self) -> tuple[type["Scratch"], tuple[()]]:
        return Scratch, ()
