"""Coefficients, or a point, as integers over one denominator. Making or adding fractions costs a gcd each."""

from collections.abc import ItemsView, Iterator, KeysView, Mapping
from fractions import Fraction
from functools import cached_property
from math import lcm


class ScaledTerms(Mapping[str, Fraction]):
    """`whole[name] / scale`. The fractions are made only if someone asks for one."""

    def __init__(self, whole: Mapping[str, int], scale: int) -> None:
        self.whole, self.scale = whole, scale

    @staticmethod
    def of(values: Mapping[str, Fraction]) -> "ScaledTerms":
        if isinstance(values, ScaledTerms):
            return values
        ratios = {name: value.as_integer_ratio() for name, value in values.items()}
        scale = lcm(*{below for _, below in ratios.values()})
        return ScaledTerms({name: above * (scale // below) for name, (above, below) in ratios.items()}, scale)

    def without_zeros(self) -> "ScaledTerms":
        if all(self.whole.values()):
            return self
        return ScaledTerms({name: cell for name, cell in self.whole.items() if cell}, self.scale)

    def times(self, point: "ScaledTerms") -> tuple[int, int]:
        """The scalar product's numerator and positive denominator, not in lowest terms."""
        ours, theirs = self.whole, point.whole
        return sum(
            ours[name] * theirs[name] for name in ours.keys() & theirs.keys()
        ), self.scale * point.scale

    @cached_property
    def _fractions(self) -> dict[str, Fraction]:
        return {name: Fraction(cell, self.scale) for name, cell in self.whole.items()}

    def __getitem__(self, name: str) -> Fraction:
        return self._fractions[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.whole)

    def __len__(self) -> int:
        return len(self.whole)

    def keys(self) -> KeysView[str]:
        return self.whole.keys()

    def items(self) -> ItemsView[str, Fraction]:
        return self._fractions.items()
