"""An exercise as sections of blocks: the working so far, the present question, hints and the solution."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from solvers.core.moves import Move
from solvers.core.notation import Formula, Message, Value, Var, assignments, variables
from solvers.core.step import Block, Notice, Panel
from solvers.core.tables import Cell, Table
from solvers.grading import concealing, planting
from solvers.grading.endings import OBJECTIVE
from solvers.grading.exercise import Exercise, linear_program
from solvers.grading.numbers_marking import FLOAT_TOLERANCE
from solvers.grading.tableau_rules import tableau_of
from solvers.grading.working import Part, Working
from solvers.kernels.duality import dual_of
from solvers.reading import read_problem
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.style import Style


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
        settings = tuple(
            Formula(Message(option.label), ": ", Message(f"{option.label}.{game.options.text(option.name)}"))
            for option in game.method.options
            if option.choices and (option.name != "rule" or instance["rule_binds"])
        )
        blocks.append(Message("grading.use-method", method=game.entry.title))
        blocks += [Message("grading.settings", settings=settings)] * bool(settings)
        if exercise.working.iterative:
            blocks.append(Message("grading.tolerance", tolerance=FLOAT_TOLERANCE))
        else:
            blocks.append(Message("grading.decimals" if instance["decimals"] else "grading.exact"))
    return blocks


def history(working: Working, style: Style, feedback: bool) -> Iterator[Section]:
    for index, grouped in groupby(working.parts, lambda part: part.step):
        parts = list(grouped)
        step = working.method.describe(parts[0].state)
        move = next((part.move for part in reversed(parts) if part.asked == "pick"), None)
        fill = parts[0]
        blocks: list[Block] = list(
            concealing.tables(step, style, fill.given, fill.grades if feedback else None, move)
        )
        for part in parts:
            if part.asked == "pick":
                blocks.append(Message("grading.you-chose", move=concealing.move_name(step, part.move)))
            elif part.ending:
                numbers = dict(part.ending.numbers)
                value = (
                    [Formula(Message("grading.objective"), "=", numbers.pop(OBJECTIVE))]
                    if OBJECTIVE in numbers
                    else []
                )
                said = (Message(f"grading.verdict.{part.ending.verdict}"), *value, *assignments(numbers))
                blocks.append(Message("grading.you-said", ending=said))
            blocks += _feedback(part) if feedback else []
        yield Section(Message("page.step", number=index), blocks)


def _feedback(part: Part) -> list[Block]:
    if part.mistakes:
        return [Notice(mistake.message, "bad") for mistake in part.mistakes]
    if not part.counts:
        return [Notice(Message("grading.not-counted"))]
    if "carried" in part.grades.values():
        return [Notice(Message("grading.carried"), "good")]
    return [Notice(Message("grading.right"), "good")] if part.score == 1 and part.asked != "fill" else []


def question(exercise: Exercise, style: Style, typed: Mapping[str, str]) -> Section:
    """The blocks of the present question; its other fields are the page's."""
    asking = exercise.asking
    title = Message(f"grading.ask.{asking}")
    if asking == "find-error":
        return Section(title, list(_flawed_solution(exercise, style)))
    if asking not in ("fill", "pick"):
        return Section(title, [])
    working = exercise.working
    step, problem = working.step, exercise.game.problem
    if asking == "pick":
        drawn = concealing.figures(list(working.method.draw(working.state)), problem)
        asked = (
            step.pick.question if step.pick and not (tableau_of(step) and not step.pick.candidates) else title
        )
        return Section(asked, [*concealing.tables(step, style, working.written), *drawn])
    drawn = (
        concealing.figures(list(working.method.draw(working.before[0])), problem) if working.before else []
    )
    # Where the method made the move, the student must be told which step this is.
    chosen = (
        bool(working.parts)
        and working.parts[-1].asked == "pick"
        and working.parts[-1].step == working.index - 1
    )
    lead: list[Block] = []
    if working.before and not chosen and not working.iterative:
        lead.append(Message("grading.next-step", title=working.method.describe(working.before[0]).title))
    view = tableau_of(step)
    if view and view.previous is None:
        title = Message("grading.ask.phase-two" if working.index else "grading.ask.first-tableau")
    return Section(title, [*lead, *concealing.boxes(step, style, typed), *drawn])


def _flawed_solution(exercise: Exercise, style: Style, reveal: bool = False) -> Iterator[Block]:
    working = planting.with_slip(exercise.game, exercise.instance["slip"])
    steps = [index for index, _ in groupby(working.parts, lambda part: part.step)]

    def pointable(table: Table, index: int) -> Table:
        def cell(old: Cell) -> Cell:
            return replace(old, move=PointAt(index, old.key) if old.key else None)

        body, foot = ([[cell(old) for old in row] for row in part] for part in (table.body, table.foot))
        return replace(table, body=body, foot=foot)

    for index, section in zip(steps, history(working, style, feedback=reveal), strict=True):
        blocks = [pointable(block, index) if isinstance(block, Table) else block for block in section.blocks]
        yield Panel(section.title, [b for b in blocks if isinstance(b, Table | Notice)], open=True)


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
            worked = [
                Formula(concealing.cell_name(c.key), ": ", c.why) for c in _cells(exercise) if c.key and c.why
            ]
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
                how or working.method.setup(working.game.first),
                concealing.tables(step, style.still()),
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


def _cells(exercise: Exercise) -> Iterator[Cell]:
    return (
        cell for block in exercise.working.step.blocks if isinstance(block, Table) for cell in block.cells()
    )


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


def variable_label(name: str) -> Value:
    return Message("grading.objective") if name == OBJECTIVE else Var(name)
