"""Text and files to problems. The kind of problem is recognised from the text."""

import re
from importlib import import_module

from solvers.core.errors import BadProblem
from solvers.core.limits import TEXT
from solvers.core.notation import Message
from solvers.core.problem import Problem
from solvers.reading.algebraic import read_algebraic

# A first line that names the kind, and the module whose `read(text)` takes it.
_HEADINGS = {
    "graph": "graph",
    "network": "network",
    "transportation": "transportation",
    "assignment": "transportation",
    "knapsack": "knapsack",
    "replacement": "replacement",
    "cutting stock": "cutting_stock",
}
_HEADING = re.compile(rf"({'|'.join(_HEADINGS)})\b(?![ \t]*:[ \t]*\S)", re.IGNORECASE)


def read_problem(text: str) -> Problem:
    TEXT.check(len(text))
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    lines = (line.strip() for line in text.split("\n"))
    first = next((line for line in lines if line and not line.startswith("#")), None)
    if first is None:
        raise BadProblem(Message("reading.empty"), 1, 1)
    if heading := _HEADING.match(first):
        problem: Problem = import_module(f"solvers.reading.{_HEADINGS[heading[1].lower()]}").read(text)
        return problem
    return read_algebraic(text)
