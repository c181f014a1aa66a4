"""A whole run, ready to be written as a document in any format."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module

from solvers.core.notation import Message
from solvers.core.step import Block, Step
from solvers.rendering.style import Style

FORMATS = ("text", "html", "markdown", "latex")


@dataclass(frozen=True)
class Report:
    title: Message
    problem: Sequence[Block]
    notes: Sequence[Message]
    setup: Sequence[Block]
    steps: Callable[[bool], Iterable[Step]]  # with figures or without
    ending: Sequence[Block]

    def step_title(self, number: int, step: Step) -> Message:
        """A step that is titled by its number alone is not numbered twice."""
        if step.title.key == "page.step":
            return step.title
        return Message("core.numbered-step", number=number, title=step.title)

    def write(self, document_format: str, style: Style) -> str:
        if document_format not in FORMATS:
            raise ValueError(f"the formats are {', '.join(FORMATS)}")
        document: str = import_module(f"solvers.rendering.documents.{document_format}").write(self, style)
        return document
