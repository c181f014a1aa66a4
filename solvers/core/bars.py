"""Bars cut into pieces, drawn to one scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from solvers.core.figures import Figure
from solvers.core.notation import Value


@dataclass(frozen=True)
class Cuts:
    """Equal pieces side by side. Pieces of one `series` look alike in every bar."""

    length: Fraction
    count: int
    series: int


@dataclass(frozen=True)
class Bar:
    label: Value
    length: Fraction  # what the cuts leave of it is waste
    cuts: Sequence[Cuts]
    note: "Value | None" = None
    role: str = "plain"  # plain, current, muted


@dataclass(frozen=True)
class Bars(Figure):
    kind = "bars"
    bars: Sequence[Bar]
