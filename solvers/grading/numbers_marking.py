"""Marks the numbers of one step: each cell right, wrong or carried forward, and the slip behind them."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction

from solvers.core.method import Slip
from solvers.core.notation import Message, Value
from solvers.core.numbers import BigM, Number, parts
from solvers.core.records import record
from solvers.grading.mistakes import Mistake, place_of

Entries = Mapping[str, Number]

# A floating-point answer may be off by this share of its size, or of 1 if it is smaller.
FLOAT_TOLERANCE = 1e-3
ROUNDING = Fraction(1, 100)
SLIP_COST = Fraction(1, 4)  # of a step's marks


@record
class MarkedNumbers:
    grades: Mapping[str, str]  # right, wrong or carried
    kept: Entries  # what the student goes on from: theirs, but exact where they rounded
    mistakes: Sequence[Mistake]
    score: Fraction
    invented: bool
    unexplained: Collection[str] = ()  # wrong, and not by a known faulty rule


def agrees(given: Number, expected: Number | None, rounded: bool = False) -> bool:
    if expected is None or given is expected or given == expected:
        return expected is not None
    if isinstance(given, float) and not math.isfinite(given):
        return False
    if isinstance(expected, float):
        close = not isinstance(given, BigM) and math.isfinite(expected)
        return close and abs(Fraction(given) - Fraction(expected)) <= FLOAT_TOLERANCE * max(1, abs(expected))  # type: ignore[arg-type]
    if not rounded:
        return False
    ours = parts(Fraction(given) if isinstance(given, float) else given)
    return all(_rounds(a, b) for a, b in zip(ours, parts(expected), strict=True))


def _rounds(decimal: Fraction, exact: Fraction) -> bool:
    """0.024 is within 0.01 of 0.015, but is no rounding of it. Rounded work may leave a little of an exact 0."""
    last_place = next((Fraction(1, 10**n) for n in range(2, 9) if 10**n % decimal.denominator == 0), 0)
    error = abs(decimal - exact)
    return error < ROUNDING and (not exact or error <= max(3 * last_place, abs(exact) / 20))


def mark_numbers(
    step: int,
    given: Entries,
    rounded: Collection[str],
    expected: Entries,
    truth: Entries,
    also_fair: Sequence[Entries],
    slips: Iterable[Slip],
    names: Mapping[str, Value] | None = None,
    blank: Sequence[str] = (),
) -> MarkedNumbers:
    """`expected` follows from the student's last step, and `truth` from a run with no slip in it."""
    grades, kept, sources = {}, {}, [truth, expected, *also_fair]
    for key, value in given.items():
        if value is truth.get(key) is expected[key]:
            grades[key], kept[key] = "right", value
            continue
        source = next((s for s in sources if agrees(value, s.get(key), key in rounded)), None)
        grades[key] = "wrong" if source is None else "right" if source is truth else "carried"
        kept[key] = source[key] if source else value
        if isinstance(expected[key], float) and not isinstance(value, BigM):
            kept[key] = float(value) if source is None or source is not truth else expected[key]
    wrong = [key for key, grade in grades.items() if grade == "wrong"]
    if not wrong and not blank:
        return MarkedNumbers(grades, kept, [], Fraction(1), False)
    names = names or {}
    if wrong and (slip := _only_slip(given, expected, rounded, wrong, slips)):
        mistakes, wrong = [Mistake(slip.mistake, slip.message, step, *place_of(wrong[0]))], []
    else:
        mistakes = [_wrong_cell(step, key, given[key], expected[key], truth.get(key), names) for key in wrong]
    score = max(Fraction(0), 1 - len(mistakes) * max(SLIP_COST, Fraction(1, len(given))))
    # Zeros and ones come free in most tables, so they are no evidence of work.
    worked = sum(expected[key] not in (0, 1) for key in given)
    invented = len(mistakes) > max(3, worked / 2)
    if blank:
        score *= Fraction(len(given), len(given) + len(blank))
        mistakes.append(Mistake("unfinished", Message("grading.wrong.unfinished"), step, *place_of(blank[0])))
    return MarkedNumbers(grades, kept, mistakes, score, invented, wrong)


def _only_slip(
    given: Entries, expected: Entries, rounded: Collection[str], wrong: Sequence[str], slips: Iterable[Slip]
) -> Slip | None:
    """The faulty rule that alone gives these numbers; one that gives them all beats one that gives the wrong ones."""

    def gives(slip: Slip, keys: Iterable[str]) -> bool:
        return all(agrees(given[key], slip.answers.get(key), key in rounded) for key in keys)

    partly = [slip for slip in slips if gives(slip, wrong)]
    wholly = [slip for slip in partly if gives(slip, given.keys() & slip.answers.keys())]
    if len(wrong) == 1 and given[wrong[0]] == -expected[wrong[0]]:
        # One wrong sign fits any rule that turns signs, so the numbers that are right must fit it too.
        right = [key for key in given if given[key] == expected[key]]
        partly = [slip for slip in partly if gives(slip, slip.answers.keys() & right)]
    fitting = wholly or partly
    return fitting[0] if len({slip.mistake for slip in fitting}) == 1 else None


def _wrong_cell(
    step: int, key: str, given: Number, expected: Number, true: Number | None, names: Mapping[str, Value]
) -> Mistake:
    row, column = place_of(key)
    kind = "sign" if given == -expected else "arithmetic"
    place = names.get(key, row if column is None else Message("grading.cell", row=row, column=column))
    message = Message(f"grading.wrong.{kind}", place=place, given=given, expected=expected)
    return Mistake(kind, message, step, row, column, key, own=not agrees(expected, true))
