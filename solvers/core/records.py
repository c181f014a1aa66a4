"""Plain data that is made by the hundred for every step."""

from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True)
def record(cls: type[T]) -> type[T]:
    """A dataclass that only the type checker freezes, since a frozen one takes four times as long to make."""
    return dataclass(init="__init__" not in vars(cls), slots=True, unsafe_hash=True)(cls)
