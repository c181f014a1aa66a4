"""What every problem type offers."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar

from solvers.core.notation import Message
from solvers.core.step import Block


class Problem(ABC):
    notes: Sequence[Message]  # what the reader assumed
    implied_options: ClassVar[Mapping[str, str]] = {}  # defaults that the way it was written calls for

    @property
    @abstractmethod
    def kind(self) -> str:
        """Decides which methods take the problem; the registry lists the kinds."""

    @abstractmethod
    def show(self) -> Sequence[Block]:
        """The problem as it was understood, for the preview and the head of a session."""

    @abstractmethod
    def spell(self) -> str:
        """Plain text that reads back as this very problem, in this and every later release."""
