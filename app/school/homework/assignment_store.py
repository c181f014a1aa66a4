"""Assignments, their questions, and what is arranged for one student."""

from dataclasses import dataclass, field
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection

from app.school.courses.store import courses
from app.store.database import Reader
from app.store.records import Records, belongs_to
from solvers.core.records import open_record


@open_record
class Assignment:
    id: str
    course_id: str
    created_at: float
    title: str
    instructions: str = ""
    published: bool = False
    opens_at: float | None = None
    due_at: float | None = None
    attempts: int = 1  # 0: any number
    keep: str = "best"  # best | last
    time_limit: int = 0  # minutes; 0: none
    hints: bool = True
    hint_cost: float = 10  # per cent of the question's points, for each hint
    late_days: int = 0  # how long after the due time work is still taken
    late_penalty: float = 10  # per cent of the mark, for each day begun
    feedback: str = "hand-in"  # step | hand-in | close | never
    solutions: str = "close"  # last-attempt | close | never
    category: str = ""  # the id of one of its course's
    section_due: dict[str, float] = field(default_factory=dict)  # for sections with a due time of their own
    access_code: str = ""
    takes_requests: bool = True  # for regrades

    @property
    def last_due_at(self) -> float | None:
        """Of any section."""
        return self.due_at and max([self.due_at, *self.section_due.values()])


@open_record
class Item:
    """A question's place in an assignment."""

    id: str
    assignment_id: str
    position: int
    points: float
    question: dict[str, Any]
    void: bool = False
    pool: str = ""
    draws: int = 0  # how many of its pool an attempt is asked

    @property
    def is_dealt_once(self) -> bool:
        """Parts can be the same for everybody, even where their problem is generated."""
        return bool(self.question.get("generate")) and "part" not in self.question


@dataclass(frozen=True)
class Picture:
    id: str  # a digest of its content, by which prompts name it
    course_id: str
    added_at: float
    content: bytes


@open_record
class Arrangement:
    assignment_id: str
    member_id: str
    due_at: float | None = None
    extra_attempts: int = 0
    extra_minutes: int = 0
    override: float | None = None  # the whole assignment's mark
    excused: bool = False
    comment: str = ""
    override_out_of: float = 0  # the assignment's total when that mark was given


assignments = Records(
    "assignments",
    Assignment,
    belongs_to("course_id", courses.table.name),
    sa.Index("assignments_course", "course_id"),
)
items = Records(
    "items", Item, belongs_to("assignment_id", "assignments"), sa.Index("items_assignment", "assignment_id")
)
pictures = Records(
    "pictures",
    Picture,
    belongs_to("course_id", courses.table.name),
    sa.Index("pictures_course", "course_id"),
    key=("id", "course_id"),
)
arrangements = Records(
    "arrangements",
    Arrangement,
    belongs_to("assignment_id", "assignments"),
    belongs_to("member_id", "members"),
    sa.Index("arrangements_member", "member_id"),
    key=("assignment_id", "member_id"),
)


def assignments_of(connection: Connection, course_id: str) -> list[Assignment]:
    """By due time; those without one come last."""
    found = assignments.all(connection, course_id=course_id)
    return sorted(found, key=lambda each: (each.due_at is None, each.due_at, each.created_at))


def items_of(connection: Reader, assignment_id: str) -> list[Item]:
    return sorted(
        items.all(connection, assignment_id=assignment_id), key=lambda item: (item.position, item.id)
    )
