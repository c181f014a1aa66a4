"""A session's step as the pieces of a page."""

from collections.abc import Sequence
from dataclasses import fields, replace
from hashlib import sha256
from itertools import chain
from typing import Any

from markupsafe import Markup

from app.errors import NotFound
from app.sessions.jobs.replay import SessionSpec, configure, read_move, state_after
from app.sessions.jobs.tabs import Tabs, tabbed
from app.sessions.jobs.trying import asked
from solvers.configured import ConfiguredMethod
from solvers.core.figures import Figure
from solvers.core.moves import Standing
from solvers.core.notation import Message
from solvers.core.problem import Problem
from solvers.core.records import open_record
from solvers.core.step import Beside, Block, Notice, Panel, Step
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Table
from solvers.rendering.html import Html
from solvers.rendering.paging import is_aside
from solvers.rendering.retelling import move_name, step_taking
from solvers.rendering.style import Style

LISTED_CANDIDATES = 60


@open_record
class Stage:
    method: Markup
    title: Markup
    plain_title: str
    recap: Markup
    work: Markup
    says: Markup
    picks: bool  # whether there is a move to choose
    candidates: Markup
    extras: Markup  # folded panels, forms and offers
    figures: Markup  # the chosen one
    tabs: Tabs
    graph_first: bool
    ending: Markup
    problem: Markup  # empty where the page holds it
    problem_id: str
    draggable: bool
    changed: bool  # whether a move has changed the problem
    setup: Markup
    done: bool
    has_tableau: bool


def panel(
    spec: SessionSpec, moves: tuple[str, ...], style: Style, number: int, trying: bool = False
) -> Markup:
    """The inside of one that a folded `stage` left out."""
    configured, state = configure(spec), state_after(spec, moves)
    step = configured.method.describe(state)
    style = replace(style, formulas="all")
    step = asked(step) if trying else step
    blocks = [*_extras(configured, state, step, style), *_ending(configured, state)]
    if number >= len(blocks) or not isinstance(found := blocks[number], Panel):
        raise NotFound(Message("server.no-page"))
    return Html(style).within(step).blocks(found.blocks)


def stage(
    spec: SessionSpec,
    moves: tuple[str, ...],
    style: Style,
    coming: str | None = None,
    figure: str = "",
    trying: bool = False,
    folded: bool = False,
    held: str = "",
) -> Stage:
    """`coming` is the move that the route makes from the step, where it goes on.

    `folded` leaves out the inside of closed panels, which a page's script fetches when one is opened.
    `held` is the `problem_id` of the page that this one replaces.
    """
    configured, state = configure(spec), state_after(spec, moves)
    step = step_taking(configured.method, state, read_move(configured, coming) if coming else None)
    given, style = style, replace(style, formulas="folded" if folded else "all")
    html, changed = Html(style).within(step), configured.method.changed_problem(state)
    step = asked(step) if trying else step
    drawn, tabs = tabbed(step.figures, figure, html)
    problem, card = (
        changed or configured.stated,
        problem_id(spec, given, bool(drawn), moves if changed else ()),
    )
    extras, ending = _extras(configured, state, step, style), _ending(configured, state)
    candidates = step.pick.candidates[:LISTED_CANDIDATES] if step.pick and style.interactive else ()

    def foldable(blocks: Sequence[Block], first: int) -> Markup:
        return html.folded(blocks, first) if folded else html.blocks(blocks)

    return Stage(
        method=html.value(configured.entry.title),
        title=html.value(step.title),
        plain_title=html.plain(step.title),
        recap=html.blocks([*_own_move(spec, moves, trying), *step.recap]),
        work=html.blocks([block for block in step.blocks if not is_aside(block)]),
        says=html.blocks(step.says),
        picks=step.pick is not None,
        candidates=Markup("".join([html.move_button(move, html.write(label)) for label, move in candidates])),
        extras=foldable(extras, 0),
        figures=html.blocks(drawn),
        tabs=tabs,
        graph_first=bool(drawn) and step.figures[0].kind in ("diagram", "tree"),
        ending=foldable(ending, len(extras)),
        problem=Markup() if card == held else _card(problem, given, bool(drawn)),
        problem_id=card,
        draggable=problem.draggable,
        changed=changed is not None,
        setup=html.blocks(() if moves else configured.method.setup(configured.first)),
        done=not configured.method.choices(state),
        has_tableau=any(map(_has_tableau, step.blocks)),
    )


def _extras(configured: ConfiguredMethod, state: Any, step: Step, style: Style) -> list[Block]:
    return [*filter(is_aside, step.blocks), configured.explaining(state, step, style)]


def _ending(configured: ConfiguredMethod, state: Any) -> list[Block]:
    return [] if configured.method.choices(state) else configured.ending(configured.method.result(state))


def problem_id(spec: SessionSpec, style: Style, beside_figures: bool, changes: tuple[str, ...] = ()) -> str:
    """The same for two steps that show the same card."""
    made_of = (*vars(spec).values(), *vars(style).values(), beside_figures, changes)
    return f"problem-{sha256(repr(made_of).encode()).hexdigest()[:16]}"


def _card(problem: Problem, style: Style, beside_figures: bool) -> Markup:
    given = problem.show()
    if beside_figures and any(isinstance(block, Figure) for block in given):
        given = [Panel(Message("page.as-given"), given)]
    return Html(style).blocks([*given, *problem.notes])


def _has_tableau(block: Block) -> bool:
    match block:
        case Panel(aside=False) | Step():
            return any(map(_has_tableau, block.blocks))
        case Beside():
            return any(map(_has_tableau, chain(*block.groups)))
    return isinstance(block, TableauView) or (isinstance(block, Table) and "tableau" in block.look)


def figures(spec: SessionSpec, moves: tuple[str, ...], style: Style, figure: str = "") -> Markup:
    """What a slider previews."""
    method, state = configure(spec).method, state_after(spec, moves)
    html = Html(style.still())
    return html.blocks(tabbed(method.draw(state), figure, html)[0])


def move_names(
    spec: SessionSpec, _: tuple[str, ...], style: Style, paths: Sequence[tuple[str, ...]]
) -> list[Markup]:
    """The last move of each path."""
    configured, names = configure(spec), []
    for *before, last in paths:
        step = configured.method.describe(state_after(spec, tuple(before)))
        move = read_move(configured, last)
        named = move_name(step, move) if fields(move) else step.title
        names.append(Html(style).within(step).value(named))
    return names


def _own_move(spec: SessionSpec, moves: tuple[str, ...], trying: bool) -> list[Block]:
    """A remark on the last move, where it was not the rule's or the reader is trying to find those."""
    if not moves:
        return []
    configured = configure(spec)
    move = read_move(configured, moves[-1])
    if move.kind == "iterate":  # judging one would repeat a whole line search
        return []
    before = state_after(spec, moves[:-1])
    if not trying and move in configured.method.choices(before)[:1]:
        return []
    verdict = configured.method.judge(before, move)
    if trying and verdict.standing is Standing.BY_RULE and (step := configured.method.describe(before)).pick:
        return [Notice(Message("page.by-rule", move=move_name(step, move)), "good")]
    if verdict.reason is None or verdict.standing not in (Standing.LEGAL, Standing.UNWISE):
        return []
    return [
        Notice(Message("page.forced", reason=verdict.reason))
        if verdict.standing is Standing.UNWISE
        else verdict.reason
    ]
