"""MPS, fixed and free, with RANGES, BOUNDS, OBJSENSE and integer markers."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import inf

from solvers.core.errors import BadProblem
from solvers.core.limits import CONSTRAINTS, NAME
from solvers.core.notation import Var
from solvers.core.numbers import ONE, ZERO
from solvers.core.tableau_view import Relation, Sense
from solvers.methods.linear.formats.columns import Bound, Columns, Row
from solvers.methods.linear.formats.mps_lines import FixedLine, Line, short_ratio
from solvers.methods.linear.formats.writing import NEGATED
from solvers.methods.linear.parts import Objective
from solvers.methods.linear.program import LinearProgram
from solvers.methods.linear.terms import ScaledTerms
from solvers.reading.keywords import SENSES
from solvers.reading.source import Notes
from solvers.reading.tokens import Token, check_size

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
_VALUED_BOUNDS = ("UP", "LO", "FX", "LI", "UI")
_BARE_BOUNDS = ("FR", "MI", "PL", "BV")
_LOWER: dict[str, Bound] = {"FR": -inf, "MI": -inf, "BV": ZERO}
_UPPER: dict[str, Bound] = {"FR": inf, "PL": inf, "BV": ONE}
_ROWS = re.compile(r"\n[ \t]*+(?i:ROWS[ \t]*+\n(?:[ \t]*+(?:\*.*)?\n){0,50}+[ \t]*+[NLGE][ \t])")


def read_if_mps(text: str) -> LinearProgram | None:
    if not _ROWS.search("\n" + text):
        return None
    try:
        return _Reader().read(text, fixed=False)
    except BadProblem as as_free:
        # Only the fixed form allows a space inside a name.
        try:
            return _Reader().read(text, fixed=True)
        except BadProblem as as_fixed:
            raise max(as_free, as_fixed, key=lambda error: error.line or 0) from None


class _Reader:
    def __init__(self) -> None:
        self.notes = Notes()
        self.sense: Sense | None = None
        self.objective: str | None = None
        self.rows: dict[str, tuple[Token, str]] = {}  # each with its letter
        self.entries: dict[str, dict[str, tuple[int, int]]] = {}  # by row and column, as ratios
        self.sides: dict[str, dict[str, Fraction]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, str] = {}
        self.columns = Columns()
        self.lowered: set[str] = set()  # columns with a stated lower bound
        self.capped: set[str] = set()  # and with a stated upper one
        self.whole = False
        self.negated = False  # a maximum that we wrote as a minimum

    def read(self, text: str, fixed: bool) -> LinearProgram:
        section, take, last, end = "", None, None, None
        for number, written in enumerate(text.split("\n"), 1):
            line = Line(written, number)
            if not (words := line.words):
                continue
            last = line
            # Only a line of a few words can be a heading, and none of those has one letter.
            if (
                take
                and words[0][0] != "*"
                and (len(words) > 2 or len(words[0]) == 1)
                and self.rows
                and not fixed
            ):
                take(line)
                continue
            head = words[0].upper()
            if written[0] == "*" or head == "*" or (not section and head[0] in "*#"):
                if stated := re.match(r"(?i)\*SENSE:(max|min)", written):
                    self.sense = SENSES[stated[1].lower()]
                self.negated |= written.rstrip() == f"* {NEGATED}"
            elif end:
                raise line.refuse(0, "formats.mps.after-end")
            elif head == "ENDATA" and len(words) == 1:
                take, end = None, line.token(0)
            elif len(words) <= 2 and head in _REFUSED:
                raise line.refuse(0, "reading.unsupported", found=head)
            elif len(words) <= 2 and head in _SECTIONS and (len(words) == 1 or head.startswith("OBJ")):
                section, take = head, self._taker(head)
                if len(words) == 2:
                    self._about_objective(section, line, 1)
            elif take and not (head == "NAME" and not self.rows):
                if (data := FixedLine(written, number) if fixed and "OBJ" not in section else line).words:
                    take(data)
            elif head != "NAME":
                if sign := next((place for place, word in enumerate(words) if word in ("<=", ">=")), 0):
                    raise line.refuse(sign, "reading.unexpected", found=words[sign])  # a row, and no title
                self.notes.add("reading.remark", text=" ".join(words)[:60])
        if end:
            return self._program(end)
        raise (last.token(0) if last else Token("end", "", 1, 1)).refuse("reading.mps.cut-short")

    def _taker(self, section: str) -> Callable[[Line], None]:
        """What reads the lines of a section."""
        other = partial(self._side if section in self.sides else self._about_objective, section)
        return {"ROWS": self._row, "COLUMNS": self._column, "BOUNDS": self._bounds}.get(section, other)

    def _about_objective(self, section: str, line: Line, place: int = 0) -> None:
        word = line.words[place]
        if section == "OBJNAME":
            self.objective = word
        elif word.lower() in SENSES:
            self.sense = SENSES[word.lower()]
        else:
            raise line.refuse(place, "reading.unexpected", found=word)

    def _row(self, line: Line) -> None:
        letter = line.words[0].upper()
        if len(line.words) != 2 or (letter != "N" and letter not in _RELATIONS):
            raise line.refuse(0, "reading.mps.row")
        _, name, number, column = at = line.token(1)
        if name in self.rows:
            raise at.refuse("reading.same-label", name=name)
        NAME.check(len(name), number, column)
        CONSTRAINTS.check(len(self.rows), number)
        self.rows[name], self.entries[name] = (at, letter), {}

    def _column(self, line: Line) -> None:
        words = line.words
        if len(words) == 3 and (mark := words[1].upper()).strip("'") == "MARKER" and mark not in self.rows:
            if (edge := words[2].upper()).strip("'") not in ("INTORG", "INTEND"):
                raise line.refuse(2, "reading.unsupported", found=edge)
            self.whole = "INTORG" in edge
            return
        column = self.columns.get(name := words[0]) or self.columns.meet(line.token(0))
        column.whole |= self.whole
        for place in line.pairs(1):
            if (entries := self.entries.get(words[place])) is None or name in entries:
                raise self._misplaced(line, place)
            entries[name] = short_ratio(words[place + 1]) or line.value(place + 1).as_integer_ratio()

    def _side(self, section: str, line: Line) -> None:
        words = line.words
        sides = self.sides[section] if self._in_first_set(section, words[0] if len(words) % 2 else "") else {}
        for place in line.pairs(len(words) % 2):
            if words[place] not in self.rows or words[place] in sides:
                raise self._misplaced(line, place)
            sides[words[place]] = line.value(place + 1)

    def _misplaced(self, line: Line, place: int) -> BadProblem:
        name = line.words[place]
        return line.refuse(
            place, "reading.mps.twice" if name in self.rows else "reading.mps.unknown-row", name=name
        )

    def _in_first_set(self, section: str, name: str) -> bool:
        if name and self.sets.setdefault(section, name) != name:
            self.notes.add("reading.mps.other-set", section=section, name=name)
            return False
        return True

    def _bounds(self, line: Line) -> None:
        kind, rest = line.words[0].upper(), line.words[1:]
        if kind not in _VALUED_BOUNDS and kind not in _BARE_BOUNDS:
            raise line.refuse(0, "reading.unsupported", found=kind)
        idle_value = len(rest) == 3 or (
            len(rest) == 2 and rest[1] not in self.columns and rest[0] in self.columns
        )
        value = None
        if len(rest) > 1 and (kind in _VALUED_BOUNDS or idle_value):
            value, rest = line.bound(len(rest)), rest[:-1]
            if kind in _BARE_BOUNDS and value not in (0, 1, inf, -inf):
                self.notes.add("formats.mps.idle-value", found=line.words[-1], kind=kind)
        if len(rest) not in (1, 2) or (value is None and kind in _VALUED_BOUNDS):
            raise line.refuse(0, "reading.mps.fields")
        name = rest[-1]
        if name not in self.columns:
            raise line.refuse(len(rest), "reading.mps.unknown-column", name=name)
        if not self._in_first_set("BOUNDS", rest[0] if len(rest) == 2 else ""):
            return
        column = self.columns[name]
        lower = value if kind in ("LO", "LI", "FX") else _LOWER.get(kind)
        upper = value if kind in ("UP", "UI", "FX") else _UPPER.get(kind)
        if lower is not None:
            column.lower = lower
            self.lowered.add(name)
        if upper is not None:
            column.upper = upper
            self.capped.add(name)
        column.whole |= kind in ("LI", "UI", "BV")

    def _program(self, end: Token) -> LinearProgram:
        free_rows = [name for name, (_, letter) in self.rows.items() if letter == "N"]
        goal = self.objective or next(iter(free_rows), None)
        if goal is None or goal not in free_rows:
            raise end.refuse("reading.mps.no-objective")
        if not self.columns:
            raise end.refuse("reading.no-variables")
        notes = Notes()
        notes.add("reading.mps.size", rows=len(self.rows) - len(free_rows), columns=len(self.columns))
        negated = self.negated and self.sense is None
        notes.add("reading.mps.nonnegative" if self.sense or negated else "reading.mps.defaults")
        notes += self.notes
        for name in free_rows:
            if name in self.sides["RANGES"]:
                raise self.rows[name][0].refuse("formats.mps.free-range", name=name)
            if name != goal:
                notes.add("reading.mps.free-row", name=name)
        for name, column in self.columns.items():
            if name in self.capped and name not in self.lowered and column.upper < 0:
                column.lower = -inf
                notes.add("reading.mps.negative-upper", name=Var(name))
            if column.whole and name not in self.capped:
                notes.add("reading.mps.integers")
        if constant := -self.sides["RHS"].get(goal, ZERO):
            notes.add("reading.mps.constant", constant=constant)
        if self.sides["RANGES"]:
            notes.add("reading.mps.ranges")
        rows = [row for name in self.rows if name not in free_rows for row in self._ranged(name)]
        costs, more = self.columns.take_constant(self._terms(goal), rows)
        objective = Objective(self.sense or "min", costs, constant + more, goal)
        if negated:
            notes.add("formats.mps.negated")
            objective = Objective(
                "max", {name: -cost for name, cost in costs.items()}, -objective.constant, goal
            )
        return self.columns.program(list(self.columns), objective, rows, notes)

    def _terms(self, row: str) -> ScaledTerms:
        return ScaledTerms.of_ratios(tuple(self.entries[row]), self.entries[row].values())

    def _ranged(self, name: str) -> list[Row]:
        at, letter = self.rows[name]
        row = Row(at, name, self._terms(name), _RELATIONS[letter], self.sides["RHS"].get(name, ZERO))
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
