"""A simplex state as the tableau that a student sees."""

from collections.abc import Sequence
from dataclasses import replace

from solvers.core.moves import Pivot
from solvers.core.numbers import ONE, ZERO, BigM
from solvers.core.tableau_view import Column, TableauView
from solvers.kernels.primal_simplex import Place, SimplexState
from solvers.kernels.tableau import RHS, Tableau
from solvers.problems.linear import fresh_name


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
    tableau, columns, rows = state.tableau, shown_columns(state), shown_rows(state)
    move = as_move(tableau, place) if place else None
    return TableauView(
        sense="min" if state.phase == "one" else state.form.program.objective.sense,
        objective_name=objective_name(state),
        columns=phase_columns(state, columns),
        basis=[tableau.names[tableau.basis[row]] for row in rows],
        rows=[[tableau.entry(row, variable) for variable in columns] for row in rows],
        rhs=[tableau.entry(row, RHS) for row in rows],
        reduced=[state.reduced(variable) for variable in columns],
        objective=state.objective,
        entering=move.entering if move else None,
        leaving=move.leaving if move else None,
        phase_one=state.phase == "one",
    )


def view(state: SimplexState) -> TableauView:
    """With the rule's pivot, its ratio test, and the tableau before."""
    outlook = state.outlook
    shown = plain_view(state, outlook.pivots[0] if outlook.pivots else None)
    column = outlook.pivots[0][1] if outlook.situation == "pivot" else outlook.column
    if column is not None:
        ratios = state.tableau.ratios(column)
        shown = replace(
            shown, entering=state.tableau.names[column], ratios=[ratios[r] for r in shown_rows(state)]
        )
    previous = plain_view(replace(state, tableau=state.before[0]), state.before[1]) if state.before else None
    return replace(shown, previous=previous, playable=True)


def phase_columns(state: SimplexState, variables: Sequence[int]) -> list[Column]:
    """Columns with the costs of the objective that is being optimised now."""
    columns = [state.form.columns[variable] for variable in variables]
    if state.phase == "one":
        return [replace(column, cost=ONE if column.role == "artificial" else ZERO) for column in columns]
    penalty = BigM(ZERO, -ONE * state.form.program.objective.direction)
    return [replace(column, cost=penalty) if column.role == "artificial" else column for column in columns]
