"""Every classic story, rewritten as students would: right in other words, or wrong in one known way."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from solvers.core.tableau_view import REVERSED
from solvers.methods.linear.formulation import classics
from solvers.methods.linear.formulation.big_m import is_huge, read_model
from solvers.methods.linear.formulation.comparison import Comparison
from solvers.methods.linear.formulation.feedback import explain
from solvers.methods.linear.formulation.inequalities import reduce
from solvers.methods.linear.formulation.marking import mark
from solvers.methods.linear.formulation.search import Budget
from solvers.methods.linear.formulation.story import Story
from solvers.methods.linear.parts import Constraint
from solvers.rendering.text_writer import plain
from tests.methods.linear.formulation.rewriting import (
    STORIES,
    best,
    classic,
    disguised,
    plan_in,
    with_bound,
    with_helpers,
    with_rows,
)
from tests.thorough import THOROUGH

each_story = pytest.mark.parametrize(
    ("name", "seed"), [(name, seed) for name in STORIES for seed in range(8 if THOROUGH else 1)]
)


def told_truly(marked, story, own):
    """HiGHS agrees that each plan is allowed by just the side that the feedback says."""
    told = explain(marked, story)
    for _, message in told:
        plan = plan_in(message)
        assert plan is not None, plain(message)
        values = {own_name: plan.get(own_name, Fraction(0)) for own_name in marked.match.names.values()}
        assert plan.keys() <= values.keys()
        in_story = {name: values[own_name] for name, own_name in marked.match.names.items()}
        allowed = (best(own, fixed=values) is not None, best(story.model, fixed=in_story) is not None)
        assert allowed == ((True, False) if plain(message).startswith("Your model") else (False, True)), (
            plain(message)
        )
    return told


@pytest.mark.parametrize("name", STORIES)
def test_each_variant_has_a_best_plan_and_the_same_numbers_in_every_language(name):
    draws = [classics.draw(name, random.Random(seed)) for seed in range(40 if THOROUGH else 3)]
    assert len({model for model, _ in draws}) > len(draws) * 0.8
    for text, wordings in draws:
        model = read_model(text)
        goal = model.objective
        assert best(model, {n: -goal.direction * v for n, v in goal.coefficients.items()})
        for idea in Story.of(model).requirements:
            rest = with_rows(model, [row for row in model.constraints if row.name not in idea.rows])
            assert Comparison(model, rest, Budget()).difference(reduce(rest, rest.variables)), idea.name
        numbers = {language: set(re.findall(r"\d{2,}", words.prompt)) for language, words in wordings.items()}
        assert numbers["en"] == numbers["zh"] == numbers["ja"]
        assert not any("{" in words.prompt for words in wordings.values())
    stories = [classic(name, 0, language) for language in ("en", "zh", "ja")]
    assert len({(tuple(story.meanings), tuple(story.ideas)) for story in stories}) == 1
    assert all(not idea.wording.isascii() for idea in stories[1].requirements)


@each_story
def test_the_same_model_in_other_words_earns_full_marks(name, seed):
    story, rng = classic(name, seed), random.Random(seed)
    first, second = (row for row in story.model.constraints[:2])
    redundant = replace(first, name="again", rhs=first.rhs + (5 if first.relation != ">=" else -1))
    redundant = replace(redundant, relation="<=") if first.relation == "=" else redundant
    for model in (
        story.model,
        with_bound(story.model, 3000),
        with_helpers(story.model, rng),
        with_rows(story.model, [*story.model.constraints, redundant, replace(second, name="twice")]),
    ):
        marked = mark(disguised(model, rng)[0], story)
        assert (marked.score, marked.faults) == (1, ())


@each_story
def test_a_dropped_or_reversed_idea_costs_a_third_once_and_gets_a_true_plan(name, seed):
    story, rng = classic(name, seed), random.Random(seed)
    rows = with_bound(story.model, 3000).constraints
    for idea in story.requirements:
        dropped = [row for row in rows if row.name not in idea.rows]
        turned = [replace(row, relation=REVERSED[row.relation]) for row in rows if row.name in idea.rows]
        for wrong in [dropped] + [[*dropped, *turned]] * (turned[0].relation != "="):
            own, names = disguised(with_rows(story.model, wrong), rng)
            stated = {name: names[name] for name in story.meanings if names[name] in own.variables}
            marked = mark(own, story)
            if marked.match.doubtful:
                marked = mark(own, story, stated)
            assert Fraction(2, 5) <= marked.score <= Fraction(2, 3), idea.name
            assert [fault.idea for fault in marked.faults] == [idea.name]
            ((_, message),) = told_truly(marked, story, own)
            assert idea.wording in plain(message)


@each_story
def test_one_miscopied_number_costs_a_tenth(name, seed):
    story, rng = classic(name, seed), random.Random(seed)
    rows = [row for row in story.model.constraints if row.name in story.idea_of]
    numbers = [
        (row, place)
        for row in rows
        for place, value in [*row.coefficients.items(), ("", row.rhs)]
        if abs(value) > 1 and not is_huge(value)
    ]
    for row, place in numbers if THOROUGH else rng.sample(numbers, min(4, len(numbers))):
        change = rng.choice([Fraction(11, 10), Fraction(9, 10)])
        if story.model.integers.issuperset(row.coefficients):
            change = 1 + rng.choice([1, -1]) / abs(row.coefficients.get(place, row.rhs))
        wrong = Constraint(
            row.name,
            {name: value * change if name == place else value for name, value in row.coefficients.items()},
            row.relation,
            row.rhs if place else row.rhs * change,
        )
        model = with_rows(story.model, [wrong if each is row else each for each in story.model.constraints])
        own, _ = disguised(with_bound(model, 3000), rng)
        marked = mark(own, story)
        if marked.faults:
            assert marked.score == Fraction(9, 10), (wrong, marked.faults)
            told_truly(marked, story, own)
        else:
            # The row is redundant with either number, so HiGHS finds the same extremes.
            for way in (1, -1):
                costs = {name: way * value for name, value in row.coefficients.items()}
                assert best(model, costs) == pytest.approx(best(story.model, costs))


@each_story
def test_one_miscopied_cost_costs_a_tenth(name, seed):
    story, rng = classic(name, seed), random.Random(seed)
    goal = story.model.objective
    place = rng.choice(list(goal.coefficients))
    wrong = replace(
        goal, coefficients={**goal.coefficients, place: goal.coefficients[place] * Fraction(5, 4)}
    )
    marked = mark(disguised(replace(story.model, objectives=(wrong,)), rng)[0], story)
    assert (marked.score, [fault.idea for fault in marked.faults]) == (Fraction(9, 10), ["objective"])


@pytest.mark.parametrize("name", [name for name in STORIES if classic(name).model.integers])
def test_leaving_out_whole_numbers_costs_a_third(name):
    story = classic(name)
    own, _ = disguised(replace(with_bound(story.model, 3000), integers=frozenset()), random.Random(0))
    marked = mark(own, story)
    assert marked.score == Fraction(2, 3)
    assert [fault.kind for fault in marked.faults] == ["integrality"]


@each_story
def test_junk_earns_at_most_a_tenth(name, seed):
    story = classic(name, seed)
    names = [f"x{number}" for number in range(1, len(story.meanings) + 1)]
    total, listed, sense = " + ".join(names), ", ".join(names), story.model.objective.sense
    for text in (
        f"{sense} x; x <= 1",
        f"{sense} {total}; " + "; ".join(f"{each} <= 100" for each in names),
        f"{sense} {total}; " + "; ".join(f"{each} = 0" for each in names),
        f"{sense} {total}; {total} >= 1; {listed} binary",
        f"{sense} {total}; {total} <= -1; {listed} integer",
        f"{sense} {total}; " + "; ".join(f"x1 <= {bound}" for bound in range(2, 60, 3)),
    ):
        assert mark(read_model(text), story).score <= Fraction(1, 10), text


def test_of_many_bounds_on_one_expression_only_the_tightest_counts():
    story = Story.of(read_model("max 3x + 2y; wood: 2x + y <= 30; market: x <= 8"))
    ladder = "; ".join(f"a <= {bound}" for bound in range(2, 12))
    assert mark(read_model(f"max a + b; {ladder}"), story).score == 0
    assert mark(read_model("max 3a + 2b; 2a + b <= 30; a <= 8; a <= 9; a <= 15"), story).score == 1
