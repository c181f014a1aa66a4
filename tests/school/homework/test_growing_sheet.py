"""An answer's page is sent without the steps that it holds already, and must add up to the whole sheet."""

import re

import pytest
from lxml import html

from app.exercises.jobs import Reveal, page_of
from solvers.grading.exercise import Exercise
from solvers.grading.questions import Question
from solvers.rendering.style import Style
from tests.grading.students import guess_through, right_fields, work_through
from tests.school.school import SMALL, Homework

STYLE, OPEN = Style(interactive=True), Reveal(feedback=True, solution=False, editable=True, guarded=True)
QUESTIONS = {
    "simplex": {"generate": "linear variables=2 constraints=3 pivots=2"},
    "two phases": {"problem": "min 2x + 3y; x + y >= 4; x + 3y >= 6", "method": "two-phase"},
    "transportation": {"generate": "transportation"},
    "shortest path": {"problem": "graph\nA B 4\nA C 1\nC B 2\nB D 1\nC D 6", "method": "dijkstra"},
}


def swapped(old, new):
    """What htmx makes of a page and its replacement."""
    page = html.fromstring(f"<div>{new}</div>")
    for hole in page.xpath("//*[@hx-preserve]"):
        hole.getparent().replace(hole, old.get_element_by_id(hole.get("id")))
    return page


def parts_of(page):
    return [
        re.sub(r"\s+", " ", html.tostring(part, with_tail=False).decode())
        for part in page.find_class("sheet-part")
    ]


def slipped_once(instance):
    slips = ["17"]

    def spoil(exercise, fields):
        late = exercise.asking == "fill" and len(exercise.answers) > 1
        return fields | {next(iter(fields)): slips.pop()} if late and slips else fields

    return work_through(instance, spoil)


def guessed_late(instance):
    """A guess changes what is said of the steps before it."""
    answers = work_through(instance)[:2]
    while (exercise := Exercise.of(instance, answers)).asking and len(answers) < 20:
        fields = right_fields(instance, answers)
        answers.append(
            exercise.read_answer(
                dict.fromkeys(fields, "7") if exercise.asking == "fill" else fields, STYLE, True
            )
        )
    return answers


@pytest.mark.parametrize(
    "student",
    [
        work_through,
        slipped_once,
        guessed_late,
        lambda instance: guess_through(instance, lambda *_: 1, most=8),
    ],
)
@pytest.mark.parametrize("name", QUESTIONS)
def test_the_pieces_add_up_to_the_whole_history(name, student):
    instance = Question.from_data({"kind": "working", **QUESTIONS[name]}).instantiate(1)
    answers, shown, held = student(instance), None, ""
    for count in range(len(answers) + 1):
        exercise = Exercise.of(instance, answers[:count])
        page = page_of(exercise, OPEN, STYLE, {}, held)
        shown, held = swapped(shown, page.history), page.held
        assert parts_of(shown) == parts_of(swapped(None, page_of(exercise, OPEN, STYLE, {}).history))


def test_only_a_page_that_looks_the_same_keeps_its_steps(course):
    homework, student = Homework(course, SMALL), course.student()
    homework.start(student)
    page = student.get(path := f"{homework.work_path}/1/1").text

    def answer(query=""):
        work, held = homework.work(student), re.search('name="held" value="(.*?)"', page)[1]
        fields = right_fields(work.instance, work.answers) | {
            "at": work.revision,
            "held": held,
            "csrf": student.csrf,
        }
        return student.http.post(path + query, data=fields, headers={"HX-Request": "true"}).text

    for _ in range(3):
        page = answer()
        assert "hx-preserve" in page
    assert "Step 0" not in page
    page = answer("?layout=taha")
    assert "hx-preserve" not in page and "Step 0" in page


def test_the_bar_and_the_heading_come_again_only_when_the_question_ends(course):
    homework, student = Homework(course, SMALL), course.student()
    homework.start(student)
    student.get(path := f"{homework.work_path}/1/1")
    sent = []
    while not (work := homework.work(student)).finished:
        fields = right_fields(work.instance, work.answers) | {"at": work.revision, "csrf": student.csrf}
        answer = student.http.post(path, data=fields, headers={"HX-Request": "true"})
        sent.append((answer.headers.get("hx-retarget"), "sheet-bar" in answer.text))
    assert set(sent[:-1]) == {("#steps", False)} and sent[-1] == (None, True)
