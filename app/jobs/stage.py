"""A session's step as the pieces of a page."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from app.jobs.replay import Recipe, game_of, read_move, state_after
from solvers.core.figures import Figure
from solvers.core.moves import Standing
from solvers.core.notation import Message
from solvers.core.run import step_of
from solvers.core.step import Block, MoveForm, Notice, Offer, Panel
from solvers.rendering.html import Html
from solvers.rendering.style import Style

LISTED_CANDIDATES = 60


@dataclass(frozen=True)
class Stage:
    method: Markup
    title: Markup
    plain_title: str
    recap: Markup
    work: Markup
    says: Markup
    question: Markup
    candidates: Sequence[Markup]
    extras: Markup  # folded panels, forms and offers
    figures: Markup
    ending: Markup
    problem: Markup
    setup: Markup
    done: bool


def stage(recipe: Recipe, moves: tuple[str, ...], style: Style) -> Stage:
    game, state = game_of(recipe), state_after(recipe, moves)
    method = game.method
    step = step_of(method, state)
    html = Html(style).within(step)
    done = not method.choices(state)
    extras = [block for block in step.blocks if isinstance(block, Panel | MoveForm | Offer)]
    candidates = step.pick.candidates[:LISTED_CANDIDATES] if step.pick and style.interactive else ()
    given = game.problem.show()
    if step.figures and any(isinstance(block, Figure) for block in given):
        given = [Panel(Message("page.as-given"), given)]
    return Stage(
        method=html.value(game.entry.title),
        title=html.value(step.title),
        plain_title=html.plain(step.title),
        recap=html.blocks([*_own_move(recipe, moves), *step.recap]),
        work=html.blocks(block for block in step.blocks if not isinstance(block, Panel | MoveForm | Offer)),
        says=html.blocks(step.says),
        question=html.value(step.pick.question if step.pick else None),
        candidates=[html.move_button(move, html.write(label)) for label, move in candidates],
        extras=html.blocks(extras),
        figures=html.blocks(step.figures),
        ending=html.blocks(game.ending(method.result(state)) if done else ()),
        problem=Html(style).blocks([*given, *game.problem.notes]),
        setup=html.blocks(() if moves else method.setup(game.first)),
        done=done,
    )


def figures(recipe: Recipe, moves: tuple[str, ...], style: Style) -> Markup:
    """What a slider previews."""
    method, state = game_of(recipe).method, state_after(recipe, moves)
    return Html(style.still()).blocks(method.draw(state))


def _own_move(recipe: Recipe, moves: tuple[str, ...]) -> list[Block]:
    """A remark on the last move, where it was not the rule's."""
    if not moves:
        return []
    game = game_of(recipe)
    move = read_move(game, moves[-1])
    if move.kind == "iterate":  # judging one would repeat a whole line search
        return []
    verdict = game.method.judge(state_after(recipe, moves[:-1]), move)
    if verdict.reason is None or verdict.standing not in (Standing.LEGAL, Standing.UNWISE):
        return []
    return [
        Notice(Message("page.forced", reason=verdict.reason))
        if verdict.standing is Standing.UNWISE
        else verdict.reason
    ]
