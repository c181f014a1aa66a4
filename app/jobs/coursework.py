"""One step of graded work as a single job, so that it waits in the queue once."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.jobs import exercise
from solvers.grading.exercise import Exercise
from solvers.rendering.style import Style


def respond(
    instance: exercise.Data, answers: Sequence[exercise.Data], fields: Mapping[str, str] | None, style: Style
) -> tuple[dict[str, Any], dict[str, Any], bool]:
    """The new entry, the marking with it, and whether nothing more is asked. No fields: a hint."""
    entry = (
        exercise.hint(instance, answers)
        if fields is None
        else exercise.answer(instance, answers, fields, style)
    )
    after = Exercise(instance, [*answers, entry])
    return entry, after.data(), after.asking is None


def remark(
    question: exercise.Data, seed: int, instance: dict[str, Any], answers: Sequence[exercise.Data]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The instance and its marking under the question as it now stands, if that still asks the same thing."""
    fresh = exercise.instantiate(question, seed)
    # A model's `problem` is the teacher's answer, which a regrade may correct.
    asked = ("prompt",) if instance["kind"] == "model" else ("problem", "method", "options", "slip")
    if all(fresh.get(name) == instance.get(name) for name in ("kind", *asked)):
        instance = fresh | {"prompt": instance["prompt"]}
    return instance, exercise.mark(instance, answers)
