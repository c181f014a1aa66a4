"""An embedded session. A viewer's own moves live in the address, so nothing is stored and no cookie is needed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from app.jobs.replay import Recipe, game_of, spell_move, state_after
from app.jobs.stage import Stage, stage
from solvers.core.errors import RefusedMove, UnwiseMove
from solvers.core.limits import STEPS
from solvers.core.moves import decode_move
from solvers.core.notation import Message
from solvers.core.run import allow
from solvers.rendering.layouts import noted
from solvers.rendering.style import Style

# So many moves by the rule, or one move of the viewer's own.
Leg = int | Mapping[str, Any]


@dataclass(frozen=True)
class Embedded:
    stage: Stage
    index: int
    route: Sequence[Leg]  # as far as it could be followed
    refusal: Message | None = None
    forcible: bool = False


def embedded(
    recipe: Recipe, moves: tuple[str, ...], style: Style, route: Sequence[Leg], move: Mapping[str, Any] | None
) -> Embedded:
    """After `route`, whose moves may be forced, and then `move`, which may not."""
    method = game_of(recipe).method
    state, followed = state_after(recipe, moves), list[Leg]()
    refusal, forcible = None, False
    legs = [*route, *([] if move is None else [move])]
    try:
        for place, leg in enumerate(legs):
            for _ in range(leg if isinstance(leg, int) else 1):
                if isinstance(leg, int):
                    if not (choices := method.choices(state)):
                        break
                    made = choices[0]
                    before = followed.pop() if followed and isinstance(followed[-1], int) else 0
                    followed.append(before + 1 if isinstance(before, int) else 1)
                else:
                    made = decode_move(leg, method.moves)
                    allow(method, state, made, force=place < len(route))
                    followed.append(made.encode())
                moves += (spell_move(made),)
                STEPS.check(len(moves))
                state = state_after(recipe, moves)
    except RefusedMove as error:
        refusal, forcible = noted(error.message, method.describe(state), style), isinstance(error, UnwiseMove)
    return Embedded(stage(recipe, moves, style), len(moves), followed, refusal, forcible)
