"""Large programs in plain forms, read a line at a time instead of a token at a time.

It takes only text that leaves nothing to guess, and gives what the general reader would.
"""

import re

from solvers.core.numbers import ONE
from solvers.problems.linear import LinearProgram
from solvers.reading.expressions import Name, Terms
from solvers.reading.keywords import RELATIONS, SENSES
from solvers.reading.linear import StatedRow, assemble
from solvers.reading.linearity import Form
from solvers.reading.quick_sums import NAME, NUMBER, NotPlain, read_number, read_sum
from solvers.reading.statements import Goal, Model
from solvers.reading.tokens import Token

_PLAIN_SIGNS = {"\t": " ", "−": "-", "≤": "<=", "≥": ">="}
_GOAL = re.compile(rf"(?i:({'|'.join(SENSES)})) ++(?:([zZ]) *+= *+)?")
_OPENING = re.compile(rf"(?:(?i:s\.t\.|st|subject to)(?::?$| ++))?(?:({NAME}): ++)?")
_SIDE = re.compile(rf" *+-?{NUMBER}")
_LIST = re.compile(rf"({NAME}(?:, ?{NAME})*+)(?: ?([<>]=) ?0| (free|integer))")


def read_quickly(text: str) -> LinearProgram | None:
    for sign, plain in _PLAIN_SIGNS.items():
        text = text.replace(sign, plain)
    try:
        program = _read(text)
    except NotPlain:
        return None
    # The general reader decides whether X1, x1 and x_1 are one variable.
    distinct = {name.lower().replace("_", "") for name in program.variables}
    return program if len(distinct) == len(program.variables) else None


def _read(text: str) -> LinearProgram:
    lines = ((number, line.strip(" ")) for number, line in enumerate(text.split("\n"), 1))
    lines = ((number, line) for number, line in lines if line and line[0] != "#")
    number, first = next(lines, (1, ""))
    if not (goal := _GOAL.match(first)):
        raise NotPlain
    at = Token("name", goal[1], number, 1)
    costs = read_sum(first[goal.end() :])
    model = Model([Goal(at, SENSES[goal[1].lower()], goal[2], Terms(at, []))])
    rows: list[StatedRow] = []
    for number, line in lines:
        at = Token("name", "", number, 1)
        if listed := _LIST.fullmatch(line):
            for name in listed[1].replace(",", " ").split():
                if listed[2]:
                    rows.append(StatedRow(at, None, Form({name: ONE}), RELATIONS[listed[2]]))
                else:
                    model.declare(Name(at, name), listed[3])
        elif (opening := _OPENING.match(line)) and (opening[1] or opening.end() < len(line)):
            rows.append(_row(at, opening[1], line[opening.end() :]))
        model.check_size(number, len(rows))
    return assemble(model, [costs], rows)


def _row(at: Token, label: str | None, text: str) -> StatedRow:
    left, equals, side = text.rpartition("=")
    if not equals or not _SIDE.fullmatch(side) or left.startswith(("- ", "+ ")):  # or it may be a bullet
        raise NotPlain
    way = left[-1:] if left.endswith(("<", ">")) else ""
    form = read_sum(left.removesuffix(way))
    form.constant = -read_number(side.lstrip(" "))
    return StatedRow(at, label, form, RELATIONS[way + equals])
