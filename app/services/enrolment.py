"""Who sits in a course: joining by code, taking a roster's seat, and appointing staff."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from sqlalchemy import Connection

from app.errors import Forbidden, NotFound
from app.services import accounts
from app.services.fields import alphabetical, folded, line, refused
from app.store.courses import STUDENT, TEACHER, Course, Member, courses, links, members
from app.store.coursework import attempts, marks
from app.store.people import Person, identities, people
from app.store.records import new_id
from solvers.core.limits import Limit
from solvers.core.notation import Message

MEMBERS = Limit("courses.limit.members", 5000)
IDENTIFIERS = ("student_id", "email", "username", "canvas_id")


class Directory:
    """A course's members by what a roster or a learning platform calls them."""

    def __init__(self, known: Iterable[Member]) -> None:
        self._seats: dict[tuple[str, str], Member] = {}
        for member in known:
            self.enter(member)

    def enter(self, member: Member) -> None:
        self._seats |= {(kind, folded(getattr(member, kind))): member for kind in IDENTIFIERS}

    def find(self, said: Mapping[str, str]) -> Member | None:
        keys = [(kind, folded(said[kind])) for kind in IDENTIFIERS if said.get(kind)]
        return next((self._seats[key] for key in keys if key in self._seats), None)


def course_of_code(connection: Connection, code: str) -> Course:
    course = courses.find(connection, code="".join(filter(str.isalnum, folded(code))).upper())
    if course is None or course.joining == "closed":
        raise NotFound(Message("accounts.no-such-code"))
    return course


def sections_of(connection: Connection, course_id: str) -> list[str]:
    return sorted(
        filter(None, connection.scalars(members.ids(column="section", course_id=course_id).distinct())),
        key=alphabetical,
    )


def join(connection: Connection, code: str, person: Person, fields: Mapping[str, str]) -> Course:
    course = course_of_code(connection, code)
    courses.lock(connection, id=course.id)
    if held := members.find(connection, course_id=course.id, person_id=person.id):
        if not held.active:
            raise Forbidden(Message("accounts.dropped"))
        return course
    accounts.register(connection, person)
    said = line(fields.get("identifier", ""), "accounts.identifier")
    known = members.all(connection, course_id=course.id)
    if seat := Directory(known).find(dict.fromkeys(("student_id", "email", "username"), said)):
        if not is_vacant(connection, seat):
            raise refused("accounts.seat-taken")
        take_seat(connection, seat, person, self_declared=True)
    elif course.joining == "roster":
        raise refused("accounts.not-on-roster")
    else:
        MEMBERS.check(len(known) + 1)
        section = line(fields.get("section", ""), "courses.section")
        seat = Member(new_id(), course.id, person.id, STUDENT, person.name, section, self_declared=True)
        members.add(connection, replace(seat, email=said) if "@" in said else replace(seat, student_id=said))
    return course


def is_vacant(connection: Connection, seat: Member) -> bool:
    """Nobody can sign in to it and it holds no work, so a typed id may claim it."""
    return (
        seat.active
        and not seat.staff
        and people.find(connection, id=seat.person_id, login=None) is not None
        and not identities.count(connection, person_id=seat.person_id)
        and not _has_work(connection, seat)
    )


def _has_work(connection: Connection, seat: Member) -> bool:
    return bool(attempts.count(connection, member_id=seat.id) or marks.count(connection, member_id=seat.id))


def listed_as(seat: Member) -> dict[str, str]:
    return {name: value for name in ("name", "section", *IDENTIFIERS) if (value := getattr(seat, name))}


def take_seat(connection: Connection, seat: Member, person: Person, self_declared: bool) -> None:
    """Gives the seat to this account. If the account sits in the course already, the two seats become one."""
    held = members.find(connection, course_id=seat.course_id, person_id=person.id)
    links.remove(connection, member_id=seat.id)
    if held and held.id != seat.id and (held.staff or _has_work(connection, held)):
        if held.staff or _has_work(connection, seat):
            raise refused("accounts.two-seats")
        members.remove(connection, id=seat.id)
        members.change(connection, held, **listed_as(seat), extra_time=max(held.extra_time, seat.extra_time))
        kept = held
    else:
        members.remove(connection, members.c.id != seat.id, course_id=seat.course_id, person_id=person.id)
        kept = seat
    members.change(connection, kept, person_id=person.id, self_declared=self_declared)
    if seat.person_id != person.id:
        _retire(connection, seat.person_id, person)


def _retire(connection: Connection, placeholder_id: str, heir: Person) -> None:
    """A person who existed only for one seat is no longer needed; what vouched for them now vouches for the heir."""
    if people.find(connection, id=placeholder_id, login=None, teacher=False) and not members.count(
        connection, person_id=placeholder_id
    ):
        for identity in identities.all(connection, person_id=placeholder_id):
            identities.change(connection, identity, person_id=heir.id)
        people.remove(connection, id=placeholder_id)


def appoint(connection: Connection, course_id: str, person: Person, role: str) -> None:
    held = members.find(connection, course_id=course_id, person_id=person.id)
    if held is None:
        members.add(connection, Member(new_id(), course_id, person.id, role, person.name))
    elif held.role != TEACHER or not held.active:
        members.change(connection, held, role=role, active=True)


def keep_a_teacher(connection: Connection, leaving: Member) -> None:
    courses.lock(connection, id=leaving.course_id)
    others = members.c.id != leaving.id
    if not members.count(connection, others, course_id=leaving.course_id, role=TEACHER, active=True):
        raise refused("courses.last-teacher")
