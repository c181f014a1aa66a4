"""The feasible region of a program in two variables, as shapes for a plot."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache

from solvers.core.figures import XY, Area, Curve, Dot, Plot
from solvers.core.moves import Move
from solvers.core.notation import RELATION_SIGNS, Formula, Message, Point, Value, Var, weighted
from solvers.core.numbers import ZERO
from solvers.kernels import halfspaces as geometry
from solvers.kernels.halfspaces import Halfspace, Vector
from solvers.problems.linear import LinearProgram, Objective

Shape = Area | Curve | Dot

DRAWN_ROWS = 24


@dataclass(frozen=True)
class Region:
    program: LinearProgram
    sides: Sequence[Halfspace]
    low: Vector
    high: Vector

    @cached_property
    def corners(self) -> list[Vector]:
        return geometry.corners(self.sides, 2)

    @cached_property
    def empty(self) -> bool:
        return not self.clip(self.sides)

    def vector(self, point: Mapping[str, Fraction]) -> Vector:
        return tuple(point[name] for name in self.program.own_variables)

    def including(self, points: Iterable[Vector]) -> "Region":
        """The same region in a window that also holds these points."""
        low, high = list(self.low), list(self.high)
        for point in points:
            for place, value in enumerate(point):
                if not low[place] <= value <= high[place]:
                    margin = (max(high[place], value) - min(low[place], value)) / 10
                    low[place], high[place] = (
                        min(low[place], value - margin),
                        max(high[place], value + margin),
                    )
        same = (tuple(low), tuple(high)) == (self.low, self.high)
        return self if same else replace(self, low=tuple(low), high=tuple(high))

    def clip(self, sides: Iterable[Halfspace]) -> list[Vector]:
        """The corners, in order, of the part of the window that lies in all the halfplanes."""
        (left, bottom), (right, top) = self.low, self.high
        polygon: list[Vector] = [(left, bottom), (right, bottom), (right, top), (left, top)]
        for side in sides:
            rooms = [side.room_ratio(point) for point in polygon]
            if all(room >= 0 for room, _ in rooms):
                continue
            kept: list[Vector] = []
            for place, (point, (room, below)) in enumerate(zip(polygon, rooms, strict=True)):
                last, (last_room, last_below) = polygon[place - 1], rooms[place - 1]
                if room * last_room < 0:
                    kept.append(_between(last, abs(room) * last_below, point, abs(last_room) * below))
                if room >= 0:
                    kept.append(point)
            polygon = [point for place, point in enumerate(kept) if point not in kept[:place]]
        return polygon

    def line(self, side: Halfspace, role: str, label: "Value | None" = None) -> list[Shape]:
        """A halfplane's boundary across the window."""
        ends = self.clip([side, opposite(side)]) if any(side.normal) else []
        return [Curve([floats(min(ends)), floats(max(ends))], role, label)] if len(ends) > 1 else []

    def fill(self, sides: Iterable[Halfspace], role: str = "region") -> list[Shape]:
        """A polygon, a segment, a point or nothing."""
        polygon = [floats(point) for point in self.clip(sides)]
        if len(polygon) > 2:
            return [Area(polygon, role)]
        return [Curve(polygon, role)] if len(polygon) == 2 else [Dot(point, role) for point in polygon]

    def boundaries(self, sides: Iterable[Halfspace], role: str = "constraint") -> list[Shape]:
        shapes: list[Shape] = []
        seen: set[tuple[Vector, Fraction]] = set()
        labelled: set[str] = set()
        for side in sides:
            row = side.source
            if row and (side.normal, side.level) not in seen:
                seen |= {(side.normal, side.level), (opposite(side).normal, -side.level)}
                plain = set(row.coefficients) <= set(self.program.own_variables)
                text = (
                    Formula(weighted(row.coefficients), RELATION_SIGNS[row.relation], row.rhs)
                    if plain
                    else row.name
                )
                shapes += self.line(side, role, None if row.name in labelled else text)
                labelled.add(row.name)
        return shapes

    @cached_property
    def background(self) -> list[Shape]:
        """The region and its labelled constraints. An empty one shows each constraint's own side."""
        region = self.fill(self.sides)
        if not region:
            signs = geometry.sign_halfspaces(self.program)
            region = [s for side in self.sides if side.source for s in self.fill([side, *signs], "halfplane")]
        return region + self.boundaries(self.sides)

    def level_set(self, level: Fraction, objective: Objective | None = None) -> Halfspace | None:
        """The points at least as good as `level`; None where the objective is constant or has |…|."""
        goal, names = objective or self.program.objective, self.program.own_variables
        if not goal.coefficients or not set(goal.coefficients) <= set(names):
            return None
        normal = tuple(-goal.direction * goal.coefficients.get(name, ZERO) for name in names)
        return Halfspace(normal, -goal.direction * (level - goal.constant))

    def objective_line(self, level: Fraction, role: str = "objective") -> list[Shape]:
        side = self.level_set(level)
        return self.line(side, role, Formula(Var(self.program.objective.name), "=", level)) if side else []

    def optimal_set(self, level: Fraction) -> list[Shape]:
        """The optimal edge or ray, where there is more than a point."""
        side = self.level_set(level)
        return [s for s in self.fill([*self.sides, side], "optimum") if isinstance(s, Curve)] if side else []

    def ray(self, start: Vector, direction: Vector) -> list[Shape]:
        walls = zip(start, direction, self.low, self.high, strict=True)
        length = min(((high if way > 0 else low) - at) / way for at, way, low, high in walls if way)
        end = tuple(at + way * length * Fraction(9, 10) for at, way in zip(start, direction, strict=True))
        return [Curve([floats(start), floats(end)], "ray", arrows=True)]

    def dots(self, roles: Mapping[Vector, str], moves: Mapping[Vector, Move] | None = None) -> list[Shape]:
        """Every corner, and the points in `roles` and `moves`, labelled exactly."""
        moves = moves or {}
        points = dict.fromkeys(moves, "infeasible") | dict.fromkeys(self.corners, "vertex") | dict(roles)
        return [Dot(floats(point), role, Point(point), moves.get(point)) for point, role in points.items()]

    def plot(self, shapes: Sequence[Shape], title: "Value | None" = None) -> Plot:
        across, up = self.program.own_variables
        low, high = floats(self.low), floats(self.high)
        title = title or Message("geometry.empty-region" if self.empty else "geometry.region")
        return Plot(title, (low[0], high[0]), (low[1], high[1]), Var(across), Var(up), shapes)


def _between(first: Vector, first_weight: int, second: Vector, second_weight: int) -> Vector:
    """The weighted mean of two points."""
    ratios = ((*a.as_integer_ratio(), *b.as_integer_ratio()) for a, b in zip(first, second, strict=True))
    total = first_weight + second_weight
    return tuple(
        Fraction(first_weight * p * s + second_weight * r * q, total * q * s) for p, q, r, s in ratios
    )


def opposite(side: Halfspace) -> Halfspace:
    return Halfspace(tuple(-value for value in side.normal), -side.level, side.source)


def floats(point: Vector) -> XY:
    return float(point[0]), float(point[1])


@lru_cache(maxsize=256)
def region_of(program: LinearProgram) -> Region | None:
    """None where the program cannot be drawn in the plane."""
    if not geometry.drawable(program, 2, DRAWN_ROWS):
        return None
    sides = geometry.halfspaces(program)
    return Region(program, sides, *geometry.window(sides, 2, Fraction(1, 10)))
