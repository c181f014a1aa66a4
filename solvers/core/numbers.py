"""Exact numbers. A quantity is a `Fraction`; a plain `int` is a count or an index."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import gcd
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")

ZERO = Fraction(0)
ONE = Fraction(1)


@lru_cache(maxsize=4096)
def shared_fraction(above: int, below: int) -> Fraction:
    """For a positive `below`. A class's tableaux hold few different numbers, and one object is compared at a glance."""
    if (common := gcd(above, below)) > 1:
        return shared_fraction(above // common, below // common)
    return Fraction(above, below) if below > 1 or above not in (0, 1) else (ZERO, ONE)[above]


class DecimalFraction(Fraction):
    """Written as a decimal where a short one is exact, as prices and chances are. Its sums are plain fractions."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class BigM:
    """`constant + multiple·M`, where M exceeds every number."""

    constant: Fraction
    multiple: Fraction

    def __add__(self, other: "Exact") -> "Exact":
        constant, multiple = parts(other)
        return with_m(self.constant + constant, self.multiple + multiple)

    __radd__ = __add__

    def __neg__(self) -> "BigM":
        return BigM(-self.constant, -self.multiple)

    def __sub__(self, other: "Exact") -> "Exact":
        return self + -other

    def __rsub__(self, other: "Exact") -> "Exact":
        return -self + other

    def __mul__(self, factor: Fraction | int) -> "Exact":
        return with_m(self.constant * factor, self.multiple * factor)

    __rmul__ = __mul__

    def __truediv__(self, divisor: Fraction | int) -> "Exact":
        return self * (ONE / divisor)

    def __lt__(self, other: "Exact | int") -> bool:
        return parts(self)[::-1] < parts(other)[::-1]

    def __gt__(self, other: "Exact | int") -> bool:
        return parts(self)[::-1] > parts(other)[::-1]

    def __le__(self, other: "Exact | int") -> bool:
        return not self > other

    def __ge__(self, other: "Exact | int") -> bool:
        return not self < other

    def __str__(self) -> str:
        term = {1: "M", -1: "-M"}.get(self.multiple, f"{self.multiple}*M")  # type: ignore[call-overload]
        if not self.constant:
            return str(term)
        return f"{self.constant}{'+' if self.multiple > 0 else ''}{term}"


Exact: TypeAlias = Fraction | BigM
# The only floats in an exact method are math.inf and -math.inf, for "no bound".
Number: TypeAlias = Fraction | BigM | float


def with_m(constant: Fraction, multiple: Fraction) -> Exact:
    return BigM(constant, multiple) if multiple else constant


def parts(number: Exact | int) -> tuple[Fraction, Fraction]:
    """The constant and the multiple of M."""
    return (number.constant, number.multiple) if isinstance(number, BigM) else (Fraction(number), ZERO)


def int_if_whole(number: Fraction | int) -> int | Fraction:
    """The same number. A whole one adds and compares many times faster as an `int`."""
    return number.numerator if number.denominator == 1 else number


def dot(left: Iterable[Fraction], right: Iterable[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(left, right, strict=True) if a and b), ZERO)


def all_minima(items: Iterable[T], key: Callable[[T], Any]) -> list[T]:
    """Every item with the least key, in the order given."""
    scored = [(key(item), item) for item in items]
    least = min((score for score, _ in scored), default=None)
    return [item for score, item in scored if score == least]
