"""Opening a problem, making moves, and the API's view of the outcome."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from app.jobs.replay import Recipe, game_of, recipe_of, run_of, spell_move, state_after
from solvers.core.errors import RefusedMove
from solvers.core.limits import STEPS
from solvers.core.moves import decode_move
from solvers.core.notation import Message
from solvers.core.run import allow, finish
from solvers.game import Game
from solvers.rendering.layouts import noted
from solvers.rendering.style import Style

T = TypeVar("T")
Viewer = Callable[[Recipe, tuple[str, ...], Style], T]


@dataclass(frozen=True)
class Wish:
    """The rule's next move, all its moves to the end, or the user's own `move`."""

    kind: Literal["next", "end", "move"]
    move: Mapping[str, Any] | None = None
    force: bool = False


def solve(text: str, method: str | None, options: Mapping[str, object], style: Style, steps: bool) -> str:
    """The result as JSON text, which spares the server the encoding of a large one."""
    game = Game.read(text, method, options)
    return json.dumps(game.result_data(game.run(), style, steps), ensure_ascii=False, allow_nan=False)


def open_problem(text: str, method: str | None, options: Mapping[str, object]) -> Recipe:
    return recipe_of(text, Game.read(text, method, options))


def play(
    recipe: Recipe, moves: tuple[str, ...], wish: Wish, viewer: Viewer[T], style: Style
) -> tuple[tuple[str, ...], T]:
    """The new moves, and the view of where they lead."""
    method, state = game_of(recipe).method, state_after(recipe, moves)
    if wish.kind == "move":
        made = [decode_move(wish.move or {}, method.moves)]
        try:
            allow(method, state, made[0], wish.force)
        except RefusedMove as refusal:
            raise type(refusal)(noted(refusal.message, method.describe(state), style)) from None
    else:
        made = list(
            method.choices(state)[:1] if wish.kind == "next" else finish(method, state, len(moves)).moves
        )
    if not made:
        raise RefusedMove(Message("core.finished"))
    STEPS.check(len(moves) + len(made))
    spelt = tuple(spell_move(move) for move in made)
    return spelt, viewer(recipe, moves + spelt, style)


def session_data(recipe: Recipe, moves: tuple[str, ...], style: Style) -> dict[str, Any]:
    game, state = game_of(recipe), state_after(recipe, moves)
    done = not game.method.choices(state)
    return {
        "method": recipe.method,
        "index": len(moves),
        "done": done,
        "step": game.step_data(state, style),
        "result": game.result_data(run_of(recipe, moves), style) if done else None,
    }
