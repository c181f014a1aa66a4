"""A run as text for a terminal."""

from solvers.core.notation import Message
from solvers.rendering.report import Report
from solvers.rendering.style import Style
from solvers.rendering.text import Text


def write(report: Report, style: Style) -> str:
    text = Text(style)
    first = next(iter(report.steps(False)), None)
    around = last = text.within(first) if first else text
    parts = [text.heading(report.title, "="), text.blocks([*report.problem, *report.notes])]
    if first and report.setup:
        parts += [text.heading(Message("core.setup")), around.blocks(report.setup)]
    for number, step in enumerate(report.steps(False)):
        last = around.within(step)
        parts.append(last.step(step, number))
    parts += [text.heading(Message("core.result")), last.blocks(report.ending)]
    return "\n\n".join(filter(None, parts)) + "\n"
