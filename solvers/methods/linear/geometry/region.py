"""The feasible region of a program in two variables, as shapes for a plot."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from solvers.core.figures import XY, Area, Curve, Dot, Plot
from solvers.core.moves import Move
from solvers.core.notation import RELATION_SIGNS, Formula, Message, Point, Value, Var, weighted
from solvers.core.numbers import ZERO
from solvers.core.problem import kept_with_problem
from solvers.core.scratch import Scratch
from solvers.methods.linear.geometry import halfspaces as geometry
from solvers.methods.linear.geometry.halfspaces import Halfspace, Vector, Whole
from solvers.methods.linear.parts import Constraint, Objective
from solvers.methods.linear.program import LinearProgram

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
        return not self._polygon

    @cached_property
    def _polygon(self) -> list[Whole]:
        return self._clip(self.sides)

    @cached_property
    def _window(self) -> list[Whole]:
        left, bottom, right, top, common = geometry.whole((*self.low, *self.high))
        corners = ((left, bottom), (right, bottom), (right, top), (left, top))
        return [geometry.lowest((x, y, common)) for x, y in corners]

    @cached_property
    def _ranges(self) -> tuple[XY, XY]:
        (left, bottom), (right, top) = floats(self.low), floats(self.high)
        return (left, right), (bottom, top)

    @cached_property
    def _scratch(self) -> Scratch:
        return Scratch()

    def vector(self, point: Mapping[str, Fraction]) -> Vector:
        across, up = self.program.own_variables
        return point[across], point[up]

    def including(self, points: Iterable[Vector]) -> "Region":
        """The same region in a window that also holds these points."""
        low, high = list(self.low), list(self.high)
        (left, right), (bottom, top) = self._ranges
        for point in points:
            x, y = floats(point)
            if left < x < right and bottom < y < top:  # rounding keeps the order, so this is no guess
                continue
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
        return [*map(geometry.vector, self._clip(sides))]

    def _clip(self, sides: Iterable[Halfspace]) -> list[Whole]:
        polygon = self._window
        for side in sides:
            polygon = _cut(polygon, side, whole_side=True)
        return polygon

    def line(self, side: Halfspace, role: str, label: "Value | None" = None, row: str = "") -> list[Shape]:
        """A halfplane's boundary across the window."""
        ends = _floats(_cut(self._window, side, whole_side=False)) if any(side.plane[:-1]) else []
        return [Curve([min(ends), max(ends)], role, label, row=row)] if len(ends) > 1 else []

    def fill(self, sides: Iterable[Halfspace], role: str = "region") -> list[Shape]:
        """A polygon, a segment, a point or nothing."""
        return _filled(self._clip(sides), role)

    def boundaries(self, sides: Iterable[Halfspace], role: str = "constraint") -> list[Shape]:
        shapes: list[Shape] = []
        seen: set[Whole] = set()
        labelled: set[str] = set()
        for side in sides:
            row = side.source
            if row and (numbers := geometry.whole((*side.normal, side.level))) not in seen:
                seen |= {numbers, (*[-number for number in numbers[:-1]], numbers[-1])}
                plain = set(row.coefficients) <= set(self.program.own_variables)
                text = (
                    Formula(weighted(row.coefficients), RELATION_SIGNS[row.relation], row.rhs)
                    if plain
                    else row.name
                )
                shapes += self.line(side, role, None if row.name in labelled else text, row.name)
                labelled.add(row.name)
        return shapes

    @cached_property
    def background(self) -> list[Shape]:
        """The region and its labelled constraints. An empty one shows each constraint's own side."""
        region = _filled(self._polygon, "region")
        if not region:
            signs = geometry.sign_halfspaces(self.program)
            region = [s for side in self.sides if side.source for s in self.fill([side, *signs], "halfplane")]
        return region + self.boundaries(self.sides)

    def level_set(self, level: Fraction, objective: Objective | None = None) -> Halfspace | None:
        """The points at least as good as `level`; None where the objective is constant or has |…|."""
        goal, names = objective or self.program.objective, self.program.own_variables
        if not goal.coefficients or not set(goal.coefficients) <= set(names):
            return None
        normal = tuple([goal.coefficients.get(name, ZERO) for name in names])
        side = Halfspace(normal, level - goal.constant if goal.constant else level)
        return opposite(side) if goal.sense == "max" else side

    def level_sides(self, level: Fraction) -> list[Halfspace]:
        """`level_set`, for any objective: one with |…| has several sides."""
        goal = self.program.objective
        row = Constraint(
            goal.name, goal.coefficients, ">=" if goal.sense == "max" else "<=", level - goal.constant
        )
        return [*geometry.constraint_halfspaces(self.program, row)] if goal.coefficients else []

    def outline(self, sides: Sequence[Halfspace], role: str, label: "Value | None" = None) -> list[Shape]:
        """The boundary of what lies in all the halfplanes. Its first edge has the label."""
        polygon = self._clip(sides)
        edges = [_floats(_cut(polygon, side, whole_side=False)) for side in sides if any(side.normal)]
        drawn = dict.fromkeys((min(ends), max(ends)) for ends in edges if len(ends) > 1)
        return [Curve(list(ends), role, None if place else label) for place, ends in enumerate(drawn)]

    def objective_line(self, level: Fraction, role: str = "objective") -> list[Shape]:
        label = Formula(Var(self.program.objective.name), "=", level)
        side = self.level_set(level)
        return self.line(side, role, label) if side else self.outline(self.level_sides(level), role, label)

    def optimal_set(self, level: Fraction) -> list[Shape]:
        """The optimal edge or ray, where there is more than a point."""
        best = self._polygon if (sides := self.level_sides(level)) else []
        for side in sides:
            best = _cut(best, side, whole_side=True)
        return _filled(best, "optimum") if len(best) == 2 or (len(best) > 2 and len(sides) > 1) else []

    def ray(self, start: Vector, direction: Vector) -> list[Shape]:
        walls = zip(start, direction, self.low, self.high, strict=True)
        length = min(((high if way > 0 else low) - at) / way for at, way, low, high in walls if way)
        end = tuple(at + way * length * Fraction(9, 10) for at, way in zip(start, direction, strict=True))
        return [Curve([floats(start), floats(end)], "ray", arrows=True)]

    def dots(self, roles: Mapping[Vector, str], moves: Mapping[Vector, Move] | None = None) -> list[Shape]:
        """Every corner, and the points in `roles` and `moves`, labelled exactly."""
        # The corners come first at every step, so that their labels keep their places.
        dots = dict(self._corner_dots)
        for point, move in (moves or {}).items():
            dot = dots.get(key := geometry.whole(point)) or _dot(point, "infeasible")
            dots[key] = Dot(dot.at, dot.role, dot.label, move)
        for point, role in roles.items():
            dot = dots.get(key := geometry.whole(point)) or _dot(point, role)
            dots[key] = Dot(dot.at, role, dot.label, dot.move)
        return list(dots.values())

    def holds(self, point: Vector) -> bool:
        return geometry.whole(point) in self._corner_dots or geometry.inside(self.sides, point)

    @cached_property
    def _corner_dots(self) -> dict[Whole, Dot]:
        return {geometry.whole(point): _dot(point, "vertex") for point in self.corners}

    def plot(
        self, shapes: Sequence[Shape], title: "Value | None" = None, slacks: tuple[tuple[str, str], ...] = ()
    ) -> Plot:
        across, up = self.program.own_variables
        title = title or Message("geometry.empty-region" if self.empty else "geometry.region")
        return Plot(title, *self._ranges, Var(across), Var(up), shapes, slacks=slacks, scratch=self._scratch)


def _cut(polygon: Sequence[Whole], side: Halfspace, whole_side: bool) -> list[Whole]:
    """The corners, in order, of the part of a polygon that lies in a halfplane, or else on its boundary."""
    (a, b, c), kept = side.plane, []
    p, q, r = polygon[-1] if polygon else (0, 0, 0)
    last_room = a * p + b * q + c * r
    for x, y, w in polygon:
        if (room := a * x + b * y + c * w) * last_room < 0:
            kept.append(
                geometry.lowest(
                    (room * p - last_room * x, room * q - last_room * y, room * r - last_room * w)
                )
            )
        if room == 0 or (room > 0 and whole_side):
            kept.append((x, y, w))
        p, q, r, last_room = x, y, w, room
    return list(dict.fromkeys(kept))


def _floats(points: Iterable[Whole]) -> list[XY]:
    return [(x / common, y / common) for x, y, common in points]


def _filled(polygon: Sequence[Whole], role: str) -> list[Shape]:
    corners = _floats(polygon)
    if len(corners) > 2:
        return [Area(corners, role)]
    return [Curve(corners, role)] if len(corners) == 2 else [Dot(point, role) for point in corners]


def _dot(point: Vector, role: str) -> Dot:
    return Dot(floats(point), role, Point(point))


def opposite(side: Halfspace) -> Halfspace:
    return Halfspace(tuple(-value for value in side.normal), -side.level, side.source)


def floats(point: Vector) -> XY:
    (a, b), (c, d) = point[0].as_integer_ratio(), point[1].as_integer_ratio()
    return a / b, c / d


@kept_with_problem
def region_of(program: LinearProgram) -> Region | None:
    """None where the program cannot be drawn in the plane."""
    if not geometry.drawable(program, 2, DRAWN_ROWS):
        return None
    sides = geometry.halfspaces(program)
    region = Region(program, sides, *geometry.window(sides, 2, Fraction(1, 10)))
    return region.including(geometry.candidates(program)) if geometry.bends(program) else region
