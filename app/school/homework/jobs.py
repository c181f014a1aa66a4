"""One step of graded work as a single job, so that it waits in the queue once."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from markupsafe import Markup

from app.exercises import jobs as exercise
from app.web.templates import environment
from solvers.grading.exercise import Exercise, kind_of
from solvers.grading.inputs import Feedback
from solvers.grading.parameters import check_slots
from solvers.grading.question_kinds.parts import InParts
from solvers.grading.questions import Question
from solvers.rendering.html import Html
from solvers.rendering.style import Style


def warm_up() -> None:
    for name in ("sheet_history", "sheet_ask", "section"):
        environment.get_template(f"exercises/{name}.html")


class Answered(NamedTuple):
    """A work, as much as a job needs of it."""

    instance: exercise.Data
    stored: Sequence[exercise.Data]
    finished: bool
    told: bool  # its student may have seen feedback on the answers so far
    marked_by_staff: bool

    @property
    def can_revise(self) -> bool:
        """A single answer may be replaced until its student has been told something about it."""
        if not self.stored or self.marked_by_staff:
            return False
        return Exercise.of(self.instance, []).can_revise(self.finished, self.told)

    def entries(self, revising: bool) -> list[exercise.Data]:
        told = [{**entry, "told": True} for entry in self.stored] if revising and self.told else self.stored
        return entries(self.instance, told, revising)


class Showing(NamedTuple):
    """What a student's sheet depends on, beside the work."""

    reveal: exercise.Reveal
    style: Style
    typed: Mapping[str, str]
    revise: bool
    held: str


class Sheet(NamedTuple):
    page: exercise.ExercisePage
    todays_score: float | None  # what today's grader would give for work that is handed in
    revisable: bool


class Marked(NamedTuple):
    entry: dict[str, Any]
    marking: dict[str, Any]  # with the entry
    finished: bool
    sheet: Sheet | None


def entries(
    instance: exercise.Data, stored: Sequence[exercise.Data], revising: bool = False
) -> list[exercise.Data]:
    """What the grader sees."""
    return kind_of(instance).counted(stored, revising)


def vet_imported(question: exercise.Data, seed: int) -> dict[str, Any]:
    """A file's questions keep their first reading, as they did in the course that exported them."""
    check_slots(question.get("problem", ""), question.get("parameters", ""))
    return exercise.instantiate(question, seed)


def respond(
    work: Answered,
    fields: Mapping[str, str] | None,
    style: Style,
    final: bool,
    tells: bool,
    showing: Showing | None,
) -> Marked:
    """No fields: a hint. `tells`: feedback on it is shown at once. With `showing`, the next sheet comes too."""
    instance, answers = work.instance, work.entries(revising=fields is not None and work.can_revise)
    if fields is None:
        entry = exercise.hint(instance, answers, guarded=True)
    else:
        entry = exercise.answer(instance, answers, fields, style, final=final)
    after = Exercise.of(instance, [*answers, entry])
    marking, finished = after.data(), after.asking is None
    if tells and fields is not None:
        entry = entry | {"told": True}  # the rule may change later
    work = work._replace(stored=[*work.stored, entry], finished=finished)
    return Marked(entry, marking, finished, showing and sheet(work, showing))


def sheet(work: Answered, showing: Showing) -> Sheet:
    reveal, style, typed, revise, held = showing
    revisable = reveal.editable and work.can_revise
    revising = revisable and (bool(typed) or not work.finished or revise)
    if revising and not typed:
        typed = {"text": work.stored[-1].get("text", "")}
    worked = Exercise.of(work.instance, work.entries(revising))
    if typed.get("layout", style.layout) != style.layout:
        typed = worked.retyped(typed, replace(style, layout=typed["layout"]), style)
    score = float(worked.marks()[0]) if reveal.feedback and not reveal.editable else None
    return Sheet(exercise.page_of(worked, reveal, style, typed, held), score, revisable)


def replay(
    instance: exercise.Data, stored: Sequence[exercise.Data], style: Style
) -> tuple[exercise.ExercisePage, float]:
    """For staff: the sheet with everything told, and the score that today's grader would give."""
    worked, reveal = Exercise.of(instance, entries(instance, stored)), exercise.Reveal(True, True, False)
    return exercise.page_of(worked, reveal, style, {}), float(worked.marks()[0])


def remark(
    question: exercise.Data, seed: int, instance: dict[str, Any], answers: Sequence[exercise.Data]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The instance and its marking under the question as it now stands. What was asked never changes."""
    if instance["kind"] == question["kind"]:
        instance = dict(kind_of(instance).corrected(instance, Question.from_data(question), seed))
    return instance, exercise.mark(instance, entries(instance, answers))


class OnePart(NamedTuple):
    story: Markup  # what the student was given, and the teacher's own answer
    answer: Markup


def one_part(instance: exercise.Data, answers: Sequence[exercise.Data], place: int, style: Style) -> OnePart:
    """For marking by hand."""
    worked, html = Exercise.of(instance, entries(instance, answers)), Html(style.still())
    sections, story = worked.history(style, Feedback.NONE), worked.prompt(style.language)
    solution = worked.parts[place].scheme(style).answer if isinstance(worked, InParts) else []
    own = [section for section in sections if not section.minor][place : place + 1]
    return OnePart(
        exercise.history_of(html, [], story, worked.given()),
        exercise.history_of(html, own, solution=solution),
    )
