"""For every method: a question says what it wants, and neither it nor the history gives an answer away."""

from dataclasses import replace
from fractions import Fraction

import pytest

from app.exercises import jobs
from solvers.configured import ConfiguredMethod
from solvers.core.asking import DERIVED, TELLING, Telling, tableau_of
from solvers.core.figures import Diagram
from solvers.core.notation import Message
from solvers.core.tables import Cell, SharedTable, Table, table
from solvers.grading import concealing, planting, working_view
from solvers.grading.exercise import Exercise
from solvers.grading.inputs import Feedback
from solvers.grading.naming import cell_names
from solvers.grading.position import Preface
from solvers.rendering.html import Html
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.style import Style
from solvers.rendering.text_writer import plain
from tests.grading.gallery import ASKED_EXAMPLES, instance_of
from tests.grading.students import work_through

STYLE = Style(interactive=True)
GIVEAWAYS = {TELLING, "best", "entering", "leaving", "pivot", "right", "wrong", "carried"}


def cells_of(blocks):
    return [cell for block in blocks if isinstance(block, Table) for cell in block.cells()]


def first_fills(name):
    """The working at the first question of each sort."""
    working, seen = Exercise.of(instance_of(name), []).working, set()
    for asked in planting.follow(working):
        sort = working.step.question and working.step.question.key
        if asked == "fill" and sort not in seen:
            seen.add(sort)
            yield working.fork()


@pytest.mark.parametrize("name", ASKED_EXAMPLES)
def test_no_question_shows_a_mark_a_working_or_a_note_that_tells(name):
    instance = instance_of(name)
    answers = work_through(instance)
    for count in range(len(answers)):
        exercise = Exercise.of(instance, answers[:count])
        question = exercise.questions(STYLE, {})[0]
        assert question.title.key != "grading.ask.fill"
        for cell in cells_of(question.blocks):
            assert not GIVEAWAYS.intersection(cell.marks)
            assert "asked" in cell.marks or cell.why is None
            assert exercise.asking == "pick" or DERIVED not in cell.marks
        for figure in (block for block in question.blocks if isinstance(block, Diagram)):
            assert not any(link.role == "best" for link in figure.links)
            assert not any(isinstance(node.note, Telling) for node in figure.nodes)
    history = [
        block
        for part in Exercise.of(instance, answers).history(STYLE, Feedback.NONE)
        for block in part.blocks
    ]
    assert not any(
        cell.why or {TELLING, "best", "right"}.intersection(cell.marks) for cell in cells_of(history)
    )


@pytest.mark.parametrize("name", ASKED_EXAMPLES)
def test_nothing_beside_the_boxes_depends_on_what_belongs_in_them(name):
    """A cell that changes when the method takes on another answer has been worked out from that answer."""

    def in_sight(step):
        blocks = [*concealing.given(step, STYLE), *concealing.boxes(step, STYLE, {})]
        return [(cell.value, cell.badge) for cell in cells_of(blocks)]

    for working in first_fills(name):
        step, right = working.step, working.position.answers
        if tableau_of(step) or isinstance(working.position, Preface):
            continue
        for key in list(right)[:6]:
            other = working.position.at(working.method.adopt(working.state, right | {key: right[key] + 1}))
            if other.answers.keys() == right.keys():
                assert in_sight(other.step) == in_sight(step), key


@pytest.mark.parametrize("name", ASKED_EXAMPLES)
def test_the_history_holds_the_numbers_as_written_and_every_box_has_its_own_name(name):
    for working in first_fills(name):
        right = working.position.answers
        names = [plain(cell_names(working.step)[key]) for key in right]
        assert len(set(names)) == len(names)
        written = dict.fromkeys(right, Fraction(-777))
        working.fill(written)
        steps = working_view.steps_so_far(working, STYLE, Feedback.NONE, asking=False)
        blocks = [block for index, some, _ in steps if index == working.parts[-1].step for block in some]
        shown = {cell.key: cell.value for cell in cells_of(blocks) if cell.key in right}
        assert shown == written


def test_a_mark_on_a_heading_hides_its_column_or_its_row():
    hidden = Cell("b", (TELLING,), header=True)
    rows = [
        ["r", 1, 2, 3],
        [replace(hidden, value="s"), 4, 5, 6],
        ["t", Cell(7, span=2), Cell(8, (TELLING,))],
    ]
    shown = concealing.without(table(None, [None, "a", hidden, "c"], rows), [TELLING])
    assert [[(c.value, c.span) for c in row] for row in shown.body] == [
        [("r", 1), (1, 1), (3, 1)],
        [("t", 1), (7, 1), (None, 1)],
    ]
    assert concealing.without(table(None, [None, hidden], [["r", 1]]), [TELLING]) is None


def test_the_endings_on_offer_do_not_tell_which_is_true():
    for method in ("simplex", "sensitivity", "dantzig-wolfe"):
        problems = ("max x + 2y; x + y <= 2; x <= 5; y <= 5", "max x + y; x + y <= 2; x <= 5; y <= 5")
        offered = [
            Exercise.of(jobs.instantiate({"problem": p, "method": method}, 0), []).working.endings.offered
            for p in problems
        ]
        assert offered[0] == offered[1]


def test_a_pick_shows_its_table_once_with_the_feedback_under_it():
    instance = instance_of("simplex.workshop")
    answers = work_through(
        instance, lambda exercise, fields: None if exercise.answers else fields | {"cell.s1|(rhs)": "99"}
    )
    page = jobs.view(instance, answers[:1], jobs.Reveal(True, False, True), STYLE)
    assert (page.history.count("t-tableau"), page.ask.count("t-tableau"), page.ask.count("notice bad")) == (
        0,
        1,
        1,
    )
    assert "t-tableau" in jobs.view(instance, answers[:1], jobs.Reveal(True, False, False), STYLE).history


def test_a_question_states_the_options_that_it_rests_on():
    told = Exercise.of(instance_of("sensitivity.more-clay"), []).given()
    assert any("Changes: rhs clay = 24" in plain(block) for block in told if isinstance(block, Message))


def test_feedback_quotes_numbers_with_the_signs_of_the_layout():
    instance, style = jobs.instantiate({"problem": "max 2x + 3y; x + y <= 4"}, 0), Style(layout="chinese")
    answers = work_through(
        instance, lambda exercise, fields: None if exercise.answers else fields | {"cell.(z)|x": "5"}, style
    )
    history = jobs.view(instance, answers, jobs.Reveal(True, False, False), style).history
    assert "5 should be 2." in history.striptags()


def boxes_of(costs, layout, typed=None):
    configured = ConfiguredMethod.read(f"max {costs}; x + 2y <= 8; 3x <= 10", "simplex")
    style = Style(layout=layout, interactive=True)
    step = configured.method.describe(configured.first)
    return str(Html(style).blocks(concealing.boxes(step, style, typed or {})))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_shared_boxes_are_those_that_a_student_would_get_alone(layout):
    for costs in ("71x + 3y", "83x + 3y"):
        assert 'value="59"' in boxes_of(costs, layout, {"cell.s1|x": "59"})
        assert boxes_of(costs, layout) == boxes_of(costs, layout, {"unasked": ""})
        assert (costs[:2] in boxes_of(costs, layout)) == (layout == "chinese")


def test_a_changed_copy_of_a_shared_table_is_written_afresh():
    shared, html = SharedTable("First", [], [[Cell(1)]]), Html(STYLE)
    assert "First" in html.block(shared) and "Second" in html.block(replace(shared, caption="Second"))
