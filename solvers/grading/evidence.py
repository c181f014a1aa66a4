"""Which answers show work, and which anyone could have given.

A zero, a one or a number copied from the last step is often right, and wrong numbers can make every later
answer trivially right. So such answers earn only next to a step that was really worked.
"""

import math
from collections.abc import Collection, Iterable, Sequence

from solvers.core.asking import Entries
from solvers.core.numbers import Number
from solvers.core.records import record
from solvers.grading.numbers_marking import MarkedNumbers, agrees
from solvers.grading.record import Part, Visit


@record
class Told:
    """What hints gave away before an answer."""

    answer: bool = False
    numbers: Collection[Number] = ()


NOTHING = Told()


def is_guessable(value: Number, in_sight: Iterable[Number | None]) -> bool:
    plain = not value or value == 1 or (isinstance(value, float) and value == math.inf)
    return plain or any(agrees(value, other) for other in in_sight)


def shows_work(given: Entries, marked: MarkedNumbers, visits: Sequence[Visit], told: Told) -> bool | None:
    """True for worked numbers, False for a guess, and None for right numbers that needed no work."""
    *earlier, here = visits
    by_key: dict[str, Number] = {}
    by_place: dict[str, Number] = {}
    for visit in earlier:
        by_key |= visit.position.starts_from
        if answers := visit.position.answers:
            by_key |= answers
            by_place = dict(zip(here.position.answers, answers.values(), strict=False))
    by_key |= here.position.starts_from
    misses = len(marked.unexplained)
    hits = 0
    for key in given.keys() - marked.unexplained:
        if not is_guessable(given[key], [by_key.get(key), by_place.get(key), *told.numbers]):
            hits += 1
        elif marked.grades[key] == "wrong":
            misses += 1
    if misses and len(set(given.values())) == 1:
        return False
    return hits >= misses if hits or misses else None


def earning(parts: Sequence[Part]) -> list[bool]:
    """For each part, whether it keeps its marks. One guess amid real work is a slip, and costs only itself."""
    verdicts = [part.worked if part.counts and not part.shown else None for part in parts]
    if True in verdicts and verdicts.count(False) <= 1:
        backed = [True] * len(parts)
    else:
        backed = [a or b for a, b in zip(_latest(verdicts), _latest(verdicts[::-1])[::-1], strict=True)]
    return [keeps and part.counts and not part.shown for keeps, part in zip(backed, parts, strict=True)]


def _latest(verdicts: Sequence[bool | None]) -> list[bool]:
    """At each place, the last verdict so far."""
    found, latest = [], False
    for verdict in verdicts:
        latest = latest if verdict is None else verdict
        found.append(latest)
    return found
