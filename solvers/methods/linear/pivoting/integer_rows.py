"""A tableau's row as plain integers over one denominator, and the row operations."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import compress
from math import gcd, lcm
from typing import NamedTuple

from solvers.core.numbers import ZERO, shared_fraction

_CLASSROOM = 1000  # the numbers of a row with a larger denominator are seldom met again
_SHORT_ROW = 16  # cells; the gcd of so few is not worth guessing


class Row(NamedTuple):
    """The nonbasic columns, then the right side, over a positive denominator. `cells` is never mutated."""

    cells: list[int]
    denominator: int

    @staticmethod
    def of(values: Iterable[Fraction | int]) -> "Row":
        ratios = [value.as_integer_ratio() for value in values]
        common = lcm(*{below for _, below in ratios})
        return Row([above * (common // below) for above, below in ratios], common)

    def at(self, place: int) -> Fraction:
        return self._fraction(cell, self.denominator) if (cell := self.cells[place]) else ZERO

    def fractions(self) -> list[Fraction]:
        fraction = self._fraction
        return [fraction(cell, self.denominator) if cell else ZERO for cell in self.cells]

    @property
    def _fraction(self) -> Callable[[int, int], Fraction]:
        return shared_fraction if self.denominator < _CLASSROOM else Fraction


@cache
def _places(width: int) -> tuple[int, ...]:
    return tuple(range(width))


def nonzero(cells: Sequence[int]) -> Iterator[int]:
    """The places of the cells that are not 0."""
    # Counting afresh would cost more than the test, so the places are kept, for a few widths.
    return compress(_places(1 << len(cells).bit_length()), cells)


def lowest_terms(cells: list[int], denominator: int) -> Row:
    if denominator == 1:
        return Row(cells, 1)
    common = gcd(denominator, *cells) * (1 if denominator > 0 else -1)
    if common == 1:
        return Row(cells, denominator)
    return Row([cell and cell // common for cell in cells], denominator // common)


def combine(weighted_rows: Iterable[tuple[Fraction | int, Row]], start: Row) -> Row:
    """`start` plus the weighted sum of the rows."""
    terms = [(w.numerator, w.denominator * row.denominator, row.cells) for w, row in weighted_rows if w]
    common = lcm(start.denominator, *(below for _, below, _ in terms))
    scale = common // start.denominator
    total = [cell * scale for cell in start.cells]
    for above, below, cells in terms:
        scale = common // below * above
        for place in nonzero(cells):
            total[place] += scale * cells[place]
    return lowest_terms(total, common)


class PivotRow:
    """A row divided by its entry at `place`, where the variable that leaves now stands."""

    def __init__(self, row: Row, place: int) -> None:
        cells = row.cells.copy()
        entry, cells[place] = cells[place], row.denominator
        self.place = place
        self.divided = lowest_terms(cells, entry)
        cells = self.divided.cells
        self._sparse = 2 * cells.count(0) > len(cells)
        self._total = sum(cells)
        self._nonzero = [(place, cells[place]) for place in nonzero(cells)] if self._sparse else []

    def cleared(self, row: Row) -> Row:
        """`row` less the multiple of the divided row that clears the pivot column."""
        if not (factor := row.cells[self.place]):
            return row
        own = row.cells.copy()
        own[self.place] = 0
        shared = gcd(factor, self.divided.denominator)
        scale, factor = self.divided.denominator // shared, factor // shared
        denominator = row.denominator * scale
        if self._sparse:
            return self._sparsely(own, scale, factor, denominator)
        if len(own) > _SHORT_ROW:
            return self._densely(own, scale, factor, denominator)
        return self._plainly(own, scale, factor, denominator)

    def _plainly(self, own: list[int], scale: int, factor: int, denominator: int) -> Row:
        pairs = zip(own, self.divided.cells, strict=True)
        return lowest_terms([a * scale - factor * b for a, b in pairs], denominator)

    def _sparsely(self, own: list[int], scale: int, factor: int, denominator: int) -> Row:
        if scale != 1:
            for place in nonzero(own):
                own[place] *= scale
        for place, cell in self._nonzero:
            own[place] -= factor * cell
        if (common := gcd(denominator, *filter(None, own)) if denominator > 1 else 1) != 1:
            for place in nonzero(own):
                own[place] //= common
        return Row(own, denominator // common)

    def _densely(self, own: list[int], scale: int, factor: int, denominator: int) -> Row:
        # A gcd over the whole row would cost more than the elimination. A few cells nearly always give it, and
        # the sum proves it: floor division leaves no negative remainder, so equal sums mean none at all.
        theirs = self.divided.cells
        total = sum(own) * scale - factor * self._total
        sample = [a * scale - factor * b for a, b in zip(own[-4:], theirs[-4:], strict=True)]
        guess = gcd(denominator, total, *sample)
        cells = [(a * scale - factor * b) // guess for a, b in zip(own, theirs, strict=True)]
        if guess == 1 or sum(cells) * guess == total:
            return Row(cells, denominator // guess)
        return self._plainly(own, scale, factor, denominator)
