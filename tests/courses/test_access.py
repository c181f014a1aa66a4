"""Every route with every role, and answers that stay hidden until their release."""

import pkgutil
import re
from importlib import import_module

import pytest

from app import routes
from app.store.database import metadata
from tests.courses.school import ESSAY, MODEL, SMALL, Class, Homework, local, text_of, wrong_ending

C = "/courses/{course_id}"
A = C + "/assignments/{assignment_id}"
W = C + "/work/{assignment_id}"
S = A + "/students/{member_id}"
SHEET = "/{attempt:int}/{question:int}"

SIGNED_IN = {
    "student",
    "classmate",
    "assistant",
    "teacher",
    "other teacher",
    "other student",
    "administrator",
}
MEMBERS = {"student", "classmate", "assistant", "teacher"}


def both(*paths):
    return [f"{method} {path}" for path in paths for method in ("GET", "POST")]


def get(*paths):
    return [f"GET {path}" for path in paths]


def post(*paths):
    return [f"POST {path}" for path in paths]


# Who gets past each route's door. A new route under these prefixes fails the test until it is listed.
GUARDED = re.compile(r"/(courses|accounts?|logout)\b")
DOORS = [
    (
        SIGNED_IN,
        get("/courses", "/account", "/account/data")
        + post("/account/password", "/account/delete", "/logout"),
    ),
    ({"teacher", "other teacher", "administrator"}, post("/courses", "/account/invite", "/account/exam")),
    (
        {"administrator"},
        get("/accounts") + post("/accounts/{person_id}/reset", "/accounts/{person_id}/delete"),
    ),
    (MEMBERS, get(C, C + "/work", W) + post(W + "/start", W + "/hand-in") + both(W + SHEET)),
    (
        {"assistant", "teacher"},
        get(C + "/people", C + "/people/{member_id}", C + "/gradebook", C + "/gradebook.csv")
        + get(A, A + "/edit", A + "/file", A + "/stumbles", A + "/questions/{item_id}", S)
        + post(W + "/forget", S + "/mark", S + "/extension", S + "/reopen")
        + both(S + SHEET),
    ),
    (
        {"teacher"},
        both(C + "/settings", C + "/new", A + "/questions", A + "/regrade")
        + post(
            *(
                f"{C}/{name}"
                for name in ("code", "copy", "delete", "invite", "links", "roster", "bank", "import")
            )
        )
        + post(C + "/people/{member_id}", C + "/people/{member_id}/link", C + "/people/{member_id}/delete")
        + get(C + "/people/{member_id}/data")
        + post(A + "/edit", A + "/delete", A + "/questions/{item_id}", A + "/questions/{item_id}/arrange"),
    ),
]
ALLOWED = {route: roles for roles, listed in DOORS for route in listed}
HOSTILE = "<img src=x onerror=alert(1)>"


def every_route():
    for found in pkgutil.iter_modules(routes.__path__, "app.routes."):
        for route in import_module(found.name).router.routes:
            yield from (f"{method} {route.path}" for method in getattr(route, "methods", ()))


class World:
    def __init__(self, school):
        self.school, self.course, self.other = school, Class(school, title=HOSTILE), Class(school)
        self.homework, self.other_homework = (
            Homework(self.course, ESSAY, SMALL, title=HOSTILE),
            Homework(self.other),
        )
        self.roles = {
            "stranger": school.visitor(),
            "student": self.course.student(HOSTILE, identifier=HOSTILE, section=HOSTILE),
            "classmate": self.course.student(),
            "assistant": self.course.assistant(),
            "teacher": self.course.teacher,
            "other teacher": self.other.teacher,
            "other student": self.other.student(),
            "administrator": school.head,
        }
        student = self.roles["student"]
        self.homework.start(student)
        self.homework.solve(student, spoil=lambda _: {"text": f"My private essay {HOSTILE}"})
        self.homework.solve(student, question=2, spoil=wrong_ending)
        self.homework.hand_in(student)
        self.course.teacher.post(f"{self.homework.of(student)}/1/1", points=3, comment=HOSTILE)
        for role in ("classmate", "assistant", "teacher"):
            self.homework.start(self.roles[role])
        self.names = {
            "course_id": self.course.id,
            "assignment_id": self.homework.id,
            "item_id": self.homework.questions[0].rpartition("/")[2],
            "member_id": self.course.seat(student).id,
            "person_id": student.id,
        }

    def call(self, role, route, names=None, /, **fields):
        method, path = route.split()
        path = re.sub(r"\{(\w+)[:\w]*\}", lambda name: (self.names | (names or {})).get(name[1], "1"), path)
        browser = self.roles[role]
        return browser.get(path, None, **fields) if method == "GET" else browser.post(path, None, **fields)

    def everything_stored(self):
        with self.school.database.engine.begin() as connection:
            tables = metadata.sorted_tables
            return [connection.execute(table.select().order_by(*table.primary_key)).all() for table in tables]


@pytest.fixture(scope="module")
def world(school):
    return World(school)


def test_every_guarded_route_is_listed():
    assert {route for route in every_route() if GUARDED.match(route.split()[1])} == set(ALLOWED)


def test_every_route_refuses_every_other_role_and_changes_nothing(world):
    before = world.everything_stored()
    for route, allowed in ALLOWED.items():
        for role in world.roles.keys() - allowed:
            answer = world.call(role, route)
            to_login = answer.status_code == 303 and answer.headers["location"].startswith("/login?")
            assert answer.status_code in (403, 404) or (role == "stranger" and to_login), (role, route)
    assert world.everything_stored() == before


def test_every_form_needs_its_token(world):
    before = world.everything_stored()
    for route in post("/login", "/join", "/link/{token}") + [
        each for each in ALLOWED if each.startswith("POST")
    ]:
        role = max(ALLOWED.get(route, ["stranger"]))
        answer = world.call(role, route, csrf=world.roles["other student"].csrf or "")
        assert answer.status_code == 403 and "out of date" in answer.text, route
    assert world.everything_stored() == before


def test_every_page_opens_for_its_roles_with_names_as_text_and_nobody_elses_work(world):
    for route in filter(lambda route: route.startswith("GET"), every_route()):
        if route not in ALLOWED:
            assert "private essay" not in world.call("classmate", route).text
        for index, role in enumerate(sorted(ALLOWED.get(route, ()))):
            answer = world.call(role, route, lang=("en", "zh", "ja")[index % 3])
            assert answer.status_code == 200, (role, route)
            assert HOSTILE not in answer.text or "html" not in answer.headers["content-type"], (role, route)
            assert "private essay" not in answer.text or role in ("student", "assistant", "teacher"), (
                role,
                route,
            )
    assert "private essay" in world.call("student", f"GET {W}{SHEET}").text


def test_ones_own_course_is_no_door_to_anothers_things(world):
    before = world.everything_stored()
    own = {
        "course_id": world.other.id,
        "assignment_id": world.other_homework.id,
        "item_id": world.other_homework.questions[0].rpartition("/")[2],
        "member_id": world.other.seat(world.roles["other student"]).id,
    }
    for route in ALLOWED:
        for foreign in ("assignment_id", "item_id", "member_id"):
            if foreign in route:
                answer = world.call("other teacher", route, own | {foreign: world.names[foreign]}, do="void")
                assert answer.status_code == 404, (route, foreign)
    assert world.everything_stored() == before


def test_nonsense_in_any_form_is_refused_without_a_fault(school):
    world = World(school)
    names = (
        "title name login code minutes weeks attempt at points due table first_row role do extra_time confirm"
    )
    for junk in ("\0", "-1e999", "{}"):
        for route in post("/login", "/join") + [each for each in ALLOWED if each.startswith("POST /courses")]:
            answer = world.call("teacher", route, **dict.fromkeys(names.split(), junk))
            assert answer.status_code < 500, (route, junk)
    world.roles["teacher"].get("/courses/%00", 404)


def seen_by(student, homework):
    pages = (homework.course.path, homework.work_path, f"{homework.work_path}/1/1", "/account/data")
    return " ".join(text_of(student.get(path)) for path in pages)


def test_marks_and_solutions_wait_for_the_close_and_for_this_students_extension(course):
    homework = Homework(course, MODEL, due=local(600), feedback="close", solutions="close")
    student = course.student()
    homework.do(student, spoil=lambda _: {"text": "max 7x1\nx1 <= 5"})
    hidden = re.compile(r"4321|/ 10|\"points\"|\"mistakes\"")
    assert not hidden.search(seen_by(student, homework))
    course.teacher.post(f"{homework.of(student)}/extension", due=local(600))
    homework.set(due=local(-5))
    assert not hidden.search(seen_by(student, homework))
    course.teacher.post(f"{homework.of(student)}/extension", due="")
    assert len(set(hidden.findall(seen_by(student, homework)))) == 4


def test_solutions_wait_for_the_last_attempt(course):
    homework, student = Homework(course, MODEL, attempts=2, solutions="last-attempt"), course.student()
    homework.do(student, spoil=lambda _: {"text": "max 8x1\nx1 <= 5"})
    homework.start(student, 2)
    assert "Worked solution" not in text_of(student.get(f"{homework.work_path}/1/1"))
    homework.hand_in(student, 2)
    assert "Worked solution" in text_of(student.get(f"{homework.work_path}/1/1"))
