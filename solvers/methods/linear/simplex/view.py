"""A simplex state as the tableau that a student sees."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from solvers.core.moves import Pivot
from solvers.core.numbers import ONE, ZERO, with_m
from solvers.core.tableau_view import Column, TableauView
from solvers.methods.linear.parts import fresh_name
from solvers.methods.linear.pivoting.primal_simplex import Place, SimplexState
from solvers.methods.linear.pivoting.tableau import Tableau


def as_move(tableau: Tableau, place: Place) -> Pivot:
    return Pivot(tableau.names[place[1]], tableau.names[tableau.basis[place[0]]])


def place_of(tableau: Tableau, move: Pivot) -> Place:
    return tableau.basis.index(tableau.names.index(move.leaving)), tableau.names.index(move.entering)


def shown_columns(state: SimplexState) -> list[int]:
    hidden = state.form.artificials if state.phase == "two" else ()
    return [variable for variable in range(len(state.tableau.names)) if variable not in hidden]


def shown_rows(state: SimplexState) -> list[int]:
    hidden = state.artificial_rows() if state.phase == "two" else ()
    return [row for row in range(len(state.tableau.rows)) if row not in hidden]


def objective_name(state: SimplexState) -> str:
    own = state.form.program.objective.name
    return fresh_name("w", (*state.tableau.names, own)) if state.phase == "one" else own


def plain_view(state: SimplexState, place: Place | None = None) -> TableauView:
    """The numbers alone, with one pivot marked."""
    move = as_move(state.tableau, place) if place else None
    return _view(state, move.entering if move else None, move.leaving if move else None)


def view(state: SimplexState) -> TableauView:
    """With the rule's pivot, its ratio test, and the tableau before."""
    tableau, outlook = state.tableau, state.outlook
    move = as_move(tableau, outlook.pivots[0]) if outlook.pivots else None
    entering, ratios = move.entering if move else None, None
    column = outlook.pivots[0][1] if outlook.situation == "pivot" else outlook.column
    if column is not None:
        by_row = tableau.ratios(column)
        entering, ratios = tableau.names[column], [by_row[row] for row in shown_rows(state)]
    previous = plain_view(replace(state, tableau=state.before[0]), state.before[1]) if state.before else None
    return _view(state, entering, move.leaving if move else None, ratios, previous, playable=True)


def _view(
    state: SimplexState,
    entering: str | None,
    leaving: str | None,
    ratios: Sequence[Fraction | None] | None = None,
    previous: TableauView | None = None,
    playable: bool = False,
) -> TableauView:
    tableau, columns, rows = state.tableau, shown_columns(state), shown_rows(state)
    body, rhs, places = [], [], [tableau.places.get(variable) for variable in columns]
    for row in rows:
        entries = tableau.rows[row].fractions()
        body.append(line := [ZERO if place is None else entries[place] for place in places])
        line[columns.index(tableau.basis[row])] = ONE
        rhs.append(entries[-1])
    return TableauView(
        sense="min" if state.phase == "one" else state.form.program.objective.sense,
        objective_name=objective_name(state),
        columns=phase_columns(state, columns),
        basis=[tableau.names[tableau.basis[row]] for row in rows],
        rows=body,
        rhs=rhs,
        reduced=[state.reduced(variable) for variable in columns],
        objective=state.objective,
        entering=entering,
        leaving=leaving,
        ratios=ratios,
        previous=previous,
        phase_one=state.phase == "one",
        playable=playable,
    )


def phase_columns(state: SimplexState, variables: Sequence[int]) -> list[Column]:
    """Columns with the costs of the objective that is being optimised now."""
    columns = [state.form.columns[variable] for variable in variables]
    if not state.form.artificials:
        return columns
    charged = [
        (column, state.form.penalties.get(at, ZERO)) for column, at in zip(columns, variables, strict=True)
    ]
    if state.phase == "one":
        return [replace(column, cost=multiple) for column, multiple in charged]
    way = -state.form.program.objective.direction
    return [replace(column, cost=column.cost + with_m(ZERO, way * multiple)) for column, multiple in charged]
