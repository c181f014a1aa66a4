"""Opening, viewing and moving sessions. The API and the pages both come through here."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import replace
from hashlib import blake2b
from typing import TypeVar, TypeVarTuple

from app.errors import Forbidden, NotFound, Stale
from app.jobs import play
from app.jobs.play import Viewer, Wish
from app.jobs.replay import Recipe
from app.services import shared_work
from app.services.context import Services
from app.store import sessions as store
from app.store.batches import read_together, write_together
from app.store.sessions import Session
from solvers.core.errors import BadProblem, RefusedMove
from solvers.core.limits import TEXT
from solvers.core.notation import Message
from solvers.rendering.style import Style

T = TypeVar("T")
Ts = TypeVarTuple("Ts")

# Longer than any problem typed by hand, so it skips the lane that clicks use.
HEAVY_TEXT = 8000


def recipe(session: Session) -> Recipe:
    return Recipe(session.text, session.spelt, session.method, session.options)


def trail(session: Session, index: int) -> str:
    """Names the route to a step, so that a page from before a change of route is known to be stale."""
    return blake2b("\n".join(session.moves[:index]).encode(), digest_size=6).hexdigest()


def require_route(session: Session, index: int, seen: str | None) -> None:
    """`seen` is the trail that the client's page was made with, where it says."""
    if index > len(session.moves) or seen not in (None, trail(session, index)):
        raise Stale(Message("server.other-route"))


def is_heavy(text: str) -> bool:
    """Also refuses, before any work is queued, a text that is too long or that no database could hold."""
    TEXT.check(len(text))
    if "\0" in text or (not text.isascii() and any("\ud800" <= character <= "\udfff" for character in text)):
        raise BadProblem(Message("server.not-text"))
    return len(text) > HEAVY_TEXT


async def solve(
    services: Services,
    text: str,
    method: str | None,
    options: Mapping[str, object],
    style: Style,
    steps: bool = True,
) -> str:
    return await services.compute.run(play.solve, text, method, options, style, steps, heavy=is_heavy(text))


async def create(
    services: Services, owner: str, text: str, method: str | None, options: Mapping[str, object]
) -> Session:
    made = await shared_work.run(
        services.compute, play.open_problem, text, method, options, heavy=is_heavy(text), affinity=hash(text)
    )
    session = Session(new_link_id(), owner, made.text, made.spelt, made.method, made.options)
    await services.database.write(store.add, session)
    return session


async def load(services: Services, session_id: str) -> Session:
    plausible = session_id.isalnum() and session_id.isascii()
    session = await read_together(services.database, store.find_each, session_id) if plausible else None
    if session is None:
        raise NotFound(Message("server.no-session"))
    return session


async def view(services: Services, session: Session, index: int, viewer: Viewer[T], style: Style) -> T:
    return await at_step(services, session, index, viewer, style)


async def at_step(
    services: Services,
    session: Session,
    index: int,
    job: Callable[[Recipe, tuple[str, ...], *Ts], T],
    *more: *Ts,
) -> T:
    heavy, affinity = len(session.text) > HEAVY_TEXT, hash(session.text)
    return await shared_work.run(
        services.compute, job, recipe(session), session.moves[:index], *more, heavy=heavy, affinity=affinity
    )


async def try_move(
    services: Services, session: Session, index: int, wish: Wish, viewer: Viewer[T], style: Style
) -> tuple[tuple[str, ...], T]:
    """The moves that a wish makes from step `index`, and the view after them. Nothing is stored."""
    return await at_step(services, session, index, play.play, wish, viewer, style)


async def move(
    services: Services, session: Session, owner: str, index: int, wish: Wish, viewer: Viewer[T], style: Style
) -> tuple[Session, T]:
    """Moves on from step `index`. Someone else's session is continued on a copy."""
    made, seen = await try_move(services, session, index, wish, viewer, style)
    route = session.moves[:index] + made
    if owner != session.owner:
        copy = replace(session, id=new_link_id(), owner=owner, moves=route, position=len(route), revision=0)
        await services.database.write(store.add, copy)
        return copy, seen
    # Steps that were taken back stay, as long as the route is the same.
    moves = session.moves if session.moves[: len(route)] == route else route
    return await _save(services, replace(session, moves=moves, position=len(route))), seen


async def back(services: Services, session: Session) -> Session:
    if not session.position:
        raise RefusedMove(Message("core.at-start"))
    return await _save(services, replace(session, position=session.position - 1))


def require_current(session: Session, owner: str, at: int | None) -> None:
    if owner != session.owner:
        raise Forbidden(Message("server.not-owner"))
    if at is not None and at != session.position:
        raise Stale(Message("server.stale", index=session.position))


async def _save(services: Services, session: Session) -> Session:
    changed = replace(session, revision=session.revision + 1)
    if not await write_together(services.database, store.save_each, changed):
        raise Stale(Message("server.raced"))
    return changed


def new_link_id() -> str:
    # No look-alike characters, so that a link can be copied from a projector.
    return "".join(secrets.choice("23456789abcdefghjkmnpqrstuvwxyz") for _ in range(16))
