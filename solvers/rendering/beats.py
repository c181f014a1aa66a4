"""A step cut into beats: what a hall sees between two presses of a clicker.

The beats do not depend on language or layout, so one beat number means the same on every screen.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from solvers.core.figures import Figure
from solvers.core.moves import Move, Pivot
from solvers.core.notation import Message, Value, Var
from solvers.core.step import Block, Notice, Step
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, TableauView, cell_key
from solvers.rendering.paging import captions, is_sentence, pages, shown
from solvers.rendering.spoilers import is_pointed_at, tableau_of, unspoilt, unspoilt_figure

MOST_CHOICES = 60


@dataclass(frozen=True)
class Choice:
    label: Value
    move: Move | None  # what taking the hall at its word does
    cell: str | None = None  # the key of the tableau's cell that shows its votes


@dataclass(frozen=True)
class Ballot:
    question: Message
    choices: Sequence[Choice]


@dataclass(frozen=True)
class Beat:
    name: str
    title: Value
    work: Sequence[Block] = ()
    says: Sequence[Block] = ()
    figures: Sequence[Figure] = ()
    ballot: Ballot | None = None  # what the hall can be asked here
    tells: int = 0  # how much of the coming move is out: 1 for its first half, 2 for all of it


def beats(step: Step) -> list[Beat]:
    """A pivot in five beats, any other choice as a question and its answer, and the rest page by page."""
    view = tableau_of(step.blocks)
    pivots = view is not None and view.entering is not None and view.leaving is not None
    if not pivots and step.pick is None:
        return plain_beats(step.title, [*step.recap, *step.says], step.blocks, step.figures)
    paged = pages(step.blocks) or [[]]
    board = next((page for page in paged if any(map(is_pointed_at, page))), paged[-1])
    hidden = [unspoilt_figure(figure) for figure in step.figures]
    question = step.pick.question if step.pick else Message("present.next-pivot")
    leading = [
        Beat("look", question, [unspoilt(block) for block in page], step.recap, hidden)
        for page in (*(page for page in paged if page is not board), board)
    ]
    look = leading.pop()
    if view and pivots:
        return [*leading, *_pivot_beats(step, view, look)]
    choices = [Choice(label, move) for label, move in (step.pick.candidates if step.pick else ())]
    ballot = Ballot(question, choices) if 1 < len(choices) <= MOST_CHOICES else None
    answers = [Beat("answer", step.title, board, said, step.figures, tells=2) for said in captions(step.says)]
    return [*leading, replace(look, ballot=ballot), *answers]


def plain_beats(
    title: Value, says: Sequence[Block], work: Sequence[Block], figures: Sequence[Figure] = ()
) -> list[Beat]:
    """The pages and the captions, each advancing at its own pace so that they end together."""
    paged, said = pages(work) or [[]], captions(says)
    count = max(len(paged), len(said))
    return [
        Beat("show", title, paged[n * len(paged) // count], said[n * len(said) // count], figures)
        for n in range(count)
    ]


def ending_beats(last: Beat, ending: Sequence[Block]) -> list[Beat]:
    blocks = shown(ending)
    work = [block for block in blocks if not is_sentence(block)] or last.work
    told = plain_beats(Message("present.result"), list(filter(is_sentence, blocks)), work, last.figures)
    return [replace(beat, name="ending") for beat in told] if blocks else []


def _pivot_beats(step: Step, view: TableauView, look: Beat) -> Iterator[Beat]:
    """The dual simplex method takes the row first, and the primal one the column."""
    dual = view.column_ratios is not None
    entering, leaving = Var(view.entering or ""), Var(view.leaving or "")
    if dual:
        names, half = ("row", "column"), replace(view, entering=None, ratios=None)
        heading, later = Message("present.leaves", name=leaving), entering
        ballots = _rows(view, None), _columns(view, view.leaving)
    else:
        names, half = ("column", "row"), replace(view, leaving=None)
        heading, later = Message("present.enters", name=entering), leaving
        ballots = _columns(view, None), _rows(view, view.entering)
    early = list(takewhile(lambda said: later not in _values(said), step.says))
    late = step.says[len(early) :]
    if not late:  # nothing tells which half the sentences explain
        early, late = [], early

    def beat(name: str, title: Value, now: TableauView, says: Sequence[Block], tells: int) -> Beat:
        work = [now if isinstance(block, TableauView) else block for block in look.work]
        figures = look.figures if dual and tells == 1 else step.figures
        return Beat(name, title, work, says, figures, ballots[1] if tells == 1 else None, tells)

    yield replace(look, title=ballots[0].question, ballot=ballots[0])
    yield beat(names[0], heading, replace(half, ratios=None, column_ratios=None), early, 1)
    if dual or view.ratios is not None:
        meaning = Message("present.dual-ratios") if dual else Message("present.ratios", name=entering)
        yield beat("ratios", ballots[1].question, half, [meaning], 1)
    yield beat(names[1], step.title, view, late, 2)
    yield beat("operations", step.title, view, (), 2)


def _values(said: Message | Notice) -> list[Value]:
    return list((said.message if isinstance(said, Notice) else said).values.values())


def _columns(view: TableauView, leaving: str | None) -> Ballot:
    choices = []
    for column, name in enumerate(view.names):
        if name not in view.basis:
            limits = [
                (rhs / row[column], place)
                for place, (row, rhs) in enumerate(zip(view.rows, view.rhs, strict=True))
                if row[column] > 0
            ]
            row_name = leaving or (view.basis[min(limits)[1]] if limits else None)
            row_name = view.leaving if name == view.entering else row_name
            move = Pivot(name, row_name) if row_name and view.playable else None
            choices.append(Choice(Var(name), move, cell_key(leaving or OBJECTIVE_ROW, name)))
    return Ballot(Message("present.which-enters"), choices)


def _rows(view: TableauView, entering: str | None) -> Ballot:
    choices = []
    for name, row in zip(view.basis, view.rows, strict=True):
        limits = [
            (max(cost, -cost) / -entry, place)
            for place, (cost, entry) in enumerate(zip(view.reduced, row, strict=True))
            if entry < 0
        ]
        column = entering or (view.names[min(limits)[1]] if limits else None)
        column = view.entering if name == view.leaving else column
        move = Pivot(column, name) if column and view.playable else None
        choices.append(Choice(Var(name), move, cell_key(name, entering or RIGHT_SIDE)))
    return Ballot(Message("present.which-leaves"), choices)
