"""An exercise as sections of blocks: the working so far, the present question, hints and the solution."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from solvers.core.asking import DERIVED, TELLING
from solvers.core.moves import Move
from solvers.core.notation import Formula, Message, Value, Var, assignments, variables
from solvers.core.numbers import BigM
from solvers.core.step import Block, Notice, Panel, Step, flatten
from solvers.core.tables import Cell, Table
from solvers.game import Game
from solvers.grading import concealing, planting
from solvers.grading.carrying import BREAKDOWNS
from solvers.grading.endings import OBJECTIVE
from solvers.grading.exercise import Exercise, linear_program
from solvers.grading.mistakes import Mistake
from solvers.grading.naming import cell_names
from solvers.grading.numbers_marking import FLOAT_TOLERANCE
from solvers.grading.record import Part, Visit
from solvers.grading.tableau_rules import tableau_of
from solvers.grading.working import Working
from solvers.kernels.duality import dual_of
from solvers.reading import read_problem
from solvers.rendering.catalogue import knows
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.style import Style

# No asked step reaches these.
_STOPPING_OPTIONS = ("tolerance", "max-iterations", "max-nodes", "max-cuts")


@dataclass(frozen=True)
class Section:
    title: Value
    blocks: Sequence[Block]


@dataclass(frozen=True)
class PointAt(Move):
    """The cell in which a student says that a solution goes wrong."""

    kind = "point-at"
    step: int
    key: str


def given(exercise: Exercise) -> list[Block]:
    """What the student is told."""
    instance = exercise.instance
    if exercise.kind == "model":
        return [
            Message("grading.use-variables", names=variables(linear_program(instance["problem"]).variables))
        ]
    if exercise.kind == "text":
        return list(read_problem(instance["problem"]).show()) if instance["problem"] else []
    game = exercise.game
    blocks: list[Block] = list(game.problem.show())
    if exercise.kind == "working":
        settings = tuple(_settings(game, instance["rule_binds"], exercise.working.iterative))
        blocks.append(Message("grading.use-method", method=game.entry.title))
        blocks += [Message("grading.settings", settings=settings)] * bool(settings)
        if exercise.working.iterative:
            blocks.append(Panel(Message("asking.setup"), game.method.setup(game.first)))
        if exercise.working.iterative or isinstance(
            getattr(exercise.working.reference, "objective", 0), float
        ):
            blocks.append(Message("grading.tolerance", tolerance=FLOAT_TOLERANCE))
        else:
            blocks.append(Message("grading.decimals" if instance["decimals"] else "grading.exact"))
    return blocks


def _settings(game: Game, rule_binds: bool, iterative: bool) -> Iterator[Value]:
    for option in game.method.options:
        value, short = game.options.values[option.name], f"asking.option.{option.name}"
        if option.choices:
            if option.name != "rule" or rule_binds:
                yield Formula(Message(option.label), ": ", Message(f"{option.label}.{value}"))
        elif option.name not in _STOPPING_OPTIONS and (
            value != option.default or (iterative and value != "")
        ):
            yield Formula(Message(short if knows(short) else option.label), ": ", value)


def history(working: Working, style: Style, feedback: bool, asking: bool = False) -> Iterator[Section]:
    """With `asking`, a step whose move is still to be chosen is left to the question."""
    for visit, blocks in _sections(working, style, feedback, asking):
        yield Section(Message("page.step", number=visit.index), blocks)


def _sections(
    working: Working, style: Style, feedback: bool, asking: bool
) -> Iterator[tuple[Visit, list[Block]]]:
    shown: list[Block] = []
    for visit in working.visits:
        is_open = visit is working.visits[-1] and working.asking in ("fill", "pick")
        if is_open and (asking or not visit.parts):
            break
        parts = [part for part in visit.parts if part.mistakes or not (part.move and part.move.partial)]
        if visit.parts and not parts:
            continue
        blocks = concealing.given(visit.position.step, style)
        if any(part.asked != "ending" for part in parts):
            blocks += _tables(visit, style, feedback, is_open)
        fresh = [block for block in blocks if block not in shown]
        shown = blocks or shown
        if fresh or parts:
            yield visit, [*fresh, *_remarks(working, visit, parts, style, feedback)]


def _tables(visit: Visit, style: Style, feedback: bool, is_open: bool) -> list[Table]:
    fill = next((part for part in visit.parts if part.asked == "fill"), None)
    move = next((part.move for part in visit.parts if part.asked == "pick" and part.made), None)
    hiding = [TELLING] * (is_open or not feedback) + [DERIVED] * (not visit.held and not feedback)
    step = concealing.asked_part(visit.position.step, visit.position.is_a_choice)
    return concealing.tables(
        step, style, fill.given if fill else None, fill.grades if fill and feedback else None, move, hiding
    )


def _remarks(
    working: Working, visit: Visit, parts: Sequence[Part], style: Style, feedback: bool
) -> Iterator[Block]:
    step = visit.position.step
    for part in parts:
        if part.asked == "pick":
            yield Message("grading.you-chose", move=concealing.move_name(step, part.move))
        elif part.ending:
            numbers = dict(part.ending.numbers)
            label = variable_label(OBJECTIVE, working.game)
            value = [Formula(label, "=", numbers.pop(OBJECTIVE))] if OBJECTIVE in numbers else []
            said = (Message(f"grading.verdict.{part.ending.verdict}"), *value, *assignments(numbers))
            yield Message("grading.you-said", ending=said)
        if feedback:
            yield from _feedback(part, step, style)
        elif not part.made:
            yield Notice(Message("asking.cannot-be-made"))


def _feedback(part: Part, step: Step, style: Style) -> list[Block]:
    if part.mistakes:
        signs = concealing.asked_signs(step, style) if part.asked == "fill" else {}
        return [Notice(_as_written(mistake, signs), "bad") for mistake in part.mistakes]
    if not part.counts:
        return [Notice(Message("grading.not-counted"))]
    if "carried" in part.grades.values():
        return [Notice(Message("grading.carried"), "good")]
    return [Notice(Message("grading.right"), "good")] if part.score == 1 and part.asked != "fill" else []


def _as_written(mistake: Mistake, signs: Mapping[str, int]) -> Message:
    """With the signs of the student's layout."""
    if signs.get(mistake.key or "", 1) > 0:
        return mistake.message
    values = mistake.message.values
    turned = {name: -value for name, value in values.items() if isinstance(value, Fraction | BigM | float)}
    return Message(mistake.message.key, **{**values, **turned})


def question(exercise: Exercise, style: Style, typed: Mapping[str, str], feedback: bool = False) -> Section:
    """The blocks of the present question; its other fields are the page's."""
    asking = exercise.asking
    title = Message(f"grading.ask.{asking}")
    if asking == "find-error":
        return Section(title, list(_flawed_solution(exercise, style)))
    if asking not in ("fill", "pick"):
        return Section(title, [])
    working = exercise.working
    here, visit = working.position, working.visits[-1]
    told = concealing.given(here.step, style)
    if asking == "fill":
        drawn = _figures(working, working.before[0]) if working.before else []
        return Section(_fill_title(working), [*told, *concealing.boxes(here.step, style, typed), *drawn])
    tables = _tables(replace(visit, position=here), style, feedback, is_open=True)
    if tableau_of(here.step) and not here.may_stop:
        tables = list(map(concealing.unclickable, tables))
    asked = here.pick.question if here.pick and (here.step.choice or not here.may_stop) else title
    remarks = _remarks(working, visit, visit.parts, style, feedback)
    blocks = [*told, *tables, *remarks]
    return Section(asked, [*blocks, *_figures(working, working.state)])


def _fill_title(working: Working) -> Message:
    view = tableau_of(working.step)
    if working.step.question or not view:
        return working.step.question or Message("grading.ask.fill")
    if view.previous:
        return Message("asking.fill.pivoted")
    return Message("grading.ask.phase-two" if working.parts else "grading.ask.first-tableau")


def _figures(working: Working, state: object) -> list[Block]:
    if working.game.entry.folder == "linear" or working.iterative:
        return []  # they draw no graph, and a plot is slow to make
    try:
        return concealing.figures(
            list(working.method.draw(state)), working.game.problem, state is not working.state
        )
    except BREAKDOWNS:
        return []


def _flawed_solution(exercise: Exercise, style: Style, reveal: bool = False) -> Iterator[Block]:
    working = planting.with_slip(exercise.game, exercise.instance["slip"])

    def pointable(table: Table, index: int) -> Table:
        def cell(old: Cell) -> Cell:
            return replace(old, move=PointAt(index, old.key) if old.key else None)

        body, foot = ([[cell(old) for old in row] for row in part] for part in (table.body, table.foot))
        return replace(concealing.unclickable(table), body=body, foot=foot)

    for visit, blocks in _sections(working, style, feedback=reveal, asking=False):
        shown = [pointable(block, visit.index) if isinstance(block, Table) else block for block in blocks]
        yield Panel(Message("page.step", number=visit.index), shown, open=True)


def hints(exercise: Exercise, style: Style) -> list[Block]:
    """First where to look, then the first step, then the answer."""
    stage, asking = exercise.hint_stage, exercise.asking
    if not stage or asking is None:
        return []
    stages: list[Sequence[Block]]
    if asking == "dual":
        stages = [[Message("grading.hint.dual")], [Message("grading.hint.dual-signs")], solution(exercise)]
    else:
        working = exercise.working
        step = working.step
        view = tableau_of(step)
        if asking == "fill":
            names = cell_names(step)
            worked = [Formula(names[c.key], ": ", c.why) for c in _cells(step) if c.key and c.why]
            earlier = working.method.describe(working.before[0]).says if working.before else ()
            operations = (
                LAYOUTS[style.layout].row_operations(view.previous, style) if view and view.previous else []
            )
            how: list[Block] = [Formula(operation) for operation in operations] or [*earlier, *worked[:1]]
            lead = (
                "grading.hint.fill"
                if not view
                else "grading.hint.pivoting"
                if view.previous
                else "grading.hint.setup"
            )
            stages = [
                [Message(lead)],
                how or working.method.setup(working.game.first) or [Message("grading.hint.no-more")],
                concealing.tables(concealing.asked_part(step, choosing=False), style.still()),
            ]
        else:
            lead = (
                "grading.hint.ending"
                if asking == "ending"
                else "grading.hint.tableau"
                if view
                else "grading.hint.pick"
            )
            last = [*step.says[1:], *step.recap] if asking == "ending" else step.says[1:]
            stages = [
                [Message(lead, summary=working.game.entry.summary)],
                step.says[:1],
                last or [Message("grading.hint.no-more")],
            ]
    return [
        Panel(Message("grading.hint", number=number), blocks, open=True)
        for number, blocks in enumerate(stages[:stage], 1)
    ]


def _cells(step: Step) -> Iterator[Cell]:
    return (cell for block in flatten(step.blocks) if isinstance(block, Table) for cell in block.cells())


def solution(exercise: Exercise, style: Style | None = None) -> list[Block]:
    if exercise.kind == "text":
        return []
    if exercise.kind == "find-error":
        return list(_flawed_solution(exercise, style or Style(), reveal=True))
    if exercise.kind in ("model", "dual"):
        program = linear_program(exercise.instance["problem"])
        return list((dual_of(program) if exercise.kind == "dual" else program).show())
    game = exercise.game
    run = game.run()
    steps = [
        step for step, _ in zip(run.steps(drawn=True), range(exercise.working.most_steps + 1), strict=False)
    ]
    return [*game.method.setup(game.first), *steps, *game.ending(run.result)]


def variable_label(name: str, game: Game | None = None) -> Value:
    if name != OBJECTIVE:
        return Var(name)
    own = (f"asking.objective.{word}" for word in ((game.entry.name, game.entry.domain) if game else ()))
    return Message(next(filter(knows, own), "grading.objective"))
