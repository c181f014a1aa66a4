"""Large programs in the plainest form, read a line at a time instead of a token at a time.

It takes only text that leaves nothing to guess, and gives what the general reader would.
"""

import re
from fractions import Fraction
from functools import lru_cache

from solvers.core.numbers import ONE, ZERO
from solvers.problems.linear import LinearProgram
from solvers.reading.expressions import Name, Terms
from solvers.reading.keywords import RELATIONS, SENSES
from solvers.reading.linear import StatedRow, assemble
from solvers.reading.linearity import Form
from solvers.reading.statements import Goal, Model
from solvers.reading.tokens import Token

_NAME = r"[a-df-z][0-9]{1,6}+"
_NUMBER = r"[0-9]{1,15}+(?:\.[0-9]{1,25}+(?:e[-+][0-2][0-9])?+|/[1-9][0-9]{0,14}+)?+"
_TERM = rf"(?:{_NUMBER} ?+\*?+ ?+)?+{_NAME}"
_SUM = rf"-?{_TERM}(?: ?+(?:\+ ?+-|[-+]) ?+{_TERM})*+"
_GOAL = re.compile(rf"(?i:({'|'.join(SENSES)})) (?:([zZ]) ?= ?)?({_SUM})")
_ROW = re.compile(rf"(?:({_NAME}): )?({_SUM}) ?([<>]?=) ?(-?{_NUMBER})")
_LIST = re.compile(rf"({_NAME}(?:, ?{_NAME})*+) (>= 0|<= 0|free|integer)")
_TERMS = re.compile(r"([^a-df-z]*)([a-df-z][0-9]+)")


def read_quickly(text: str) -> LinearProgram | None:
    lines = ((number, line.strip(" ")) for number, line in enumerate(text.split("\n"), 1))
    lines = ((number, line) for number, line in lines if line and line[0] != "#")
    number, first = next(lines, (1, ""))
    if not (goal := _GOAL.fullmatch(first)) or not (costs := _form(goal[3])):
        return None
    at = Token("name", goal[1], number, 1)
    model = Model([Goal(at, SENSES[goal[1].lower()], goal[2], Terms(at, []))])
    rows: list[StatedRow] = []
    for number, line in lines:
        if line.lower() in ("s.t.", "st", "subject to"):
            continue
        at = Token("name", "", number, 1)
        if (row := _ROW.fullmatch(line)) and (form := _form(row[2])):
            form.constant = -_coefficient(row[4])
            rows.append(StatedRow(at, row[1], form, RELATIONS[row[3]]))
        elif listed := _LIST.fullmatch(line):
            for name in listed[1].replace(",", " ").split():
                if listed[2].endswith("0"):
                    rows.append(StatedRow(at, None, Form({name: ONE}), RELATIONS[listed[2][:2]]))
                else:
                    model.declare(Name(at, name), listed[2])
        else:
            return None
        model.check_size(number, len(rows))
    return assemble(model, [costs], rows)


def _form(total: str) -> Form | None:
    """None where a variable comes twice."""
    terms = _TERMS.findall(total)
    form = Form({name: _coefficient(number) for number, name in terms}, ZERO)
    return form if len(form.terms) == len(terms) else None


@lru_cache(maxsize=4096)
def _coefficient(text: str) -> Fraction:
    number = text.replace(" ", "").replace("+-", "-").rstrip("*")
    return Fraction(number if number.strip("+-") else number + "1")
