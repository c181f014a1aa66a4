import pytest

from solvers.core.errors import BadProblem
from solvers.reading import read_problem
from solvers.rendering.layouts import LAYOUTS
from tests.check.papers import typed, views_of
from tests.support import check_run, play

PROBLEMS = {
    "max": ("max 2x1 + 3x2\nx1 + 2x2 <= 8\n4x1 <= 16\n4x2 <= 12", 14),
    "min": ("min -2x1 - 3x2\nx1 + 2x2 <= 8\n4x1 <= 16\n4x2 <= 12", -14),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("sense", PROBLEMS)
def test_a_run_starts_from_the_pasted_numbers(layout, sense):
    problem, optimum = PROBLEMS[sense]
    middle = views_of(problem)[1]
    game, run = play(f"{sense}\n" + typed([middle], layout, "\t", "numbered"), first_basis="unit")
    first = game.method.describe(game.first).data
    assert (first["rows"], first["rhs"], first["reduced_costs"]) == (middle.rows, middle.rhs, middle.reduced)
    assert (first["basis"], first["objective"], run.result.objective) == (
        ["x3", "x4", "x2"],
        middle.objective,
        optimum,
    )
    assert read_problem(game.problem.spell()).spell() == game.problem.spell()
    check_run(game, run)


def test_a_big_m_tableau_keeps_its_optimum():
    problem = "min z = 4x1 + x2\n3x1 + x2 = 3\n4x1 + 3x2 >= 6\nx1 + 2x2 <= 4"
    pasted = "min\n" + typed(views_of(problem, "big-m")[1:2], "winston")
    assert play(pasted)[1].result.objective == play(problem)[1].result.objective


def test_a_basic_column_must_be_a_unit_vector():
    with pytest.raises(BadProblem) as refusal:
        read_problem("basis,x1,s1,rhs\nz,-1,0,0\ns1,1,2,4")
    assert (refusal.value.message.key, refusal.value.line) == ("check.start.no-unit-column", 3)


def test_a_matrix_with_a_node_called_z_is_still_a_graph():
    assert read_problem(",x,y,z\nx,0,1,4\ny,1,0,2\nz,4,2,0").kind == "graph"


def test_the_home_page_opens_it_as_a_session(server, page):
    page.goto(server)
    page.fill("#problem", typed(views_of(PROBLEMS["max"][0])[1:2], "taha", "\t"))
    page.wait_for_selector("#understood .t-pasted")
    page.click("#start")
    page.wait_for_url("**/s/*/0")
    assert page.inner_text("h1").replace(" ", "") == "x1enters,s1leaves"
