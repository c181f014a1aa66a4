"""What a compute process keeps of the games that it has played."""

from itertools import islice

from app.sessions.jobs import replay
from solvers.configured import ConfiguredMethod
from tests.bench.students import DRAWN, own_numbers


def test_three_hundred_who_step_in_turn_each_have_their_game_at_hand():
    games = {text: ConfiguredMethod.read(text, "simplex") for text in islice(own_numbers(DRAWN), 300)}
    specs = [replay.spec_of(*pair) for pair in games.items()]
    run = games[specs[0].text].run()
    moves, first = tuple(map(replay.spell_move, run.moves)), [*map(replay.configure, specs)]
    for count in range(len(moves) + 1):
        for spec, game in zip(specs, first, strict=True):
            assert replay.configure(spec) is game
            replay.state_after(spec, moves[:count])
    for count, state in reversed([*enumerate(run.states())]):
        assert replay.state_after(specs[0], moves[:count]).point() == state.point()
