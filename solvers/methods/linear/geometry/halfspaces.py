"""The exact geometry of a linear program in one, two or three variables.

A picture tests hundreds of points, so the tests are made in integers, and fractions only of what passes. Each student's
first click draws one in the plane, so that case is written out where a loop would take several times as long.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product
from math import gcd, lcm
from operator import mul, neg

from solvers.core.numbers import ONE, ZERO, dot
from solvers.core.problem import kept_with_problem
from solvers.core.records import record
from solvers.methods.linear.parts import Absolute, Constraint, evaluate
from solvers.methods.linear.program import LinearProgram

Vector = tuple[Fraction, ...]
Whole = tuple[int, ...]  # a point's numerators, then their one positive denominator
Plane = tuple[int, ...]  # times a `Whole`, it gives a positive multiple of that point's room in a halfspace

DRAWN_BARS = 3
RANGE = 10**30
OPEN_MARGIN = Fraction(2, 5)  # on a side where the region runs on


@record
class Halfspace:
    """normal · x ≤ level. `source` is None for a sign restriction or an edge of the picture."""

    normal: Vector
    level: Fraction
    source: Constraint | None = None

    @cached_property
    def plane(self) -> Plane:
        *normal, level, _ = whole((*self.normal, self.level))
        return (*[-weight for weight in normal], level)

    def room(self, point: Vector) -> Fraction:
        return self.level - dot(self.normal, point)


def whole(point: Vector) -> Whole:
    if len(point) == 2:
        (x, across), (y, up) = point[0].as_integer_ratio(), point[1].as_integer_ratio()
        common = lcm(across, up)
        return x * (common // across), y * (common // up), common
    ratios = [value.as_integer_ratio() for value in point]
    common = lcm(*[below for _, below in ratios])
    return (*[above * (common // below) for above, below in ratios], common)


def vector(point: Whole) -> Vector:
    return tuple([Fraction(above, point[-1]) if above else ZERO for above in point[:-1]])


def lowest(point: Sequence[int]) -> Whole:
    """So that equal points are equal tuples."""
    common = gcd(*point) if point[-1] > 0 else -gcd(*point)
    if len(point) == 3:
        return point[0] // common, point[1] // common, point[2] // common
    return tuple([value // common for value in point])


def drawable(program: LinearProgram, dimension: int, most_rows: int) -> bool:
    return (
        len(program.own_variables) == dimension
        and len(program.absolutes) <= DRAWN_BARS
        and sum(len(cases(program, row)) for row in program.own_constraints) <= most_rows
        and ordinary(value for row in program.constraints for value in (row.rhs, *row.coefficients.values()))
    )


def ordinary(numbers: Iterable[Fraction]) -> bool:
    """A picture is drawn in floats, whose range these numbers must leave room in."""
    return all(
        not above or (below < abs(above) * RANGE and abs(above) < below * RANGE)
        for above, below in [value.as_integer_ratio() for value in numbers]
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


def cases(program: LinearProgram, row: Constraint) -> list[Constraint]:
    """The plain rows that hold together exactly where this one does: each |u| doubles them, as u and as −u."""
    bars = [part for part in program.absolutes if row.coefficients.get(part.positive)]
    found = []
    for signs in product((1, -1), repeat=len(bars)) if bars else ():
        terms, level = {name: row.coefficients.get(name, ZERO) for name in program.own_variables}, row.rhs
        for sign, part in zip(signs, bars, strict=True):
            weight = sign * row.coefficients[part.positive]
            terms = {name: value + weight * part.inner.get(name, ZERO) for name, value in terms.items()}
            level -= weight * part.constant
        found.append(replace(row, coefficients={name: a for name, a in terms.items() if a}, rhs=level))
    return found or [row]


def constraint_halfspaces(program: LinearProgram, row: Constraint) -> Iterator[Halfspace]:
    """An equation gives two."""
    for case in cases(program, row):
        normal = tuple([case.coefficients.get(name, ZERO) for name in program.own_variables])
        if row.relation != ">=":
            yield Halfspace(normal, case.rhs, row)
        if row.relation != "<=":
            yield Halfspace(tuple(-value for value in normal), -case.rhs, row)


def named(program: LinearProgram, point: Vector) -> dict[str, Fraction]:
    """The value of every variable at a point, with the two parts of each |u|."""
    values = dict(zip(program.own_variables, point, strict=True))
    for part in program.absolutes:
        inner = evaluate(part.inner, values) + part.constant
        values |= {part.positive: max(inner, ZERO), part.negative: max(-inner, ZERO)}
    return values


def bends(program: LinearProgram) -> list[Absolute]:
    """Each |u| of the objective."""
    return [part for part in program.absolutes if program.objective.coefficients.get(part.positive)]


def creases(program: LinearProgram) -> list[Halfspace]:
    """For each bend, the side u ≤ 0. The objective is linear between their boundaries."""
    names = program.own_variables
    return [Halfspace(tuple(p.inner.get(name, ZERO) for name in names), -p.constant) for p in bends(program)]


@kept_with_problem
def candidates(program: LinearProgram) -> list[Vector]:
    """The corners of the pieces that the creases cut the region into."""
    return corners(halfspaces(program), len(program.own_variables), creases(program))


def halfspaces(program: LinearProgram) -> list[Halfspace]:
    rows = [side for row in program.own_constraints for side in constraint_halfspaces(program, row)]
    return rows + sign_halfspaces(program)


def box(low: Sequence[Fraction], high: Sequence[Fraction]) -> list[Halfspace]:
    size = len(low)
    return [Halfspace(axis(size, p, -ONE), -low[p]) for p in range(size)] + [
        Halfspace(axis(size, p), high[p]) for p in range(size)
    ]


def inside(sides: Sequence[Halfspace], point: Vector) -> bool:
    return bool(_within(_planes(sides), [whole(point)]))


def corners(sides: Sequence[Halfspace], dimension: int, cuts: Sequence[Halfspace] = ()) -> list[Vector]:
    planes = _planes(sides)
    return sorted(map(vector, _within(planes, _meetings(combinations(planes + _planes(cuts), dimension)))))


def convex_hull(points: Iterable[Vector]) -> list[Vector]:
    """The corners in the plane, anticlockwise, by Andrew's monotone chain."""

    def chain(ordered: Iterable[Vector]) -> list[Vector]:
        kept: list[Vector] = []
        for x, y in ordered:
            while len(kept) > 1:
                (a, b), (c, d) = kept[-2:]
                if (c - a) * (y - b) > (d - b) * (x - a):
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    ordered = sorted(set(points))
    return chain(ordered) + chain(reversed(ordered)) or ordered


def window(sides: Sequence[Halfspace], dimension: int, margin: Fraction) -> tuple[Vector, Vector]:
    """A box round the origin, the corners, and the axis intercepts that are not far from them."""
    planes, signs = _planes(sides), [side for side in sides if side.source is None]
    walls = dict.fromkeys([*planes, *_floors(dimension)])
    points = _meetings(combinations(walls, dimension))
    allowed = _within(_planes(signs), points)
    feasible = _within(planes, allowed)
    core, ways = feasible or allowed or points, _open_ways(planes, walls) if feasible else []
    intercepts = [point for point in allowed if point.count(0) == dimension - 1]
    # Lengths below are in units of 1 / common.
    common = lcm(*[point[-1] for point in (*core, *intercepts)])
    low, high = [], []
    for place in range(dimension):
        own = [point[place] * (common // point[-1]) for point in core]
        near, reach = [point[place] * (common // point[-1]) for point in intercepts], max(map(abs, own))
        values = [0, *own, *[value for value in near if not reach or abs(value) <= 2 * reach]]
        floor, ceiling, unit = min(values), max(values), common
        if floor == ceiling:
            size = max(abs(value) for point in points for value in vector(point)) or Fraction(4)
            span, unit = size.as_integer_ratio()
            floor, ceiling = (0, span) if inside(signs, axis(dimension, place)) else (-span, 0)
        along = [0, *[way[place] for way in ways]]
        low.append(_beyond(floor, ceiling, unit, OPEN_MARGIN if min(along) else margin))
        high.append(_beyond(ceiling, floor, unit, OPEN_MARGIN if max(along) else margin))
    return tuple(low), tuple(high)


def _beyond(end: int, other: int, unit: int, margin: Fraction) -> Fraction:
    """Past an end of a range, by a share of its length."""
    above, below = margin.as_integer_ratio()
    return Fraction(end * below + (end - other) * above, unit * below)


def _planes(sides: Iterable[Halfspace]) -> list[Plane]:
    return [side.plane for side in sides]


def _floors(dimension: int) -> list[Plane]:
    """Where each coordinate is 0."""
    return [(*[0] * place, 1, *[0] * (dimension - place)) for place in range(dimension)]


def _within(planes: Sequence[Plane], points: list[Whole]) -> list[Whole]:
    for plane in planes:
        if len(plane) == 3:
            a, b, c = plane
            points = [point for point in points if a * point[0] + b * point[1] + c * point[2] >= 0]
        else:
            points = [point for point in points if sum(map(mul, plane, point)) >= 0]
    return points


def _open_ways(planes: Sequence[Plane], walls: Iterable[Plane]) -> list[Whole]:
    """The directions along these walls in which the region has no end, as points at infinity."""
    normals = [wall[:-1] for wall in walls]
    ways = [(*way, 0) for way in map(_cross, combinations(normals, len(normals[0]) - 1))]
    return _within(planes, [*ways, *[tuple(map(neg, way)) for way in ways]])


def _meetings(groups: Iterable[Sequence[Plane]]) -> list[Whole]:
    """Each point in which a group of boundaries meets, once."""
    return list(dict.fromkeys([lowest(point) for point in map(_cross, groups) if point[-1]]))


def _cross(planes: Sequence[Sequence[int]]) -> Sequence[int]:
    """The cross product of n rows of n + 1 numbers, for n up to 3: it is orthogonal to each."""
    if len(planes) == 1:
        return planes[0][1], -planes[0][0]
    if len(planes) == 2:
        (a, b, c), (d, e, f) = planes
        return b * f - c * e, c * d - a * f, a * e - b * d
    minors = ([(*plane[:place], *plane[place + 1 :]) for plane in planes] for place in range(4))
    return [(-1) ** place * sum(map(mul, m[0], _cross(m[1:]))) for place, m in enumerate(minors)]
