"""A class at its homework: signed in, each student with a variant of their own, on either database."""

import gzip
import re
from contextlib import closing, contextmanager
from functools import partial
from itertools import count, zip_longest
from typing import NamedTuple

import uvloop

from app.school.accounts import service as accounts
from app.school.courses import enrolment
from app.school.courses.store import members
from app.school.homework.work_store import attempts, works
from app.store.people import Person
from app.store.records import new_id
from tests.bench import load
from tests.bench.load import request
from tests.bench.measuring import Figure, ms
from tests.bench.serving import ROUNDS, WORKERS, bare_server
from tests.grading.students import work_through
from tests.postgres import Postgres
from tests.school.school import Class, Homework, QuickSchool, csrf_of
from tests.servers import Server

STUDENTS = 300
QUESTION = {"kind": "working", "generate": "linear variables=2 constraints=3 pivots=2"}
LONGEST_ROUND = 120  # seconds
SHARE = 0.25  # of the bare route's rate
_HELD = re.compile(rb'name="held" value="([^"]*)')


class Student(NamedTuple):
    member_id: str
    token: str

    def asks(self, path, form=None, scripted=True):
        form = form and form | {"csrf": csrf_of(self.token)}
        return request(path, f"pivotlab-login={self.token}", form, scripted=scripted)


def enrolled(course, number):
    def enrol(connection):
        person = Person(new_id(), "Student", f"user-{new_id()}", course.school.password)
        enrolment.join(connection, course.code, person, {})
        seat = members.find(connection, course_id=course.id, person_id=person.id)
        return Student(seat.id, accounts.open_login(connection, person.id))

    return course.school.write(lambda connection: [enrol(connection) for _ in range(number)])


def right_forms(instance):
    forms = []
    work_through(instance, lambda _, fields: forms.append(fields | {"at": len(forms)}))
    return forms


def works_of(homework):
    """By member."""
    made = {each.id: each.member_id for each in homework.school.read(attempts.all, assignment_id=homework.id)}
    return {
        made[work.attempt_id]: work for work in homework.school.read(works.all) if work.attempt_id in made
    }


def _in_step(port, turns, pids, held):
    """Everyone's first request, then everyone's second. Gives the rate, and the processor time of each.

    A turn has each student's path and form. As a page does, an answer says which steps it `held` last.
    """
    sent, seconds, used = 0, 0, sum(map(load.processor_seconds, pids))
    for turn in turns:
        asked = {
            each.asks(path, form and form | {"held": held.get(each, "")}, scripted=bool(form)): each
            for each, path, form in filter(None, turn)
        }
        rate = uvloop.run(load.rate(port, ([each] for each in asked), LONGEST_ROUND, heard=(heard := {})))
        sent, seconds = sent + len(asked), seconds + len(asked) / rate
        for request_sent, page in heard.items():
            found = _HELD.search(gzip.decompress(page) if page.startswith(b"\x1f\x8b") else page)
            held[asked[request_sent]] = found[1].decode() if found else ""
    return sent / seconds, (sum(map(load.processor_seconds, pids)) - used) / sent


def _round(homework, number, pids):
    students, port, path = enrolled(homework.course, number), homework.school.server.port, homework.work_path
    sheet, held = f"{path}/1/1", {}
    _in_step(port, [[(each, f"{path}/start", {"attempt": 1}) for each in students]], pids, held)
    opening = _in_step(port, [[(each, sheet, None) for each in students]], pids, held)
    dealt = works_of(homework)
    answers = (
        [(each, sheet, form) for form in right_forms(dealt[each.member_id].instance)] for each in students
    )
    answering = _in_step(port, list(zip_longest(*answers)), pids, held)
    assert all(work.score == 1 for work in works_of(homework).values())
    return opening, answering


@contextmanager
def _rounds(folder, url="", others=()):
    """Gives a function that runs one more, on a warmed server."""
    with (
        Server(folder, "--workers", str(WORKERS), "--database", url) as server,
        closing(QuickSchool(server, url)) as school,
    ):
        homework, pids = Homework(Class(school), QUESTION), (server.process.pid, *others)
        _round(homework, 32, pids)
        yield partial(_round, homework, STUDENTS, pids)


def _told(rate, seconds):
    return f"{rate:,.0f} a second, {ms(seconds)} of processor time"


def homework(settings):
    (folder := settings.scratch / "homework").mkdir()
    rounds = []
    with bare_server(folder) as port, _rounds(folder) as run:
        for _ in range(ROUNDS):
            inserts = ([request(f"/click/{who}", form={})] for who in count())
            peer = uvloop.run(load.rate(port, inserts, settings.seconds / 4))
            opening, answering = run()
            rounds.append((answering[0] / peer, peer, opening, answering))
    share, peer, opening, answering = load.percentile(rounds, 0.5)
    yield Figure("Homework on SQLite: a new variant", _told(*opening), "", "", None)
    told = f"{_told(*answering)}, {share:.1%} ({min(rounds)[0]:.1%} to {max(rounds)[0]:.1%})"
    yield Figure("… an answer", told, f"bare route {peer:,.0f} a second", "a quarter", share >= SHARE)
    with Postgres(durable=True) as postgres:
        url, others = postgres.new_database(), [postgres.process.pid]
        with _rounds(settings.scratch / "homework-postgresql", url, others) as run:
            opening, answering = run()
    yield Figure("Homework on PostgreSQL: a new variant", _told(*opening), "", "", None)
    yield Figure("… an answer", _told(*answering), "", "", None)
