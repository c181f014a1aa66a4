"""What every problem type offers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from types import MappingProxyType
from typing import NamedTuple, TypeVar, cast

from solvers.core.errors import BadProblem
from solvers.core.notation import Message
from solvers.core.result import Result
from solvers.core.step import Block


class File(NamedTuple):
    """A problem written for another program."""

    label: str
    ending: str
    write: Callable[[], bytes]
    media_type: str = "text/plain"


class Problem(ABC):
    notes: Sequence[Message]  # what the reader assumed
    doubts: Sequence[BadProblem] = ()  # questions for the author; this problem is the first reading of each
    unclear: BadProblem | None = None  # a question that matters only to some methods
    # Defaults that the way it was written calls for.
    implied_options: Mapping[str, str] = MappingProxyType({})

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

    @property
    def usual_method(self) -> str | None:
        """The method to take if none is chosen, where that is not the default of its kind."""
        return None

    def in_own_terms(self, result: Result) -> Result:
        """Any method's checked result, told as the way the problem was written calls for."""
        return result

    def editable(self) -> Mapping[str, object]:
        """What each of the home page's editors needs to hold the problem, by the editor's name."""
        return {}

    @property
    def draggable(self) -> bool:
        """Whether the drawing board can hold it."""
        return False

    def question_for(self, method: str | None) -> BadProblem | None:
        """`unclear`, if it matters to this method."""
        return None

    def touchstones(self) -> Sequence["Problem"]:
        """A doubt is dropped if these have the same optima under each of its readings. Without any, it is put."""
        return ()


P = TypeVar("P", bound=Problem)
T = TypeVar("T")
_KEPT = "_kept"


def kept_with_problem(work: Callable[[P], T]) -> Callable[[P], T]:
    """Works a function out once for each problem. The answer lasts as long as the problem does."""
    name = f"{work.__module__}.{work.__name__}"

    @wraps(work)
    def kept(problem: P) -> T:
        if name not in (own := vars(problem).setdefault(_KEPT, {})):
            own[name] = work(problem)
        return cast(T, own[name])

    return kept


def forget_kept(problem: Problem) -> None:
    """What is kept refers back to its problem, so without this the two would wait for a full collection."""
    vars(problem).pop(_KEPT, None)
