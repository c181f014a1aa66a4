"""Coefficients, or a point, as integers over one denominator. Making or adding fractions costs a gcd each."""

from collections.abc import Collection, ItemsView, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import compress
from math import lcm
from operator import mul


class ScaledTerms(Mapping[str, Fraction]):
    """Each of `names` has its cell over `scale`. The fractions are made only if someone asks for one.

    The rows of a dense program share one tuple of names, so that each can be taken as a whole.
    """

    def __init__(self, names: tuple[str, ...], cells: Sequence[int], scale: int) -> None:
        self.names, self.cells, self.scale = names, cells, scale

    @staticmethod
    def of(values: Mapping[str, Fraction]) -> "ScaledTerms":
        if isinstance(values, ScaledTerms):
            return values
        return ScaledTerms.of_ratios(tuple(values), [value.as_integer_ratio() for value in values.values()])

    @staticmethod
    def of_ratios(names: tuple[str, ...], ratios: Collection[tuple[int, int]]) -> "ScaledTerms":
        scale = lcm(*[below for _, below in ratios])
        return ScaledTerms(names, [above * (scale // below) for above, below in ratios], scale)

    def without_zeros(self) -> "ScaledTerms":
        if all(self.cells):
            return self
        return ScaledTerms(tuple(compress(self.names, self.cells)), [*filter(None, self.cells)], self.scale)

    def by_name(self) -> Iterator[tuple[str, int]]:
        return zip(self.names, self.cells)  # noqa: B905  (a keyword doubles its time)

    @cached_property
    def _fractions(self) -> dict[str, Fraction]:
        made = {cell: Fraction(cell, self.scale) for cell in set(self.cells)}
        return {name: made[cell] for name, cell in self.by_name()}

    def __getitem__(self, name: str) -> Fraction:
        return self._fractions[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)

    def items(self) -> ItemsView[str, Fraction]:
        return self._fractions.items()


class DigitTerms(ScaledTerms):
    """With the cells still as text, which numpy reads in a third of the time that making integers takes."""

    MOST_DIGITS = 15  # a float holds such a cell exactly

    def __init__(self, names: tuple[str, ...], digits: bytes, scale: int) -> None:
        """`digits` has blanks between the cells, each of which has at least as many digits as `scale`."""
        self.names, self.digits, self.scale = names, digits, scale

    @cached_property
    def cells(self) -> Sequence[int]:  # type: ignore[override]
        return [*map(int, self.digits.split())]

    def without_zeros(self) -> ScaledTerms:
        return super().without_zeros() if b"0" * len(str(self.scale)) in self.digits else self


class ScaledPoint:
    """A point that many rows are multiplied by."""

    def __init__(self, names: tuple[str, ...], point: Mapping[str, Fraction]) -> None:
        scaled = ScaledTerms.of_ratios(names, [point[name].as_integer_ratio() for name in names])
        self._names, self._scale, self._cells = names, scaled.scale, dict(scaled.by_name())
        self._places = [*compress(enumerate(scaled.cells), scaled.cells)]
        self.nonzero = dict(compress(self._cells.items(), scaled.cells))

    def times(self, row: ScaledTerms) -> tuple[int, int]:
        """The scalar product's numerator and positive denominator, not in lowest terms."""
        cells = row.cells
        if row.names == self._names:
            total = sum([cells[place] * cell for place, cell in self._places])
        else:
            total = sum(map(mul, cells, map(self._cells.__getitem__, row.names)))
        return total, row.scale * self._scale
