"""Homework and practice: an instance of a question and a list of answers, both JSON, to pages and marks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Any
from zlib import crc32

from markupsafe import Markup

from app.lessons.jobs import notes
from app.web.templates import environment
from solvers.core.notation import Message, Value
from solvers.core.step import Block, Panel
from solvers.grading.exercise import Exercise
from solvers.grading.inputs import Feedback, Section
from solvers.grading.questions import Question
from solvers.rendering.html import Html
from solvers.rendering.layouts import notation_of
from solvers.rendering.style import Style

Data = Mapping[str, Any]


@dataclass(frozen=True)
class Reveal:
    feedback: bool
    solution: bool
    editable: bool
    guarded: bool = False  # others can still answer the same problem, so no right answer is told

    @property
    def level(self) -> Feedback:
        return Feedback.NONE if not self.feedback else Feedback.GUARDED if self.guarded else Feedback.FULL


@dataclass(frozen=True)
class ExercisePage:
    history: Markup
    ask: Markup  # goes inside a form whose id is move-form
    finished: bool
    can_hint: bool
    typed_in: bool = False  # so it has a draft
    held: str = ""  # names the start of the history, which the page need not be sent again


def instantiate(question: Data, seed: int) -> dict[str, Any]:
    return Question.from_data(question).instantiate(seed)


def vet(question: Data, seed: int) -> dict[str, Any]:
    """As `instantiate`, for a teacher who is saving the question and can be asked what it means."""
    return Question.from_data(question).instantiate(seed, vetting=True)


def answer(
    instance: Data, answers: Sequence[Data], fields: Mapping[str, str], style: Style, final: bool = False
) -> dict[str, Any]:
    return dict(Exercise.of(instance, answers).read_answer(fields, style, final))


def hint(instance: Data, answers: Sequence[Data], guarded: bool = False) -> dict[str, Any]:
    return dict(Exercise.of(instance, answers).hint(guarded))


def mark(instance: Data, answers: Sequence[Data]) -> dict[str, Any]:
    return Exercise.of(instance, answers).data()


def prose(text: str, inline: bool = False) -> Markup:
    """A teacher's words: a prompt, or `inline` a choice."""
    return (
        notes.inline(text)
        if inline
        else Markup('<div class="note">{}</div>').format(notes.html(text, prompt=True))
    )


def preview(instance: Data, style: Style) -> Markup:
    return view(instance, [], Reveal(feedback=False, solution=True, editable=False), style).history


def view(
    instance: Data,
    answers: Sequence[Data],
    reveal: Reveal,
    style: Style,
    typed: Mapping[str, str] | None = None,
) -> ExercisePage:
    return page_of(Exercise.of(instance, answers), reveal, style, typed or {})


def page_of(
    exercise: Exercise, reveal: Reveal, style: Style, typed: Mapping[str, str], held: str | None = None
) -> ExercisePage:
    """`held` is that of the page which this one replaces, or empty for the first that htmx will replace."""
    typed = exercise.prefilled(typed)
    notation = notation_of(step, style) if (step := exercise.first_tableau()) else None
    live, still = Html(style, notation), Html(style.still(), notation)
    sections, prompt = exercise.history(style, reveal.level, reveal.editable), exercise.prompt(style.language)
    if held is not None and reveal.editable:
        history, held = _growing_history(exercise, sections, reveal, still, held)
    else:
        solution = exercise.solution(style) if reveal.solution else []
        history, held = history_of(still, sections, prompt, exercise.given(), solution), ""
    if exercise.asking is None or not reveal.editable:
        return ExercisePage(history, Markup(), exercise.asking is None, False)
    questions = exercise.questions(style, typed, reveal.level)
    typed_in = any(section.typed_in for section in questions)
    ask = _rendered(
        "sheet_ask",
        still,
        html=live,
        answered=len(exercise.answers),
        questions=questions,
        typed_in=typed_in,
        hints=still.blocks(exercise.hints_shown(style, reveal.guarded)),
        typed=typed,
    )
    return ExercisePage(history, ask, False, exercise.can_hint(reveal.guarded), typed_in, held)


def history_of(
    html: Html,
    sections: Sequence[Section],
    prompt: str = "",
    given: Sequence[Block] = (),
    solution: Sequence[Block] = (),
) -> Markup:
    if not (sections or prompt or given or solution):
        return Markup()
    panels = [Panel(Message("grading.solution"), solution)] if solution else []
    return _rendered(
        "sheet_history", html, html=html, prompt=prompt, given=given, sections=sections, solution=panels
    )


def _growing_history(
    exercise: Exercise, sections: Sequence[Section], reveal: Reveal, html: Html, held: str
) -> tuple[Markup, str]:
    """htmx keeps what the page holds, so an answer costs the same however many steps came before it."""
    look = f"history-{crc32(repr((html.style, html.notation, reveal)).encode()):x}"
    lasting = len(list(takewhile(lambda section: section.lasting, sections)))
    names = [f"{look}-{count}" for count in range(lasting + 1)]
    if held in names:
        start = Markup(f'<div id="{held}" hx-preserve></div>')
        start += history_of(html, sections[names.index(held) : lasting])
    else:
        start = history_of(html, sections[:lasting], exercise.prompt(html.style.language), exercise.given())
    if held != names[-1]:
        start = Markup(f'<div id="{names[-1]}">{start}</div>')
    return start + history_of(html, sections[lasting:]), names[-1]


def _rendered(template: str, words: Html, /, **context: object) -> Markup:
    def t(key: str, /, **values: Value) -> Markup:
        return words.value(Message(key, **values))

    return Markup(environment.get_template(f"exercises/{template}.html").render(context, t=t, prose=prose))


def typed_before(instance: Data, answers: Sequence[Data]) -> dict[str, str]:
    return Exercise.of(instance, answers).typed_before()
