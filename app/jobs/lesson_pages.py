"""A lesson as the pieces of its pages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from app.jobs.lessons import step_on
from app.jobs.replay import Recipe, game_of, state_after
from app.jobs.stage import Stage, stage
from app.lessons import notes
from app.lessons.model import Part, Words, in_language
from solvers.rendering.html import Html
from solvers.rendering.paging import is_aside
from solvers.rendering.style import Style


@dataclass(frozen=True)
class Stop:
    """A step of a route. One that is passed over has only its title."""

    index: int
    title: Markup
    note: Markup
    body: Markup | None


@dataclass(frozen=True)
class Reading:
    note: Markup
    method: Markup | None = None
    problem: Markup | None = None
    stops: Sequence[Stop] = ()
    ending: Markup | None = None


def note_html(words: Words, style: Style) -> Markup:
    return notes.html(in_language(words, style.language))


def reading(part: Part, style: Style) -> Reading:
    """In full: the steps that have a note, and the last."""
    if (recipe := part.recipe) is None:
        return Reading(note_html(part.note, style))
    game, stops, last = game_of(recipe), [], len(part.moves)
    for index in range(last + 1):
        full = index in part.notes or index == last
        step, _ = step_on(recipe, part.moves, index, drawn=full)
        html = Html(style).within(step)
        body = Markup(html.step(replace(step, figures=step.figures[:2]))) if full else None
        stops.append(Stop(index, html.value(step.title), note_html(part.notes.get(index, {}), style), body))
    state = state_after(recipe, part.moves)
    ending = None if game.method.choices(state) else html.blocks(game.ending(game.method.result(state)))
    problem = Html(style).blocks(game.problem.show())
    return Reading(note_html(part.note, style), html.value(game.entry.title), problem, stops, ending)


def playing(part: Part, index: int, style: Style) -> tuple[Markup, Stage | None]:
    """A step and its note. The part's own note leads its first step."""
    note = note_html(part.note if index == 0 else {}, style) + note_html(part.notes.get(index, {}), style)
    return note, _stage(part.recipe, part.moves, index, style) if part.recipe else None


def _stage(recipe: Recipe, route: tuple[str, ...], index: int, style: Style) -> Stage:
    shown = stage(recipe, route[:index], style)
    step, own = step_on(recipe, route, index)
    if not own:
        return shown
    html = Html(style).within(step)
    return replace(
        shown,
        title=html.value(step.title),
        plain_title=html.plain(step.title),
        work=html.blocks(block for block in step.blocks if not is_aside(block)),
        says=html.blocks(step.says),
        figures=html.blocks(step.figures),
    )
