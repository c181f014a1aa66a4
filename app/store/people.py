"""People, the ways in which they are known, and their signed-in browsers."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

import sqlalchemy as sa

from app.store.database import Reader
from app.store.records import ByKey, Records, belongs_to
from solvers.core.records import open_record


@open_record
class Person:
    id: str
    name: str
    login: str | None = None  # None: known only from a roster or a learning platform
    password: str | None = None  # an Argon2 hash
    teacher: bool = False  # may open courses and invite teachers
    administrator: bool = False  # may reset and delete any account


@dataclass(frozen=True)
class Identity:
    """A name that something else vouches for. What a roster says is kept per course, in `members`."""

    kind: str  # such as "lti" or "browser"
    issuer: str
    subject: str
    person_id: str


@dataclass(frozen=True)
class Login:
    id: str  # the hash of the cookie
    person_id: str
    expires_at: float


@dataclass(frozen=True)
class Failure:
    """A wrong password, counted against an account or an address."""

    id: str
    counter: str
    at: float


people = Records("people", Person, sa.UniqueConstraint("login", name="people_login"))
identities = Records(
    "identities",
    Identity,
    belongs_to("person_id", "people"),
    sa.Index("identities_person", "person_id"),
    key=("kind", "issuer", "subject"),
)
logins = Records("logins", Login, belongs_to("person_id", "people"), sa.Index("logins_person", "person_id"))
failures = Records("failures", Failure, sa.Index("failures_counter", "counter", "at"))


_SIGNED_IN = ByKey(sa.select(logins.c.id, logins.c.expires_at, people.table).join(people.table), logins.c.id)


def signed_in(connection: Reader, login_ids: Sequence[str]) -> list[Person | None]:
    rows, now = _SIGNED_IN.rows(connection, login_ids), time.time()
    found = {login_id: Person(*person) for login_id, expires_at, *person in rows if expires_at > now}
    return [found.get(login_id) for login_id in login_ids]
