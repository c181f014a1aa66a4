import random
from dataclasses import replace
from fractions import Fraction as F
from itertools import product

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

from solvers.core.errors import BadProblem, TooLarge
from solvers.core.moves import Advance
from solvers.core.run import finish
from solvers.methods.linear.cutting.state import AddPattern
from solvers.recognition import read_problem
from tests.support import check_run, play

LUMBER = """cutting stock
stock 9 cost 5
stock 14 cost 9
stock 16 cost 10
piece 4 demand 30
piece 5 demand 20
piece 7 demand 40
"""


def over_all_patterns(problem, whole):
    columns, costs = [], []
    for stock in problem.stocks:
        for counts in product(*(range(stock.length // piece.length + 1) for piece in problem.pieces)):
            if sum(n * piece.length for n, piece in zip(counts, problem.pieces, strict=True)) <= stock.length:
                columns.append(counts)
                costs.append(float(stock.cost))
    demands = LinearConstraint(np.array(columns).T, problem.demands)
    return milp(costs, constraints=demands, integrality=whole, options={"mip_rel_gap": 0}).fun


def random_order(rng):
    stocks = [
        f"stock {n} cost {n // 2 + rng.randint(0, 3)}" for n in rng.sample(range(12, 26), rng.randint(1, 3))
    ]
    sizes = rng.sample(range(3, 13), rng.randint(2, 4))
    pieces = [f"piece {n} demand {rng.randint(n == sizes[0], 30)}" for n in sizes]
    return "\n".join(["cutting stock", *stocks, *pieces])


def test_three_stock_lengths():
    data = check_run(*play(LUMBER))
    assert (data["objective"], data["integer_objective"], data["integer_optimal"]) == ("305", "305", True)


def test_random_orders_agree_with_highs_over_every_pattern():
    rng, searched = random.Random(4), 0
    for number in range(24):
        configured, run = play(text := random_order(rng))
        result = run.result
        assert float(result.objective) == pytest.approx(over_all_patterns(configured.problem, 0)), text
        assert float(result.extras["integer_objective"]) == pytest.approx(
            over_all_patterns(configured.problem, 1)
        ), text
        assert all(bound <= result.objective <= cost for cost, bound in run.last.rounds), text
        assert result.extras["integer_optimal"], text
        assert configured.verified(result), text
        searched += result.certificate.tree is not None
        if number < 3:
            check_run(configured, run, ("en", "zh", "ja")[number % 3])
    assert searched > 5


def test_a_piece_longer_than_every_bar():
    assert check_run(*play("cutting stock\nstock 5\npiece 6 demand 1"))["status"] == "infeasible"


def test_a_students_patterns_are_judged():
    configured, _ = play(LUMBER)
    tried = {
        AddPattern(F(9), "5, 4"): None,
        AddPattern(F(9), "7 + 4"): "does-not-fit",
        AddPattern(F(9), "2x4"): "known-pattern",
        AddPattern(F(9), "5"): "no-gain",
        AddPattern(F(16), "2*4 + 7"): "no-gain",
        AddPattern(F(14), "2*5 + 4"): "not-best-pattern",
        AddPattern(F(10), "4"): "no-such-pattern",
        AddPattern(F(9), "4 + six"): "no-such-pattern",
        Advance(): "stopped-early",
    }
    assert {move: configured.method.judge(configured.first, move).mistake for move in tried} == tried


def test_wrong_prices_choose_the_next_pattern_and_the_run_still_ends():
    configured, _ = play(LUMBER)
    theirs = configured.method.adopt(configured.first, {"price|7": F(50), "price|4": F(-1)})
    assert "2*7" in configured.method.choices(theirs)[0].pieces
    assert finish(configured.method, theirs).result.objective == 305


def test_the_certificate_can_fail():
    configured, run = play("cutting stock\nstock 10 cost 6\nstock 13 cost 7\npiece 6 demand 3")
    result, proof = run.result, run.result.certificate
    assert (result.objective, result.extras["integer_objective"]) == (F(21, 2), 13)
    for change in ({"prices": [F(4)]}, {"tree": None}, {"whole": proof.whole[:1]}, {"whole": proof.linear}):
        assert not configured.verified(replace(result, certificate=replace(proof, **change)))
    assert not configured.verified(replace(result, extras={**result.extras, "integer_objective": F(12)}))


@pytest.mark.parametrize(
    "text",
    [
        "Cutting Stock:\r\nStock: length = 9.5, cost = $5\r\npiece 4 x 10  # legs\r\npiece 4 demand 20",
        "cutting stock,,\nstock,9.5,5\npiece,4,30",
        'cutting stock\nstock ,"9,5",5\npiece , 4,30',
        "cutting stock\nstock;9,5;5\npiece\t4\t30",
        "cutting stock problem\nroll cost 5 width 19/2\norder quantity 30 size 4",
    ],
)
def test_spellings(text):
    plain = "cutting stock\nstock 19/2 cost 5\npiece 4 demand 30\n"
    assert read_problem(text).spell() == plain == read_problem(plain).spell()


@pytest.mark.parametrize(
    ("lines", "key", "place"),
    [
        ("stock 9\nplank 4", "read.line", (3, 1)),
        ("stock 9 cost 5 limit 3\npiece 4 demand 1", "read.stock", (2, 16)),
        ("stock 9\npiece 4", "no-demand", (3, 8)),
        ("stock 9\npiece 4 demand 1.5", "not-whole", (3, 16)),
        ("stock -9\npiece 4 demand 1", "read.length", (2, 7)),
        ("stock 9 cost 0\npiece 4 demand 1", "read.cost", (2, 14)),
        ("stock 9 cost 1\nstock 8\npiece 4 demand 1", "some-costs", (3, 7)),
        ("stock 9\nstock 9\npiece 4 demand 1", "same-stock", (3, 7)),
        ("stock 9\npiece 4 demand 0", "no-pieces", (1, 1)),
        ("piece 4 demand 1", "no-stock", (1, 1)),
    ],
)
def test_bad_text_is_refused_at_its_place(lines, key, place):
    with pytest.raises(BadProblem, match=key) as refusal:
        read_problem(f"cutting stock\n{lines}")
    assert (refusal.value.line, refusal.value.column) == place


def test_lengths_too_fine_are_past_the_limit():
    with pytest.raises(TooLarge):
        read_problem("cutting stock\nstock 100\npiece 3.00001 demand 1\npiece 7 demand 1")


def test_a_note_tells_of_names_that_are_not_shown():
    notes = read_problem("cutting stock\nstock length 20\nname,length,demand\nleg,5,7\ntop,15,20").notes
    assert [note.values["names"] for note in notes if note.key == "cutting.read.names"] == [("leg", "top")]
