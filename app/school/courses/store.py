"""Courses, their members, and the one-time links that let people in."""

from dataclasses import dataclass, field
from typing import Any

import sqlalchemy as sa

from app.store.people import people
from app.store.records import Records, belongs_to
from solvers.core.records import open_record

TEACHER, ASSISTANT, STUDENT = "teacher", "assistant", "student"


@open_record
class Course:
    id: str
    code: str  # what students type to join
    created_at: float
    title: str
    term: str = ""
    time_zone: str = "UTC"
    layout: str = "winston"
    names: str = "layout"
    joining: str = "code"  # code | roster | closed
    categories: dict[str, dict[str, Any]] = field(default_factory=dict)  # by id: name, weight, drop


@open_record
class Member:
    """A place in a course, which holds its student's work."""

    id: str
    course_id: str
    person_id: str
    role: str
    name: str
    section: str = ""
    student_id: str = ""  # Canvas's SIS User ID, Moodle's ID number
    email: str = ""
    username: str = ""  # Canvas's SIS Login ID, Moodle's username
    canvas_id: str = ""
    extra_time: int = 0  # per cent of every time limit
    active: bool = True
    self_declared: bool = False  # its holder typed the name and ID, and nothing has confirmed them

    @property
    def staff(self) -> bool:
        return self.role != STUDENT


@dataclass(frozen=True)
class Link:
    id: str  # the hash of its token
    purpose: str  # first | teacher | staff | seat | reset
    expires_at: float
    made_by: str | None = None  # None: the server's own console
    person_id: str | None = None
    course_id: str | None = None
    member_id: str | None = None
    role: str = ""


courses = Records("courses", Course, sa.UniqueConstraint("code", name="courses_code"))
members = Records(
    "members",
    Member,
    belongs_to("course_id", "courses"),
    belongs_to("person_id", people.table.name),
    sa.UniqueConstraint("course_id", "person_id", name="members_once"),
    sa.Index("members_person", "person_id"),
)
links = Records(
    "links",
    Link,
    belongs_to("made_by", "people"),
    belongs_to("person_id", "people"),
    belongs_to("course_id", "courses"),
    belongs_to("member_id", "members"),
)
