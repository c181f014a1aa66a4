"""A run as one self-contained HTML file."""

from html import escape

from solvers.core.notation import Message
from solvers.rendering.html import Html
from solvers.rendering.report import Report
from solvers.rendering.style import Style
from solvers.rendering.stylesheet import stylesheet


def fragment(report: Report, style: Style) -> str:
    html = Html(style.still())
    steps = list(report.steps(True))
    html = html.within(steps[0]) if steps else html

    def section(key: str, body: str) -> str:
        return f"<h2>{html.write(Message(key))}</h2>{body}" if body else ""

    return (
        f'<article class="pivotlab report" lang="{style.language}"><h1>{html.write(report.title)}</h1>'
        + str(html.blocks([*report.problem, *report.notes]))
        + section("core.setup", str(html.blocks(report.setup)))
        + section("core.steps", str(html.blocks(steps)))
        + section("core.result", str(html.blocks(report.ending)))
        + "</article>"
    )


def write(report: Report, style: Style) -> str:
    return (
        f'<!doctype html>\n<html lang="{style.language}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(Html(style).plain(report.title))}</title><style>{stylesheet()}</style></head>"
        f'<body class="pivotlab"><main>{fragment(report, style)}</main></body></html>\n'
    )
