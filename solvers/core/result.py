"""How a run ends."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal

from solvers.core.numbers import Number
from solvers.core.step import Block

Status = Literal[
    "optimal",
    "infeasible",
    "unbounded",
    "cycling",
    "negative-cycle",
    "converged",
    "diverged",
    "iteration-limit",
    "breakdown",
    "done",
]


class Certificate(ABC):
    """A frozen dataclass whose fields are the evidence; they appear in JSON."""

    kind: ClassVar[str]

    @abstractmethod
    def verify(self, problem: Any, result: "Result") -> bool:
        """Whether the evidence proves `result` for `problem`, using nothing of the method."""

    @abstractmethod
    def explain(self, problem: Any) -> Sequence[Block]:
        """The proof, as a student could check it by hand."""


@dataclass(frozen=True)
class Result:
    """The answer in the user's own variables and sense."""

    status: Status
    objective: Number | None = None
    values: Mapping[str, Number] = field(default_factory=dict)
    certificate: Certificate | None = None
    conclusion: Sequence[Block] = ()  # the ending, explained; it states the answer
    extras: Mapping[str, object] = field(default_factory=dict)  # further fields of the JSON result
