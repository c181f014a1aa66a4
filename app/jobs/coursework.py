"""One step of graded work as a single job, so that it waits in the queue once."""

from collections.abc import Mapping, Sequence
from typing import Any

from app.jobs import exercise
from solvers.grading.exercise import Exercise
from solvers.rendering.style import Style


def entries(
    instance: exercise.Data, stored: Sequence[exercise.Data], revising: bool = False
) -> list[exercise.Data]:
    """What the grader sees. Every draft of a single answer is stored, and only the latest counts."""
    if instance["kind"] == "working":
        return list(stored)
    drafts = [entry for entry in stored if entry["kind"] != "hint"]
    return [entry for entry in stored if entry["kind"] == "hint"] + ([] if revising else drafts[-1:])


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
    """The instance and its marking under the question as it now stands. What was asked never changes."""
    kind = instance["kind"] if instance["kind"] == question["kind"] else None
    if kind == "working":
        instance = instance | {name: question.get(name, False) for name in ("rule_binds", "decimals")}
    elif kind == "model":
        # Its `problem` is the teacher's answer, which may be corrected while the story stays the same.
        fresh = exercise.instantiate(question, seed)
        instance = fresh if fresh["prompt"] == instance["prompt"] else instance
    return instance, exercise.mark(instance, entries(instance, answers))
