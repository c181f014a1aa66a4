"""A basis from the quick pivots gives the exact answer, and the tableau that plain pivots give."""

import random
from fractions import Fraction
from math import inf

import pytest

import solvers
from solvers.configured import ConfiguredMethod
from solvers.methods.linear.pivoting import float_pivots, sparse_pivots
from solvers.methods.linear.pivoting.mixed_simplex import at_basis
from solvers.methods.linear.pivoting.sparse_equations import solved
from tests.methods.linear.random_programs import highs
from tests.support import check_run, play

FLOATING = {"first-basis": "floating"}


def sparse_program(seed, size=26):
    """Degenerate and with a redundant equation. Some have no point, and some no end."""
    rng = random.Random(seed)
    point = [rng.choice([0, 0, 1, 3]) for _ in range(size)]
    lines = [f"{rng.choice(['max', 'min'])} " + " ".join(f"{rng.randint(-4, 4):+} x{j}" for j in range(size))]
    for row in range(size):
        terms = {j: rng.choice([-2, -1, 1, 1, 2, 7]) for j in {row, *rng.sample(range(size), 3)}}
        relation = "=" if row == 0 else rng.choice(["<=", "<=", ">=", "="])
        side = sum(cell * point[j] for j, cell in terms.items()) + (seed % 4 == 3) * rng.randint(-9, 9)
        lines.append(" ".join(f"{cell:+} x{j}" for j, cell in terms.items()) + f" {relation} {side}")
    bounds = [f"x{j} <= 6" for j in range(size)] if seed % 4 else []
    return "\n".join([*lines, lines[1], *bounds, "x1 free", "x1 >= -2"])


@pytest.fixture(params=[-inf, 1000, inf], ids=["floats", "integers, then floats", "integers"], autouse=True)
def leeway(request, monkeypatch):
    monkeypatch.setattr(sparse_pivots, "LEEWAY", request.param)


def test_every_ending_agrees_with_highs():
    endings = set()
    for seed in range(24):
        configured, run = play(sparse_program(seed))
        status, optimum = highs(configured.problem)
        assert configured.options.text("first-basis") == "floating"
        assert run.result.status == status and configured.verified(run.result)
        if status == "optimal":
            assert float(run.result.objective) == pytest.approx(optimum) and len(run.moves) <= 1
        endings.add(status)
    assert endings == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("seed", range(1, 7))
def test_the_tableau_is_the_one_that_pivots_give(seed):
    configured, run = play(sparse_program(seed, 6), **FLOATING)
    ours = configured.first.tableau
    plain = at_basis(configured.first.form, ours.basis)
    assert ours.values() == plain.values()
    for row, other in zip((*ours.rows, ours.cost), (*plain.rows, plain.cost), strict=True):
        assert [ours.read(row, v) for v in ours.nonbasic] == [plain.read(other, v) for v in ours.nonbasic]
    data = check_run(configured, run)
    assert data["steps"][0]["data"]["basis"] == data["options"]["basis"].split(", ")
    assert data.get("unique") == solvers.solve(sparse_program(seed, 6), rule="bland").to_json().get("unique")


def test_a_rule_that_is_asked_for_is_followed_from_the_slacks():
    told = solvers.solve(sparse_program(1), rule="dantzig").to_json(steps=False)
    assert told["options"] == {"rule": "dantzig", "first-basis": "own-slacks", "basis": ""}
    assert told["step_count"] > 10


def test_a_stored_run_keeps_its_basis_where_rounding_finds_another(monkeypatch):
    configured, run = play(sparse_program(1))
    monkeypatch.setattr(sparse_pivots, "LEEWAY", -inf)
    monkeypatch.setattr(float_pivots, "guess_last_basis", lambda form, *_: form.tableau().basis)
    again = ConfiguredMethod.stored(configured.problem.spell(), "simplex", configured.options.values)
    assert again.first.tableau.basis == configured.first.tableau.basis
    assert again.run().moves == run.moves


def test_a_run_whose_guess_failed_is_stored_as_one_from_the_slacks(monkeypatch):
    monkeypatch.setattr(sparse_pivots, "LEEWAY", -inf)
    monkeypatch.setattr(float_pivots, "guess_last_basis", lambda *_: 1 / 0)
    told = solvers.solve(sparse_program(1)).to_json(steps=False)
    assert (told["status"], told["options"]["first-basis"]) == ("optimal", "own-slacks")


@pytest.mark.parametrize(
    ("text", "optimum"),
    [
        ("max x + 1.00000000000001y; x + y <= 1", "1.00000000000001"),
        ("max x; x <= 1.00000000000001; 2x <= 2; x + y >= 0.5", "1"),
        ("max x + y; 1e-90 x + y <= 1; 1e90 y <= 1; x <= 1", "1" + "0" * 89 + "1/1" + "0" * 90),
    ],
)
def test_exact_pivots_mend_what_rounding_misjudges(text, optimum):
    configured, run = play(text, **FLOATING)
    assert run.result.objective == Fraction(optimum) and configured.verified(run.result)


def test_a_program_on_which_dantzigs_rule_cycles_ends():
    beale = "max 3/4a - 20b + 1/2c - 6d; 1/4a - 8b - c + 9d <= 0; 1/2a - 12b - 1/2c + 3d <= 0; c <= 1"
    assert play(beale, rule="lexicographic", **FLOATING)[1].result.objective == Fraction(5, 4)


def test_dependent_equations_are_refused():
    assert solved([{0: 1, 1: 1, -1: -3}, {0: 1, 1: -1, -1: -1}])[0] in ({0: 1, -1: -2}, {0: -1, -1: 2})
    with pytest.raises(ZeroDivisionError):
        solved([{0: 1, 1: 2, -1: -3}, {0: 2, 1: 4, -1: -1}])
