"""Plain data that is made by the hundred for every step."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True)
def record(cls: type[T]) -> type[T]:
    """A dataclass that only the type checker freezes, since a frozen one takes four times as long to make."""
    slots = not any(isinstance(member, cached_property) for member in vars(cls).values())
    return dataclass(init="__init__" not in vars(cls), slots=slots, unsafe_hash=True)(cls)
