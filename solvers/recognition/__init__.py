"""Text and files to problems. Each topic is asked for its claim, and none is named here."""

import re
from collections.abc import Sequence

from solvers.core.errors import BadProblem
from solvers.core.limits import TEXT
from solvers.core.notation import Message
from solvers.core.problem import Problem
from solvers.reading.headings import has_formula, is_program, is_spelt
from solvers.reading.readers import NOTATIONS, Evidence
from solvers.recognition.claims import read_headed, read_unheaded


def read_problem(text: str, kinds: Sequence[str] = ()) -> Problem:
    """`kinds` are those that the chosen method takes. They settle what a table without a heading is."""
    text = _checked(text)
    lines = "\n" + text  # a pattern that opens with a plain character is found far sooner than one with ^

    def claimed(by: Evidence) -> Problem | None:
        for notation in (each for each in NOTATIONS if each.by == by):
            open_to_all = not (notation.only_if_chosen or (kinds and notation.kinds))
            wanted = open_to_all or set(kinds) & set(notation.kinds)
            if wanted and re.search(notation.marks, lines) and (problem := notation.problem_in(text)):
                return problem
        return None

    def as_formulas() -> Problem:
        problem = claimed("formulas")
        assert problem  # the last resort, whose reader reads or refuses
        return problem

    # The strongest evidence first. A stored table comes before any format that its names may resemble.
    return (
        claimed("spelling")
        or (read_headed(text) if is_spelt(text) else None)
        or claimed("marks")
        or read_headed(text)
        or claimed("cells")
        or claimed("layout")
        or (
            as_formulas()
            if is_program(text) or has_formula(text)
            else read_unheaded(text, kinds, as_formulas)
        )
    )


def _checked(text: str) -> str:
    TEXT.check(len(text))
    text = text.removeprefix("\ufeff").rstrip("\x1a")
    for line_end in ("\r\n", *"\r\v\f\x85\u2028\u2029"):
        if line_end[0] in text:  # one character is found far sooner than two
            text = text.replace(line_end, "\n")
    # Only text that could hold one is searched, since a search of a large problem costs as much as a pivot.
    if ("\0" in text or not text.isascii()) and (broken := re.search("[\0\ud800-\udfff]", text)):
        line, column = (
            text.count("\n", 0, broken.start()) + 1,
            broken.start() - text.rfind("\n", 0, broken.start()),
        )
        raise BadProblem(Message("reading.character", character=f"U+{ord(broken[0]):04X}"), line, column)
    if not re.search(r"(?m)^[^\S\n]*+[^#\s]", text):
        raise BadProblem(Message("reading.empty"), 1, 1)
    return text
