"""Each student's own variant of a question. An exam's are made beforehand, so that its start is only a read."""

import random
import time
from collections.abc import Sequence
from functools import partial
from hashlib import sha256

import sqlalchemy as sa
from sqlalchemy import Connection

from app.context import Services
from app.errors import TooMany, Unavailable
from app.exercises import jobs as exercise
from app.school.clock import DAY
from app.school.courses.store import STUDENT, members
from app.school.homework import marks, pools
from app.school.homework.assignment_store import Item, assignments, items, items_of
from app.school.homework.assignments import seed_of
from app.school.homework.work_store import Attempt, Variant, Work, attempts, variants, works
from app.store.batches import read_at_once, write_shared
from app.store.database import Reader
from app.web.fields import found
from app.web.templates import environment
from solvers.core.errors import PivotlabError

DRAWS = 50  # for a generated problem that nobody has been dealt
_PAGES = (
    *(
        f"school/homework/{name}.html"
        for name in ("student_assignment", "student_question", "sheet", "steps", "closing", "time_left")
    ),
    *(f"school/courses/{name}.html" for name in ("student_page", "page", "parts")),
    *(f"web/{name}.html" for name in ("base", "forms")),
)


async def _drawn(services: Services, item: Item, member_id: str, seed: int, heavy: bool = False) -> Variant:
    instance = await services.compute.run(exercise.instantiate, item.question, seed, heavy=heavy)
    return Variant(member_id, item.id, seed, instance, sha256(instance["problem"].encode()).hexdigest()[:16])


def _is_taken(connection: Connection, item: Item, drawn: Variant) -> bool:
    """A generated problem is dealt once."""
    if "generate" not in item.question or not drawn.instance["problem"]:
        return False
    return any(each.count(connection, variant=drawn.variant, item_id=item.id) for each in (works, variants))


async def work_of(services: Services, attempt: Attempt, item: Item) -> Work:
    """A variant is dealt when somebody first looks at it, and then never changes."""

    def stored(connection: Reader) -> Work | None:
        return works.find(connection, attempt_id=attempt.id, item_id=item.id)

    def deal(connection: Connection, drawn: Variant | None, only_if_new: bool) -> Work | None:
        marks.hold(connection, attempt.assignment_id, attempt.member_id)
        if work := stored(connection):
            return work
        found((attempts.count(connection, id=attempt.id) and items.count(connection, id=item.id)) or None)
        whose = {"member_id": attempt.member_id, "item_id": item.id}
        if ready := variants.find(connection, **whose):
            variants.remove(connection, **whose)
        elif drawn is None or (only_if_new and _is_taken(connection, item, drawn)):
            return None
        dealt = found(ready or drawn)
        work = Work(attempt.id, item.id, seed=dealt.seed, instance=dealt.instance, variant=dealt.variant)
        works.add(connection, work)
        return work

    def look(connection: Reader) -> tuple[Work | None, int]:
        work = stored(connection)
        return work, 0 if work else variants.count(connection, member_id=attempt.member_id, item_id=item.id)

    if work := services.database.glance(stored):
        return work
    (work, is_ready), draw = await read_at_once(services.database, look), 0
    if is_ready:
        work = await write_shared(services.database, deal, None, False)
    while work is None:
        seed, draw = seed_of(item.id, attempt.member_id, attempt.number) + draw, draw + 1
        drawn = await _drawn(services, item, attempt.member_id, seed)
        work = await write_shared(services.database, deal, drawn, draw < DRAWS)
    return work


def _wanted(connection: Connection) -> list[tuple[Item, str]]:
    """For students yet to start what opens within a day, or is a timed or supervised sitting due within one."""
    now, sitting = time.time(), (assignments.c.time_limit > 0) | (assignments.c.access_code != "")
    soon = assignments.c.opens_at.between(now, now + DAY) | sitting & assignments.c.due_at.between(
        now, now + DAY
    )
    wanted = []
    for assignment in assignments.all(connection, soon, published=True):
        started = attempts.ids(column="member_id", assignment_id=assignment.id)
        waiting = members.ids(
            members.c.id.not_in(started), course_id=assignment.course_id, role=STUDENT, active=True
        )
        questions = items_of(connection, assignment.id)
        ours = variants.c.item_id.in_([item.id for item in questions])
        made = {
            tuple(row)
            for row in connection.execute(sa.select(variants.c.item_id, variants.c.member_id).where(ours))
        }
        for member_id in connection.scalars(waiting):
            skipped = left_out(questions, member_id, 1)
            wanted += [
                (item, member_id)
                for item in questions
                if not (item.void or item.id in skipped or (item.id, member_id) in made)
            ]
    return wanted


def left_out(questions: Sequence[Item], member_id: str, attempt: int) -> list[str]:
    return pools.left_out(questions, lambda item: seed_of(item.id, member_id, attempt))


def _keep(connection: Connection, item: Item, drawn: Variant) -> bool:
    """False if another is to be drawn."""
    whose = {"assignment_id": item.assignment_id, "member_id": drawn.member_id}
    marks.hold(connection, item.assignment_id, drawn.member_id)
    if (
        items.find(connection, id=item.id) != item
        or not members.count(connection, id=drawn.member_id)
        or attempts.count(connection, **whose)
        or variants.count(connection, member_id=drawn.member_id, item_id=item.id)
    ):
        return True
    if is_new := not _is_taken(connection, item, drawn):
        variants.add(connection, drawn)
    return is_new


async def prepare(services: Services, given_up: set[str]) -> None:
    """One at a time in the slow lane. What cannot be made now is left until its student looks.

    `given_up` remembers such questions. Workers take the students in random order, and so share them out.
    """
    wanted = await services.database.read(_wanted)
    random.shuffle(wanted)
    for name in _PAGES if wanted else ():  # else the first students would wait while these are compiled
        environment.get_template(name)
    for item, member_id in wanted:
        whose = {"member_id": member_id, "item_id": item.id}
        made = await read_at_once(services.database, partial(variants.count, **whose))
        if made or repr(item) in given_up:
            continue
        try:
            for draw in range(DRAWS):
                drawn = await _drawn(services, item, member_id, seed_of(item.id, member_id, 1) + draw, True)
                if await write_shared(services.database, _keep, item, drawn):
                    break
            else:
                given_up.add(repr(item))
        except (TooMany, Unavailable):
            return
        except PivotlabError:
            given_up.add(repr(item))
