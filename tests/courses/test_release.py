"""Answers stay hidden until their release."""

import re

from tests.courses.school import MODEL, Homework, local, text_of


def seen_by(student, homework):
    pages = (homework.course.path, homework.work_path, f"{homework.work_path}/1/1", "/account/data")
    return " ".join(text_of(student.get(path)) for path in pages)


def test_marks_and_solutions_wait_for_the_close_and_for_this_students_extension(course):
    homework = Homework(course, MODEL, due=local(600), feedback="close", solutions="close")
    student = course.student()
    homework.do(student, spoil=lambda _: {"text": "max 7x1\nx1 <= 5"})
    hidden = re.compile(r"4321|/ 10|\"points\"|\"mistakes\"")
    assert not hidden.search(seen_by(student, homework))
    course.teacher.post(f"{homework.of(student)}/extension", due=local(900))
    homework.set(due=local(-5))
    assert not hidden.search(seen_by(student, homework))
    course.teacher.post(f"{homework.of(student)}/extension", due="")
    assert len(set(hidden.findall(seen_by(student, homework)))) == 4


def test_solutions_wait_for_the_last_attempt(course):
    homework, student = Homework(course, MODEL, attempts=2, solutions="last-attempt"), course.student()
    homework.do(student, spoil=lambda _: {"text": "max 8x1\nx1 <= 5"})
    homework.start(student, 2)
    assert "Worked solution" not in text_of(student.get(f"{homework.work_path}/1/1"))
    homework.hand_in(student, 2)
    assert "Worked solution" in text_of(student.get(f"{homework.work_path}/1/1"))
