"""The exact geometry of a linear program in two or three variables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product

from solvers.core.numbers import ONE, ZERO
from solvers.kernels.integer_rows import Row
from solvers.problems.linear import Constraint, LinearProgram

Vector = tuple[Fraction, ...]

DRAWN_BARS = 3


@dataclass(frozen=True)
class Halfspace:
    """normal · x ≤ level. `source` is None for a sign restriction or an edge of the picture."""

    normal: Vector
    level: Fraction
    source: Constraint | None = None

    @cached_property
    def whole(self) -> Row:
        """The normal and then the level, in integers, since a picture tests hundreds of points."""
        return Row.of((*self.normal, self.level))

    def room(self, point: Vector) -> Fraction:
        above, below = self.room_ratio(point)
        return Fraction(above, below * self.whole.denominator)

    def room_ratio(self, point: Vector) -> tuple[int, int]:
        """A positive multiple of `room`, as a numerator and a positive denominator."""
        above, below = self.whole.cells[-1], 1
        for weight, value in zip(self.whole.cells, point, strict=False):
            top, bottom = value.as_integer_ratio()
            above, below = above * bottom - weight * top * below, below * bottom
        return above, below


def drawable(program: LinearProgram, dimension: int, most_rows: int) -> bool:
    return (
        len(program.own_variables) == dimension
        and len(program.constraints) * 2 ** len(program.absolutes) <= most_rows
        and len(program.absolutes) <= DRAWN_BARS
        # A picture is drawn in floats, whose range these numbers must leave room in.
        and all(
            not value or 1e-30 < abs(value) < 1e30
            for row in program.constraints
            for value in (row.rhs, *row.coefficients.values())
        )
    )


def axis(dimension: int, place: int, length: Fraction = ONE) -> Vector:
    return tuple(length if index == place else ZERO for index in range(dimension))


def sign_halfspaces(program: LinearProgram) -> list[Halfspace]:
    names = program.own_variables
    return [
        Halfspace(axis(len(names), place, -ONE if program.sign(name) == "nonnegative" else ONE), ZERO)
        for place, name in enumerate(names)
        if program.sign(name) != "free"
    ]


def constraint_halfspaces(program: LinearProgram, row: Constraint) -> Iterator[Halfspace]:
    """An equation gives two, and each |u| in the row doubles them, as u and as −u."""
    bars = [part for part in program.absolutes if row.coefficients.get(part.positive)]
    for signs in product((1, -1), repeat=len(bars)):
        normal = [row.coefficients.get(name, ZERO) for name in program.own_variables]
        level = row.rhs
        for sign, part in zip(signs, bars, strict=True):
            weight = sign * row.coefficients[part.positive]
            inner = [part.inner.get(name, ZERO) for name in program.own_variables]
            normal = [a + weight * b for a, b in zip(normal, inner, strict=True)]
            level -= weight * part.constant
        if row.relation != ">=":
            yield Halfspace(tuple(normal), level, row)
        if row.relation != "<=":
            yield Halfspace(tuple(-value for value in normal), -level, row)


def halfspaces(program: LinearProgram) -> list[Halfspace]:
    rows = [side for row in program.own_constraints for side in constraint_halfspaces(program, row)]
    return rows + sign_halfspaces(program)


def box(low: Sequence[Fraction], high: Sequence[Fraction]) -> list[Halfspace]:
    size = len(low)
    return [Halfspace(axis(size, p, -ONE), -low[p]) for p in range(size)] + [
        Halfspace(axis(size, p), high[p]) for p in range(size)
    ]


def crossings(sides: Sequence[Halfspace], dimension: int) -> list[Vector]:
    """Every point where `dimension` of the boundaries meet."""
    found: dict[Vector, None] = {}
    for chosen in combinations([side.whole.cells for side in sides], dimension):
        if determinant := _determinant(chosen):
            swapped = ([(*row[:p], row[-1], *row[p + 1 :]) for row in chosen] for p in range(dimension))
            found[tuple(Fraction(_determinant(rows), determinant) for rows in swapped)] = None
    return list(found)


def inside(sides: Sequence[Halfspace], point: Vector) -> bool:
    return all(side.room_ratio(point)[0] >= 0 for side in sides)


def corners(sides: Sequence[Halfspace], dimension: int) -> list[Vector]:
    return sorted(point for point in crossings(sides, dimension) if inside(sides, point))


def window(sides: Sequence[Halfspace], dimension: int, margin: Fraction) -> tuple[Vector, Vector]:
    """A box round the origin, the corners, and the axis intercepts that are not far from them."""
    floors = [Halfspace(axis(dimension, place), ZERO) for place in range(dimension)]
    points = crossings([*sides, *floors], dimension)
    signs = [side for side in sides if side.source is None]
    allowed = [point for point in points if inside(signs, point)]
    core = [point for point in points if inside(sides, point)] or allowed or points
    low, high = [], []
    for place in range(dimension):
        reach = max(abs(point[place]) for point in core)
        near = [
            p[place] for p in allowed if sum(map(bool, p)) == 1 and (not reach or abs(p[place]) <= 2 * reach)
        ]
        values = [ZERO, *near, *(point[place] for point in core)]
        span = (
            max(values) - min(values) or max(abs(value) for point in points for value in point) or Fraction(4)
        )
        floor, ceiling = min(values), max(values)
        if floor == ceiling:
            up = inside(signs, axis(dimension, place))
            floor, ceiling = (floor, span) if up else (-span, ceiling)
        # More room on a side where the region runs on.
        down_open, up_open = (_runs_on(sides, core, place, way * span / 1000) for way in (-1, 1))
        low.append(floor - span * (Fraction(2, 5) if down_open else margin))
        high.append(ceiling + span * (Fraction(2, 5) if up_open else margin))
    return tuple(low), tuple(high)


def _runs_on(sides: Sequence[Halfspace], core: Sequence[Vector], place: int, nudge: Fraction) -> bool:
    dimension = len(core[0])
    edge = (max if nudge > 0 else min)(point[place] for point in core) + nudge
    wall = Halfspace(axis(dimension, place), edge)
    others = [*sides, *(Halfspace(axis(dimension, p), ZERO) for p in range(dimension) if p != place)]
    meetings = (crossings([wall, *chosen], dimension) for chosen in combinations(others, dimension - 1))
    return any(inside(sides, point) for points in meetings for point in points)


def _determinant(m: Sequence[Sequence[int]]) -> int:
    """Of the leftmost square."""
    if len(m) == 2:
        return m[0][0] * m[1][1] - m[0][1] * m[1][0]
    return sum(
        m[0][p] * (m[1][q] * m[2][r] - m[1][r] * m[2][q]) for p, q, r in ((0, 1, 2), (1, 2, 0), (2, 0, 1))
    )
