"""Puts written tableaux into our names and signs, as the work of one method on one problem."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from solvers.core.numbers import ZERO, BigM, Exact, Number
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, Column, cell_key
from solvers.game import Game
from solvers.grading.numbers_marking import agrees
from solvers.grading.paper_names import Names, match_names, own_names
from solvers.grading.paper_truth import TrueTableau, Truth
from solvers.reading.tableaux.written import Line, Written, usual_sign
from solvers.rendering.style import Notation

TELLING_TABLEAUX = 3  # the first few are enough to match names by


@dataclass(frozen=True)
class Sheet:
    """One written tableau."""

    index: int
    written: Written
    names: Names
    basis: Sequence[str]  # by written row, in our names
    objective: Line
    phase_two: bool = False
    cost_sign: int = 1
    value_sign: int = 1

    def key(self, row: str, column: str) -> str:
        return cell_key(row, self.names.get(column, column))

    def lines(self) -> list[tuple[str, Line]]:
        """In the order written."""
        named = [(OBJECTIVE_ROW, self.objective), *zip(self.basis, self.written.rows, strict=True)]
        return sorted(named, key=lambda pair: pair[1].at.line)

    def given(self) -> dict[str, Number]:
        def sign(row: str, column: str) -> int:
            return 1 if row != OBJECTIVE_ROW else self.value_sign if column == RIGHT_SIDE else self.cost_sign

        return {
            self.key(row, column): value * sign(row, column)
            for row, line in self.lines()
            for column, value in line.numbers.items()
        }

    def rounded(self) -> set[str]:
        return {self.key(row, column) for row, line in self.lines() for column in line.rounded}

    @property
    def objective_name(self) -> str:
        label = self.objective.label
        return label if label and not usual_sign(label) else "z"

    @property
    def notation(self) -> Notation:
        """The student's own, in which to speak to them."""
        theirs, dictionary = {ours: name for name, ours in self.names.items()}, self.written.dictionary
        return Notation(
            self.cost_sign < 0, theirs, self.value_sign < 0, dictionary, ("dictionary",) * dictionary
        )


class Fit:
    def __init__(self, game: Game, work: Sequence[Written], bases: Sequence[Sequence[str]]) -> None:
        self.game, self.work, self.bases, self.truth = game, work, bases, Truth(game)
        first = self.truth.first
        theirs = list(
            dict.fromkeys(name for t, basis in zip(work, bases, strict=True) for name in (*t.columns, *basis))
        )
        for tableau in work:
            if not len(first.basis) - len(self.truth.artificials) <= len(tableau.rows) <= len(
                first.basis
            ) or (tableau is work[0] and len(tableau.rows) != len(first.basis)):
                raise tableau.at.refuse("check.row-count", found=len(tableau.rows), wanted=len(first.basis))
        if len(theirs) > len(first.columns):
            own = own_names(theirs, first.columns)
            extra = [name for name in theirs if name not in own][-1]
            tableau = next(t for t, basis in zip(work, bases, strict=True) if extra in (*t.columns, *basis))
            raise tableau.at.refuse(
                "check.column-count", name=extra, found=len(theirs), wanted=len(first.columns)
            )
        self.names = match_names(theirs, first.columns, self._merit)
        self.merit = self._merit(self.names)

    def _merit(self, names: Names) -> float:
        """How well the numbers bear these names out. Work that starts at the start is the likelier."""
        sheets = list(self._phased(names, TELLING_TABLEAUX))
        if misused := self.surpluses_as_slacks(names):
            rows = {c.row: c.name for c in self.truth.first.columns if c.role == "artificial"}
            swap = {column.name: rows[column.row] for column in misused}
            sheets[0] = replace(sheets[0], basis=[swap.get(name, name) for name in sheets[0].basis])
        skipped = len(set(sheets[0].basis) - set(self.truth.first.basis))
        return sum(map(self._agreement, sheets)) - skipped / 4

    def surpluses_as_slacks(self, names: Names | None = None) -> list[Column]:
        """Surplus variables that the first tableau has as basic, in rows that were not negated to make them so."""
        names, first = names or self.names, self.truth.first
        start = first.entries()
        artificials = {column.row: column.name for column in first.columns if column.role == "artificial"}
        decisions = {RIGHT_SIDE, *(column.name for column in first.columns if column.role == "decision")}
        rows = {names[basic]: row for basic, row in zip(self.bases[0], self.work[0].rows, strict=True)}
        return [
            column
            for column in first.columns
            if column.role == "surplus" and column.name in rows and column.row in artificials
            if all(
                value == start[cell_key(artificials[column.row], names.get(name, name))]
                for name, value in rows[column.name].numbers.items()
                if names.get(name, name) in decisions
            )
        ]

    def _phased(self, names: Names, most: int) -> Iterator[Sheet]:
        before: Sheet | None = None
        for index, (tableau, basis) in enumerate(zip(self.work[:most], self.bases, strict=False)):
            ours = [names[name] for name in basis]
            first, second = (
                max(
                    (Sheet(index, tableau, names, ours, line, phase_two) for line in tableau.objectives),
                    key=lambda sheet: self._row_agreement(sheet) if len(tableau.objectives) > 1 else 0,
                )
                for phase_two in (False, True)
            )
            before = (
                second if self.truth.first.phase_one and self._is_second(first, second, before) else first
            )
            yield before

    def _is_second(self, first: Sheet, second: Sheet, before: Sheet | None) -> bool:
        if before and before.phase_two:
            return True
        over = not self.truth.artificials & set(first.basis)
        if over and len(first.written.objectives) > 1:
            return True  # the real objective's row was carried along, and now takes over
        if before and not self.truth.artificials & set(before.basis):
            # Phase 1 was over already, unless the student's own numbers kept it going.
            return (
                self._row_agreement(second) >= self._row_agreement(first)
                or before.objective.label != second.objective.label
                or set(before.basis) == set(first.basis)
            )
        if (
            before
            and before.objective.label == first.objective.label
            and not over
            and len(first.basis) == len(before.basis)
            and set(first.basis) != set(before.basis)
        ):
            return False
        return self._row_agreement(second) > self._row_agreement(first) + (not over)

    def _row_agreement(self, sheet: Sheet) -> int:
        """Of the objective row, in its better sign."""
        if (true := self.truth.at(sheet.basis, sheet.phase_two)) is None:
            return 0
        return max(
            sum(
                agrees(value * sign, row.get(sheet.key(OBJECTIVE_ROW, name)), True)
                for name, value in sheet.objective.numbers.items()
                if name != RIGHT_SIDE and sheet.names[name] not in self.truth.artificials
            )
            for sign in (1, -1)
            for row in (true.entries, true.unpriced)[: 1 if true.view.phase_one else 2]
        )

    def _agreement(self, sheet: Sheet) -> int:
        if (true := self.truth.at(sheet.basis, sheet.phase_two)) is None:
            return 0
        return self._row_agreement(sheet) + sum(
            agrees(value, true.entries.get(sheet.key(basic, name)), name in row.rounded)
            for basic, row in zip(sheet.basis, sheet.written.rows, strict=True)
            for name, value in row.numbers.items()
        )

    def sheets(self) -> list[Sheet]:
        """The tableaux to mark. Of several at one basis, such as one before and one after pricing out, the best."""
        found: list[Sheet] = []
        for sheet in self._phased(self.names, len(self.work)):
            if found and _place(found[-1]) == _place(sheet):
                sheet = max([sheet, *self._relabelled(sheet)], key=self._agreement)
            if found and _place(found[-1]) == _place(sheet):
                sheet = max([sheet, found.pop()], key=lambda one: (self._agreement(one), self._priced(one)))
            found.append(sheet)
        return [
            signed
            for _, phase in groupby(found, lambda sheet: sheet.phase_two)
            for signed in self._signed(list(phase))
        ]

    def _priced(self, sheet: Sheet) -> bool:
        return not any(
            value for name, value in sheet.objective.numbers.items() if sheet.names.get(name) in sheet.basis
        )

    def _relabelled(self, sheet: Sheet) -> Iterator[Sheet]:
        """As if it were one pivot on, with a label that was not updated."""
        for name in sorted(set(self.names.values()) - set(sheet.basis)):
            for place in range(len(sheet.basis)):
                yield replace(sheet, basis=[*sheet.basis[:place], name, *sheet.basis[place + 1 :]])

    def _signed(self, sheets: Sequence[Sheet]) -> list[Sheet]:
        """A phase keeps one convention: that of the first tableau whose numbers tell."""
        known = [(sheet, true) for sheet in sheets if (true := self.truth.at(sheet.basis, sheet.phase_two))]
        line, dictionary = sheets[0].objective, sheets[0].written.dictionary
        turned = line.scale == -1 or (line.label or "").startswith("-")
        usual = usual_sign(line.label) or (-1 if turned != dictionary else 1)
        cost = next(
            (vote for sheet, true in known if (vote := _cost_vote(sheet, true, sheet is sheets[0]))), usual
        )
        value = -cost if dictionary else cost
        # Beside c_j − z_j some books write z and others −z.
        if (
            not dictionary
            and not turned
            and line.scale is None
            and (cost < 0 or usual_sign(line.label) == -1)
        ):
            pairs = [
                (sheet.objective.numbers.get(RIGHT_SIDE, ZERO), true.view.objective) for sheet, true in known
            ]
            value = next((vote for pair in pairs if (vote := _vote([pair]))), value)
        return [replace(sheet, cost_sign=cost, value_sign=value) for sheet in sheets]


def _place(sheet: Sheet) -> tuple[set[str], bool]:
    return set(sheet.basis), sheet.phase_two


def _vote(pairs: Sequence[tuple[Exact, Number | None]]) -> int:
    """The sign under which more of the written numbers are the true ones; 0 for a tie."""
    votes = sum(agrees(given, true, True) - agrees(-given, true, True) for given, true in pairs)
    return (votes > 0) - (votes < 0)


def _cost_vote(sheet: Sheet, true: TrueTableau, first: bool) -> int:
    def pairs(row: Mapping[str, Number]) -> list[tuple[Exact, Number | None]]:
        numbers = sheet.objective.numbers
        return [
            (numbers[name], row.get(sheet.key(OBJECTIVE_ROW, name))) for name in numbers if name != RIGHT_SIDE
        ]

    def constant(number: Exact) -> Exact:
        return number.constant if isinstance(number, BigM) else number

    both = pairs(true.entries) + (pairs(true.unpriced) if first else [])
    # The parts without M come first, so that an M of the wrong sign is seen as that.
    real = [
        (constant(given), constant(right))
        for given, right in both
        if right is not None and not isinstance(right, float)
    ]
    return _vote(real) or _vote(both)
