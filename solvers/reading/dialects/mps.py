"""MPS, fixed and free, with RANGES, BOUNDS, OBJSENSE and integer markers."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import inf

from solvers.core.errors import BadProblem
from solvers.core.limits import CONSTRAINTS, NAME
from solvers.core.notation import Var
from solvers.core.numbers import ONE, ZERO
from solvers.core.tableau_view import Sense
from solvers.problems.linear import LinearProgram, Objective, Relation
from solvers.reading.dialects.columns import Bound, Columns, Row, as_bound
from solvers.reading.keywords import INFINITIES, SENSES
from solvers.reading.source import Notes
from solvers.reading.tokens import NUMBER, Token, check_size, number_of, short_number

_RELATIONS: dict[str, Relation] = {"L": "<=", "G": ">=", "E": "="}
_SECTIONS = ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "OBJSENSE", "OBJSENS", "OBJNAME")
_REFUSED = (
    "QUADOBJ",
    "QMATRIX",
    "QSECTION",
    "QCMATRIX",
    "CSECTION",
    "SOS",
    "INDICATORS",
    "LAZYCONS",
    "USERCUTS",
)
_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_VALUED_BOUNDS = ("UP", "LO", "FX", "LI", "UI")
_BARE_BOUNDS = ("FR", "MI", "PL", "BV")
_NUMBER = re.compile(NUMBER)
_WORD = re.compile(r"\S+")
_ENDLESS = re.compile(r"[-+]?1(\.0*)?[eE]\+?[1-3][0-9]{2}")


def recognises(text: str) -> bool:
    return bool(re.search(r"(?im)^[ \t]*+ROWS[ \t]*+\n(?:[ \t]*+(?:\*.*)?\n){0,50}+[ \t]*+[NLGE][ \t]", text))


def read(text: str) -> LinearProgram:
    try:
        return _Reader().read(text, fixed=False)
    except BadProblem as as_free:
        # Only the fixed form allows a space inside a name.
        try:
            return _Reader().read(text, fixed=True)
        except BadProblem as as_fixed:
            raise max(as_free, as_fixed, key=lambda error: error.line or 0) from None


def _words(line: str, number: int) -> list[Token]:
    words = [Token("name", match[0], number, match.start() + 1) for match in _WORD.finditer(line, 0, 1000)]
    if "$" not in line:
        return words
    remark = next((place for place, word in enumerate(words) if place >= 2 and word.text == "$"), None)
    return words[:remark]


def _fixed_fields(line: str, number: int) -> list[Token]:
    gaps = "".join(line[end:start] for (_, end), (start, _) in pairwise(_FIELDS))
    if gaps.strip() or line[:1].strip() or line[61:72].strip():
        raise Token("name", "", number, 1).refuse("reading.mps.fields")
    return [
        Token("name", text, number, start + 1) for start, end in _FIELDS if (text := line[start:end].strip())
    ]


def _number(word: Token) -> Fraction:
    if (value := short_number(word.text)) is not None:
        return value
    digits = word.text[word.text[0] in "+-" :].lower().replace("d", "e")
    if not _NUMBER.fullmatch(digits):
        raise word.refuse("reading.bad-number", found=word.text[:40])
    value = number_of(word._replace(text=digits))
    return -value if word.text[0] == "-" else value


def _bound(word: Token) -> Bound:
    if word.text.lstrip("+-").lower() in INFINITIES or _ENDLESS.fullmatch(word.text):
        return -inf if word.text[0] == "-" else inf
    return as_bound(_number(word))


class _Reader:
    def __init__(self) -> None:
        self.notes = Notes()
        self.sense: Sense | None = None
        self.objective: str | None = None
        self.rows: dict[str, tuple[Token, str]] = {}  # each with its letter
        self.entries: dict[str, dict[str, Fraction]] = {}
        self.sides: dict[str, dict[str, Fraction]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}
        self.columns = Columns()
        self.lowered: set[str] = set()  # columns with a stated lower bound
        self.bounded: set[str] = set()
        self.whole = False

    def read(self, text: str, fixed: bool) -> LinearProgram:
        section, last = "", Token("end", "", 1, 1)
        for number, line in enumerate(text.split("\n"), 1):
            if not (words := _words(line, number)):
                continue
            last, head = words[0], words[0].text.upper()
            if line[0] == "*" or head == "*" or (not section and head[0] in "*#"):
                if stated := re.match(r"(?i)\*SENSE:(max|min)", line):
                    self.sense = SENSES[stated[1].lower()]
            elif head == "ENDATA" and len(words) == 1:
                return self._program(last)
            elif head in _REFUSED and len(words) <= 2:
                raise last.refuse("reading.unsupported", found=head)
            elif head in _SECTIONS and (len(words) == 1 or (head.startswith("OBJ") and len(words) == 2)):
                section = head
                if len(words) == 2:
                    self._line(section, words[1:])
            elif section and not (head == "NAME" and not self.rows):
                self._line(section, _fixed_fields(line, number) if fixed and "OBJ" not in section else words)
        raise last.refuse("reading.mps.cut-short")

    def _line(self, section: str, words: Sequence[Token]) -> None:
        if not words:
            return
        first = words[0]
        if section == "ROWS":
            self._row(words)
        elif section == "COLUMNS":
            self._column(words)
        elif section == "BOUNDS":
            self._bounds(words)
        elif section == "OBJNAME":
            self.objective = first.text
        elif section in self.sides:
            if self._in_first_set(section, first.text if len(words) % 2 else ""):
                for row, value in self._pairs(words[len(words) % 2 :], first):
                    self._put(self.sides[section], row.text, value, row)
        elif first.word in SENSES:
            self.sense = SENSES[first.word]
        else:
            raise first.refuse("reading.unexpected", found=first.text)

    def _row(self, words: Sequence[Token]) -> None:
        letter = words[0].text.upper()
        if len(words) != 2 or letter not in ("N", *_RELATIONS):
            raise words[0].refuse("reading.mps.row")
        name = words[1]
        if name.text in self.rows:
            raise name.refuse("reading.same-label", name=name.text)
        NAME.check(len(name.text), name.line, name.column)
        CONSTRAINTS.check(len(self.rows), name.line)
        self.rows[name.text], self.entries[name.text] = (name, letter), {}

    def _column(self, words: Sequence[Token]) -> None:
        if (
            len(words) == 3
            and (mark := words[1].text.upper()).strip("'") == "MARKER"
            and mark not in self.rows
        ):
            if (edge := words[2].text.upper()).strip("'") not in ("INTORG", "INTEND"):
                raise words[2].refuse("reading.unsupported", found=edge)
            self.whole = "INTORG" in edge
            return
        self.columns.meet(words[0]).whole |= self.whole
        for row, value in self._pairs(words[1:], words[0]):
            self._put(self.entries[row.text], words[0].text, value, row)

    def _pairs(self, words: Sequence[Token], at: Token) -> Iterator[tuple[Token, Fraction]]:
        if not words or len(words) % 2:
            raise at.refuse("reading.mps.fields")
        for row, value in zip(words[::2], words[1::2], strict=True):
            if row.text not in self.rows:
                raise row.refuse("reading.mps.unknown-row", name=row.text)
            yield row, _number(value)

    def _put(self, numbers: dict[str, Fraction], key: str, value: Fraction, at: Token) -> None:
        if key in numbers:
            raise at.refuse("reading.mps.twice", name=at.text)
        numbers[key] = value

    def _in_first_set(self, section: str, name: str) -> bool:
        if name and self.sets.setdefault(section, name) != name:
            self.notes.add("reading.mps.other-set", section=section, name=name)
            return False
        return True

    def _bounds(self, words: Sequence[Token]) -> None:
        kind, rest = words[0].text.upper(), list(words[1:])
        if kind not in (*_VALUED_BOUNDS, *_BARE_BOUNDS):
            raise words[0].refuse("reading.unsupported", found=kind)
        idle_value = len(rest) == 3 or (
            len(rest) == 2 and rest[1].text not in self.columns and rest[0].text in self.columns
        )
        value = _bound(rest.pop()) if len(rest) > 1 and (kind in _VALUED_BOUNDS or idle_value) else None
        if len(rest) not in (1, 2) or (value is None and kind in _VALUED_BOUNDS):
            raise words[0].refuse("reading.mps.fields")
        name = rest[-1].text
        if name not in self.columns:
            raise rest[-1].refuse("reading.mps.unknown-column", name=name)
        if not self._in_first_set("BOUNDS", rest[0].text if len(rest) == 2 else ""):
            return
        column = self.columns[name]
        lower = {"LO": value, "LI": value, "FX": value, "FR": -inf, "MI": -inf, "BV": ZERO}.get(kind)
        upper = {"UP": value, "UI": value, "FX": value, "FR": inf, "PL": inf, "BV": ONE}.get(kind)
        if lower is not None:
            column.lower = lower
            self.lowered.add(name)
        if upper is not None:
            column.upper = upper
        column.whole |= kind in ("LI", "UI", "BV")
        self.bounded.add(name)

    def _program(self, end: Token) -> LinearProgram:
        free_rows = [name for name, (_, letter) in self.rows.items() if letter == "N"]
        goal = self.objective or next(iter(free_rows), None)
        if goal is None or goal not in free_rows:
            raise end.refuse("reading.mps.no-objective")
        if not self.columns:
            raise end.refuse("reading.no-variables")
        notes = Notes()
        notes.add("reading.mps.size", rows=len(self.rows) - len(free_rows), columns=len(self.columns))
        notes.add("reading.mps.defaults" if self.sense is None else "reading.mps.nonnegative")
        notes += self.notes
        for name in free_rows:
            if name != goal:
                notes.add("reading.mps.free-row", name=name)
        for name, column in self.columns.items():
            if name in self.bounded and name not in self.lowered and column.upper < 0:
                column.lower = -inf
                notes.add("reading.mps.negative-upper", name=Var(name))
            if column.whole and name not in self.bounded:
                notes.add("reading.mps.integers")
        if constant := -self.sides["RHS"].get(goal, ZERO):
            notes.add("reading.mps.constant", constant=constant)
        if self.sides["RANGES"]:
            notes.add("reading.mps.ranges")
        rows = [row for name in self.rows if name not in free_rows for row in self._ranged(name)]
        objective = Objective(self.sense or "min", self.entries[goal], constant, goal)
        return self.columns.program(list(self.columns), objective, rows, notes)

    def _ranged(self, name: str) -> list[Row]:
        at, letter = self.rows[name]
        row = Row(at, name, self.entries[name], _RELATIONS[letter], self.sides["RHS"].get(name, ZERO))
        width = self.sides["RANGES"].get(name)
        if width is None:
            return [row]
        if not width:
            return [row._replace(relation="=")]
        rises = letter == "G" or (letter == "E" and width > 0)
        label = f"{name}_range"
        while label in self.rows:
            label += "'"
        far = check_size(row.rhs + (abs(width) if rises else -abs(width)), at)
        return [
            row._replace(relation=">=" if rises else "<="),
            Row(at, label, row.coefficients, "<=" if rises else ">=", far),
        ]
