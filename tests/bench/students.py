"""Stored sessions, and the clicks that would walk through them."""

import random
import secrets
from dataclasses import replace
from functools import cache
from hashlib import sha256
from itertools import count

from app.sessions import store
from app.sessions.jobs.replay import spec_of, spell_move
from app.sessions.jobs.stage import problem_id
from app.sessions.service import new_link_id
from app.settings import Settings
from app.store.database import Database
from app.web.visitor import OWNER_COOKIE
from solvers.configured import ConfiguredMethod
from solvers.rendering.style import Style
from tests.bench import programs
from tests.bench.load import request

# Four pivots each. Four variables have no figure, so the same four rows come in two variables as well.
SQUARE = ([[5, 2, 1, 3], [1, 4, 2, 1], [2, 1, 5, 2], [1, 2, 1, 4]], [31, 27, 33, 26], [8, 8, 9, 10])
DRAWN = ([[6, 1], [3, 1], [2, 1], [1, 2]], [66, 36, 27, 36], [11, 10])


def own_numbers(program):
    """Endless variants that take the same pivots. No two are alike, so no student's work helps another's."""
    rng, seen = random.Random(1), set()
    a, b, c = program
    while True:
        scales = tuple(rng.randint(1, 9) for _ in range(len(b) + 2))
        if scales not in seen:
            seen.add(scales)
            *by_row, size, price = scales
            rows = [[scale * cell for cell in row] for scale, row in zip(by_row, a, strict=True)]
            sides = [scale * size * side for scale, side in zip(by_row, b, strict=True)]
            yield programs.typed(rows, sides, [price * cost for cost in c])


def same_numbers(program):
    return (programs.typed(*program) for _ in count())


@cache
def _played(text):
    configured = ConfiguredMethod.read(text, "simplex")
    drawn = bool(configured.method.draw(configured.first))
    return spec_of(text, configured), tuple(map(spell_move, configured.run().moves)), drawn


class Visit(list):
    """A new session's clicks on Next, from its first step to its last."""

    def __init__(self, text):
        spec, moves, drawn = _played(text)
        token = secrets.token_urlsafe(24)
        self.cookie = f"{OWNER_COOKIE}={token}"
        self.session = store.Session(new_link_id(), sha256(token.encode()).hexdigest(), **vars(spec))
        self.opening = request(f"/s/{self.session.id}/0", self.cookie, scripted=False)
        ended = self.ended = replace(self.session, moves=moves)
        holds = problem_id(spec, Style(interactive=True), beside_figures=drawn)
        super().__init__(
            request(f"/s/{ended.id}/{index}", self.cookie, {"go": "next"}, holds=holds)
            for index in range(len(moves))
        )


def visits(server, texts, number, played=False, url=""):
    """Stored behind the server's back, since only the clicks are measured. `played` ones hold all their moves."""
    made = [Visit(next(texts)) for _ in range(number)]
    database = Database(Settings(str(server.data), url).database_url)
    with database.writing_engine.begin() as connection:
        for visit in made:
            store.add(connection, visit.ended if played else visit.session)
    database.close()
    return made
