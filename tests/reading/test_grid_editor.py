from playwright.sync_api import expect

from solvers.reading import read_problem
from tests.reading.samples import mathematics


def test_grid_writes_the_problem_and_can_put_the_old_one_back(server, page):
    page.goto(server)
    problem, grid = page.locator("textarea#problem"), page.locator("#grid-editor")
    problem.fill("max y")
    grid.locator("summary").click()

    def box(label):
        return grid.get_by_label(label, exact=True)

    box("Variable 2").fill("e1")
    box("Objective, Variable 1").fill("3")
    box("Objective, Variable 1").press("Enter")
    page.keyboard.type("-1/2")
    box("Objective, Variable 2").fill("2")
    box("Constraint 1, Variable 2").fill("0,5")
    box("Constraint 1, Relation").select_option(">=")
    box("Constraint 1, Right side").fill("−４")
    box("Sign, Variable 1").select_option("free")
    box("Type, Variable 2").select_option("integer")
    meant = read_problem('max 3x1 + 2"e1"; -x1/2 + "e1"/2 >= -4; x1 free; "e1" integer')
    written = problem.input_value()
    assert mathematics(read_problem(written)) == mathematics(meant)

    box("Constraint 1, Right side").fill("1,000")
    expect(box("Constraint 1, Right side")).to_have_attribute("aria-invalid", "true")
    expect(problem).to_have_value(written)

    grid.get_by_role("button").click()
    expect(problem).to_have_value("max y")
