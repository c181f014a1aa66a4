"""Who may use a route. Each dependency here also checks a posted form's CSRF token."""

import hmac
from collections.abc import Awaitable, Callable
from typing import Annotated, TypeVar, TypeVarTuple
from urllib.parse import urlencode

from fastapi import Depends, HTTPException, Request, Response
from fastapi.responses import HTMLResponse
from sqlalchemy import Connection
from starlette.datastructures import UploadFile

from app.errors import Forbidden, http_status
from app.school.accounts import service as accounts
from app.school.clock import Clock
from app.school.courses.store import ASSISTANT, STUDENT, TEACHER, Course, Member, courses, members
from app.school.homework.assignment_store import Assignment, assignments
from app.store.batches import read_at_once
from app.store.database import Reader
from app.store.people import Person
from app.web.fields import found, points_text, refused
from app.web.forms import form_of, texts
from app.web.visitor import LOGIN_COOKIE, Visit, Visitor, is_local
from solvers.core.notation import Message
from solvers.core.records import open_record
from solvers.rendering.catalogue import knows

T = TypeVar("T")
Ts = TypeVarTuple("Ts")


@open_record
class Caller:
    """A visitor with the form that they posted, or the query that they asked."""

    visitor: Visitor
    fields: dict[str, str]

    async def read(self, query: Callable[[Connection, *Ts], T], *arguments: *Ts) -> T:
        return await self.visitor.services.database.read(query, *arguments)

    async def write(self, change: Callable[[Connection, *Ts], T], *arguments: *Ts) -> T:
        return await self.visitor.services.database.write(change, *arguments)

    async def upload(self, name: str) -> tuple[str, bytes]:
        file = (await form_of(self.visitor.request)).get(name)
        if not isinstance(file, UploadFile) or not file.filename:
            raise refused("courses.no-file")
        return file.filename, await file.read()

    def page(self, template: str, /, status: int = 200, **context: object) -> Response:
        done = f"courses.done.{self.fields.get('done')}"
        shared = {
            "fields": self.fields,
            "done": done if knows(done) else None,
            "points": points_text,
            "error": self.visitor.typed.error,
        }
        if self.visitor.typed.error:
            status = http_status(self.visitor.typed.error)
        html = self.located(self.visitor.render(template, **(shared | context)))
        return self.visitor.answer(HTMLResponse(html, status))

    def located(self, html: str) -> str:
        return html

    def done(self, path: str, what: str = "saved") -> Response:
        return self.visitor.redirect(f"{path}?done={what}")

    def absolute(self, path: str) -> str:
        return str(self.visitor.request.url.replace(path=self.visitor.url(path), query=""))


@open_record
class User(Caller):
    person: Person


@open_record
class Seat(User):
    """A member in their course. Whatever else the address names has been found within that course."""

    course: Course
    member: Member
    named_assignment: Assignment | None
    named_member: Member | None

    @property
    def assignment(self) -> Assignment:
        return found(self.named_assignment)

    @property
    def subject(self) -> Member:
        return found(self.named_member)

    @property
    def clock(self) -> Clock:
        return Clock(self.course.time_zone, self.visitor.style.language)

    @property
    def home(self) -> str:
        return f"/courses/{self.course.id}"

    @property
    def assignment_home(self) -> str:
        return f"{self.home}/assignments/{self.assignment.id}"

    def page(self, template: str, /, status: int = 200, **context: object) -> Response:
        shared = {
            "seat": self,
            "course": self.course,
            "clock": self.clock,
            "home": self.visitor.url(self.home),
            "teaches": self.member.role == TEACHER,
            "assignment": self.named_assignment,
            "now": self.visitor.arrived,
        }
        if self.visitor.request.method != "GET":
            shared["here"] = self.home
        return super().page(template, status, **(shared | context))

    def located(self, html: str) -> str:
        """A job knows no addresses, so its pictures and uploads are at `course:`. Users' quotes are escaped."""
        for attribute in ("<img src", "<a href") if '="course:/' in html else ():
            html = html.replace(f'{attribute}="course:/', f'{attribute}="{self.visitor.url(self.home)}/')
        return html


async def _caller(visitor: Visit) -> Caller:
    request = visitor.request
    fields = dict(request.query_params) if request.method == "GET" else texts(await form_of(request))
    if request.method != "GET" and not hmac.compare_digest(
        fields.get("csrf", "").encode(), visitor.csrf.encode()
    ):
        raise Forbidden(Message("accounts.stale-form"))
    fields = {name: value.replace("\0", "") for name, value in fields.items()}
    if request.method != "GET":
        request.state.posted = fields
    return Caller(visitor, fields)


async def _user(visitor: Visit) -> User:
    if visitor.user is None:
        if visitor.request.method != "GET":
            # No redirect: what was typed stays on the page.
            raise Forbidden(Message("accounts.signed-out"))
        raise HTTPException(
            303, headers={"Location": visitor.url("/login?" + urlencode({"next": visitor.here}))}
        )
    return User(visitor, (await _caller(visitor)).fields, visitor.user)


def _holding(privilege: str) -> Callable[[Visitor], Awaitable[User]]:
    async def check(visitor: Visit) -> User:
        user = await _user(visitor)
        if not getattr(user.person, privilege):
            raise Forbidden(Message("accounts.not-allowed"))
        return user

    return check


def _seat_of(connection: Reader, user: User, roles: tuple[str, ...]) -> Seat:
    named = user.visitor.request.path_params
    within = {"course_id": named["course_id"]}
    member = found(members.find(connection, **within, person_id=user.person.id, active=True))
    if member.role not in roles:
        raise Forbidden(Message("accounts.not-allowed"))
    assignment = subject = None
    if "assignment_id" in named:
        shown = {} if member.staff else {"published": True}
        assignment = found(assignments.find(connection, **within, **shown, id=named["assignment_id"]))
    if "member_id" in named:
        subject = found(members.find(connection, **within, id=named["member_id"]))
    course = found(courses.find(connection, id=member.course_id))
    return Seat(user.visitor, user.fields, user.person, course, member, assignment, subject)


def _seated(*roles: str) -> Callable[[Request], Awaitable[Seat]]:
    async def check(request: Request) -> Seat:
        user = await _user(visitor := Visitor(request))
        seat = await read_at_once(visitor.services.database, _seat_of, user, roles)
        visitor.prefer(layout=seat.course.layout, names=seat.course.names)
        return seat

    return check


member_seat = _seated(TEACHER, ASSISTANT, STUDENT)
Anyone = Annotated[Caller, Depends(_caller)]
SignedIn = Annotated[User, Depends(_user)]
AnyTeacher = Annotated[User, Depends(_holding("teacher"))]
Administrator = Annotated[User, Depends(_holding("administrator"))]
CourseMember = Annotated[Seat, Depends(member_seat)]
CourseStaff = Annotated[Seat, Depends(_seated(TEACHER, ASSISTANT))]
CourseTeacher = Annotated[Seat, Depends(_seated(TEACHER))]


async def sign_in(visitor: Visitor, person_id: str, path: str) -> Response:
    """Redirects to `path` with a new login cookie."""
    if old := visitor.request.cookies.get(LOGIN_COOKIE):
        await visitor.services.database.write(accounts.close_login, old)
    token = await visitor.services.database.write(accounts.open_login, person_id, visitor.owner)
    response = visitor.redirect(path if is_local(path) else "/courses")
    visitor.set_cookie(response, LOGIN_COOKIE, token, accounts.LOGIN_SECONDS)
    return response
