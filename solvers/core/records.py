"""Plain data that is made by the hundred for every step."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[T]) -> type[T]:
    """A dataclass that only the type checker freezes, since a frozen one takes four times as long to make."""
    slots = not any(isinstance(member, cached_property) for member in vars(cls).values())
    return dataclass(init="__init__" not in vars(cls), slots=slots, unsafe_hash=True)(cls)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def open_record(cls: type[T]) -> type[T]:
    """A `record` whose fields `vars` can list, as a database's rows need."""
    return dataclass(unsafe_hash=True)(cls)
