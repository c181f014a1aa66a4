"""A plot's geometry and labels, against plain arithmetic."""

import math
import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import pytest
from scipy.optimize import linprog

from app.sessions.jobs.replay import spec_of, spell_move
from app.sessions.jobs.stage import figures
from solvers.methods.linear.geometry.halfspaces import halfspaces, window
from solvers.methods.linear.geometry.region import region_of
from solvers.recognition import read_problem
from solvers.rendering import svg
from solvers.rendering.style import Style
from solvers.rendering.svg.labels import Labels, Spot, along
from tests.support import play


@pytest.mark.parametrize("seed", range(40))
def test_the_drawn_region_reaches_as_far_as_highs_finds(seed):
    rng = random.Random(seed)
    rows = [[rng.randint(-4, 7), rng.randint(1, 7), rng.randint(-3, 30)] for _ in range(rng.randint(1, 4))]
    region = region_of(read_problem("max x + y\n" + "\n".join(f"{a}/3 x + {b} y <= {c}" for a, b, c in rows)))
    left, sides = [[a / 3, b] for a, b, _ in rows], [c for *_, c in rows]
    window = [(0, float(high)) for high in region.high]
    for way in ((1, 0), (0, 1), (-1, -1), (2, -3), (3, 5)):
        whole, seen = (linprog([-w for w in way], left, sides, bounds=b) for b in ((0, None), window))
        assert region.empty == (whole.status == 2)
        for found, points in ((whole, region.corners), (seen, region.clip(region.sides))):
            if found.status == 0:
                assert max(way[0] * x + way[1] * y for x, y in points) == pytest.approx(-found.fun)


def corners_of(spot, width, height):
    cos, sin = math.cos(spot.angle), math.sin(spot.angle)
    offsets = product((-width / 2, width / 2), (-height / 2, height / 2))
    return [(spot.x + u * cos - v * sin, spot.y + u * sin + v * cos) for u, v in offsets]


def overlap(one, other):
    """Two rectangles are apart exactly when the direction of some edge separates them."""
    gaps = []
    for (spot, *_), turn in product((one, other), (0, math.pi / 2)):
        cos, sin = math.cos(spot.angle + turn), math.sin(spot.angle + turn)
        a, b = ([x * cos + y * sin for x, y in corners_of(*box)] for box in (one, other))
        gaps.append(min(max(a) - min(b), max(b) - min(a)))
    return min(gaps)


@pytest.mark.parametrize("seed", range(10))
def test_crowded_labels_stay_inside_and_never_cover_each_other(seed):
    rng, labels, placed = random.Random(seed), Labels((0, 0), (560, 420)), []
    for _ in range(80):
        line = [(rng.uniform(-100, 660), rng.uniform(-100, 520)) for _ in range(2)]
        spots = along(line, 13) if rng.random() < 0.6 else [Spot(*point) for point in line]
        if spot := labels.place(spots, width := rng.uniform(10, 150), 13):
            placed.append((spot, width, 13))
    assert len(placed) > 30
    assert all(0 <= x <= 560 and 0 <= y <= 420 for box in placed for x, y in corners_of(*box))
    assert max(overlap(*pair) for pair in combinations(placed, 2)) < 2  # the air around a letter


@pytest.mark.parametrize("degrees", range(0, 360, 15))
def test_a_label_leaves_a_line_where_it_can(degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    labels = Labels((0, 0), (560, 420))
    labels.add_line([(280 - 9000 * cos, 210 - 9000 * sin), (280 + 150 * cos, 210 + 150 * sin)])
    on_it, beside = (
        [Spot(280 + far * cos, 210 + far * sin) for far in (-170, 3, 149)],
        Spot(280 - 40 * sin, 210 + 40 * cos),
    )
    assert labels.place([*on_it, beside], 20, 13) == beside


def test_labels_keep_their_places_from_step_to_step():
    text = "max 11x + 10y\n6x + y <= 66\n3x + y <= 36\n2x + y <= 27\nx + 2y <= 36"
    configured, run = play(text, "simplex")
    spec, moves, seen = spec_of(text, configured), tuple(map(spell_move, run.moves)), set()
    for count in range(len(moves) + 1):
        drawn = figures(spec, moves[:count], Style())
        assert "label r-objective" in drawn  # at the crowded optimum too
        seen.add(tuple(re.findall(r'<text class="label r-(?!objective)[^"]+"(.*?)</text>', drawn)))
    assert (len(moves), [len(labels) for labels in seen]) == (4, [10])


@pytest.mark.parametrize("method", ["simplex", "graphical", "branch-and-bound", "gomory"])
def test_a_plot_is_the_same_whatever_was_drawn_before_it(method):
    text = "max 5x + 4y\n6x + 4y <= 25\nx + 2y <= 6\nx + y >= 1"
    run = play(text + "\nx, y integer" * (method in ("branch-and-bound", "gomory")), method)[1]
    plots = [
        plot for step in run.steps(drawn=True) for plot in step.figures if getattr(plot, "scratch", None)
    ]
    assert len(plots) > 1
    rng, styles = random.Random(0), [Style(interactive=True)] * 4 + [Style("ja", decimals=True)]
    for _ in range(40):
        plot, style = rng.choice(plots), rng.choice(styles)
        assert svg.draw(plot, style) == svg.draw(replace(plot, scratch=None), style)


@pytest.mark.parametrize("seed", range(40))
def test_the_window_has_more_room_just_where_the_region_has_no_end(seed):
    rng = random.Random(seed)
    names, size = "abc"[: 2 + seed % 2], rng.randint(1, 5)
    left = [[rng.choice([-2, -1, 0, 1, 3]) for _ in names] for _ in range(size)]
    rows = (" ".join(f"{a:+} {name}" for a, name in zip(row, names, strict=True)) + " <= 6" for row in left)
    sides = halfspaces(read_problem("\n".join(["max a", *rows, f"{', '.join(names)} free"])))
    narrow, open_only = (window(sides, len(names), Fraction(margin, 10)) for margin in (1, 4))
    for place, (end, way) in product(range(len(names)), enumerate((1, -1))):
        cost = [way * (other == place) for other in range(len(names))]
        endless = (
            linprog(cost, left, [6] * size, bounds=(None, None), options={"presolve": False}).status == 3
        )
        assert (narrow[end][place] == open_only[end][place]) == endless
