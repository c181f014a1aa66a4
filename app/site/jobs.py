"""What the home page shows while a problem is typed, and the examples of the course's pages."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from app.draw.jobs import Sketch, sketch_of
from solvers.configured import ConfiguredMethod
from solvers.core.errors import PivotlabError
from solvers.core.figures import Figure
from solvers.core.notation import Message
from solvers.core.run import Run
from solvers.core.step import Notice
from solvers.gallery import Example, describe_method, examples, methods_for
from solvers.reading.tables.boxes import LONGEST, boxes_of
from solvers.recognition.meaning import understand
from solvers.rendering import svg_file
from solvers.rendering.html import Html
from solvers.rendering.style import Style


@dataclass(frozen=True)
class Preview:
    kind: str
    problem: Markup
    notes: Markup
    methods: Sequence[str]  # those that take the problem, the usual one first
    method: dict[str, Any]  # the one that Start would run
    editable: Mapping[str, object]
    sketch: Sketch | None


def preview(text: str, method: str, style: Style) -> Preview:
    problem, _, needed = understand(text, method)
    html, able = Html(style.still()), methods_for(problem.kind)
    able.sort(key=lambda name: name != problem.usual_method)
    chosen = describe_method(method if method in able else able[0], style.language)
    for option in chosen["options"]:
        option["default"] = {**problem.implied_options, **(needed or {})}.get(
            option["name"], option["default"]
        )
    shown = html.blocks(problem.show()), html.blocks(problem.notes)
    editable, sketch = dict(problem.editable()), None
    if problem.draggable:
        with suppress(PivotlabError):
            sketch = sketch_of(problem, text, ("answer", "figure"), style)
            editable["draw"] = {"scene": sketch.scene, "answer": sketch.parts["answer"]}
    if "grid" not in editable and len(text) <= LONGEST and (boxes := boxes_of(problem)):
        editable["sheet"] = boxes
    return Preview(problem.kind, *shown, able, chosen, editable, sketch)


@dataclass(frozen=True)
class Worked:
    problem: Markup
    figure: Markup
    answer: Markup


def _played(example: Example) -> tuple[ConfiguredMethod, Run[Any], Sequence[Figure]]:
    configured = ConfiguredMethod.read(example.problem, example.method, example.options)
    run = configured.run()
    return configured, run, configured.method.draw(run.last)[:1]


def worked(name: str, style: Style) -> Worked:
    """An example's problem, its last picture, and the first sentences of its answer."""
    (configured, run, figures), html = _played(examples()[name]), Html(style.still())
    given = [block for block in configured.stated.show() if not (figures and isinstance(block, Figure))]
    answer = [block for block in configured.ending(run.result) if isinstance(block, Message | Notice)]
    return Worked(html.blocks(given), html.blocks(figures), html.blocks(answer[:2]))


@lru_cache(maxsize=64)
def picture(name: str, language: str) -> str | None:
    """An example's last picture, as a file."""
    figures = _played(examples()[name])[2]
    return svg_file.write(figures[0], Style(language)) if figures else None
