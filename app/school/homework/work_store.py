"""What students were asked, what they answered, and the marks given. Nothing here expires."""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any

import sqlalchemy as sa

from app.school.homework.assignment_store import Item, assignments
from app.store.database import Reader
from app.store.records import Condition, Prepared, Records, belongs_to
from solvers.core.records import open_record


@open_record
class Attempt:
    id: str
    assignment_id: str
    member_id: str
    number: int
    started_at: float
    worked_at: float  # the last saved answer, from which lateness counts
    ends_at: float | None = None
    handed_in_at: float | None = None
    automatic: bool = False  # handed in by the clock
    reviewed: bool = False  # its student has since been shown feedback or a solution
    left_out: list[str] = field(default_factory=list)  # the items that its pools did not draw

    def asked(self, questions: Sequence[Item]) -> list[Item]:
        """It numbers its questions in this order."""
        return [item for item in questions if item.id not in self.left_out]


@open_record
class Score:
    """The part of a work that a mark is added up from."""

    attempt_id: str
    item_id: str
    score: float = 0  # from 0 to 1: the grader's, but for the parts that were marked by hand
    hints: int = 0
    needs_teacher: bool = False
    override: float | None = None  # points
    comment: str = ""
    revision: int = 0  # how many entries `answers` holds
    finished: bool = False


@open_record
class Work(Score):
    """One question of one attempt."""

    seed: int = 0
    instance: dict[str, Any] = field(default_factory=dict)
    answers: list[dict[str, Any]] = field(default_factory=list)
    marking: dict[str, Any] = field(default_factory=dict)
    variant: str = ""  # a digest of its problem
    hand_marks: dict[str, dict[str, Any]] = field(default_factory=dict)  # by a part's place: see `HandMark`

    @property
    def is_marked_by_staff(self) -> bool:
        return self.override is not None or bool(self.comment or self.hand_marks)


@dataclass(frozen=True)
class Variant:
    """A question of a student's first attempt, made before they start."""

    member_id: str
    item_id: str
    seed: int
    instance: dict[str, Any]
    variant: str


@dataclass(frozen=True)
class Upload:
    """A photo or a PDF. The answer that hands it in has its name and place."""

    id: str
    attempt_id: str
    item_id: str
    content: bytes


@dataclass(frozen=True)
class RegradeRequest:
    id: str
    attempt_id: str
    item_id: str
    part: int  # from 0, which is also the whole of a question without parts
    asked_at: float
    reason: str
    answered_at: float | None = None
    answer: str = ""
    author: str = ""  # of the answer
    before: float = 0  # points
    after: float = 0


@open_record
class Draft:
    """What stands in the boxes of one question."""

    attempt_id: str
    item_id: str
    revision: int  # of the work that it would be the next answer to
    fields: dict[str, str] = field(default_factory=dict)
    typed_at: float = 0  # by its page, to put two pages' reports in order
    saved_at: float = 0  # by the server, for deadlines
    waiting: bool = False  # for the hand-in
    replaced: dict[str, Any] = field(default_factory=dict)  # once handed in, the work's marking without it
    late: dict[str, str] = field(default_factory=dict)  # fields that came after time ran out
    displaced: str = ""  # a text that gave way to another page's


@dataclass(frozen=True)
class Mark:
    assignment_id: str
    member_id: str
    points: float | None  # None: nothing handed in, or excused
    out_of: float
    handed_in_at: float | None = None  # of the attempt that counts
    days_late: int = 0
    pending: bool = False  # an answer waits for the teacher
    excused: bool = False
    released_at: float | None = None  # from when the student may see it; None: not yet decided


@dataclass(frozen=True)
class Change:
    """A line of a mark's history."""

    id: str
    assignment_id: str
    member_id: str
    at: float
    reason: str
    author: str  # a name; empty for the student and the clock
    comment: str
    before: float | None
    after: float | None
    out_of: float
    detail: dict[str, Any]  # for one question: its number, the attempt, and its points before and after


def _of_one_student(table: str) -> tuple[sa.schema.SchemaItem, ...]:
    return (
        belongs_to("assignment_id", assignments.table.name),
        belongs_to("member_id", "members"),
        sa.Index(f"{table}_member", "member_id"),
    )


def _of_one_work(table: str) -> tuple[sa.schema.SchemaItem, ...]:
    key = ["attempt_id", "item_id"]
    return (
        sa.ForeignKeyConstraint(key, [f"works.{name}" for name in key], ondelete="CASCADE"),
        sa.Index(f"{table}_work", *key),
    )


attempts = Records(
    "attempts",
    Attempt,
    *_of_one_student("attempts"),
    sa.UniqueConstraint("assignment_id", "member_id", "number", name="attempts_once"),
    sa.Index("attempts_open", "handed_in_at", "ends_at"),
)
works = Records(
    "works",
    Work,
    belongs_to("attempt_id", "attempts"),
    belongs_to("item_id", "items"),
    sa.Index("works_item", "item_id"),
    sa.Index("works_variant", "variant"),
    key=("attempt_id", "item_id"),
)
drafts = Records(
    "drafts",
    Draft,
    belongs_to("attempt_id", "attempts"),
    belongs_to("item_id", "items"),
    sa.Index("drafts_item", "item_id"),
    sa.Index("drafts_waiting", "waiting"),
    key=("attempt_id", "item_id"),
)
variants = Records(
    "variants",
    Variant,
    belongs_to("member_id", "members"),
    belongs_to("item_id", "items"),
    sa.Index("variants_item", "item_id", "variant"),
    key=("member_id", "item_id"),
)
uploads = Records("uploads", Upload, *_of_one_work("uploads"))
regrade_requests = Records("regrade_requests", RegradeRequest, *_of_one_work("regrade_requests"))
marks = Records("marks", Mark, *_of_one_student("marks"), key=("assignment_id", "member_id"))
changes = Records(
    "mark_changes",
    Change,
    *_of_one_student("mark_changes"),
    sa.Index("mark_changes_assignment", "assignment_id"),
)


def attempts_of(connection: Reader, *conditions: Condition, **equal: object) -> list[Attempt]:
    return sorted(attempts.all(connection, *conditions, **equal), key=lambda attempt: attempt.number)


@cache
def _scores_query(names: tuple[str, ...]) -> Prepared:
    whose = attempts.ids(*(attempts.c[name] == sa.bindparam(name) for name in names))
    return Prepared(
        sa.select(*(works.c[each.name] for each in fields(Score))).where(works.c.attempt_id.in_(whose))
    )


def scores_of(connection: Reader, **equal: str) -> dict[tuple[str, str], Score]:
    """By attempt and item, for the attempts that match, without loading anyone's working."""
    return {(row[0], row[1]): Score(*row) for row in _scores_query(tuple(equal)).rows(connection, equal)}
