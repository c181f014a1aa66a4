"""Stated limits. A family of methods keeps its own beside its problem type."""

from dataclasses import dataclass

from solvers.core.errors import TooLarge
from solvers.core.notation import Message


@dataclass(frozen=True)
class Limit:
    counted: str  # the key of a plural noun phrase, such as "constraints"
    most: int

    def check(self, count: int, line: int | None = None, column: int | None = None) -> None:
        if count > self.most:
            raise TooLarge(
                Message("core.past-limit", what=Message(self.counted), most=self.most), line, column
            )


TEXT = Limit("core.limit.text", 2_000_000)
DIGITS = Limit("core.limit.digits", 100)
NESTING = Limit("core.limit.nesting", 40)
NAME = Limit("core.limit.name", 64)
VARIABLES = Limit("core.limit.variables", 1000)
CONSTRAINTS = Limit("core.limit.constraints", 1000)
STEPS = Limit("core.limit.steps", 5000)
