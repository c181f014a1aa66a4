"""A linear program as the boxes of the grid editor, if the grid can write it back whole."""

from typing import Any

from solvers.methods.linear.parts import ProgramParts

GRID_COLUMNS, GRID_ROWS = 20, 30
_SIGNS = {"nonnegative": ">= 0", "nonpositive": "<= 0", "free": "free"}


def editable(program: ProgramParts) -> dict[str, Any]:
    return {"grid": _grid(program)} if _fits(program) else {}


def _fits(program: ProgramParts) -> bool:
    if len(program.variables) > GRID_COLUMNS or len(program.constraints) > GRID_ROWS:
        return False
    return len(program.objectives) == 1 and not (program.absolutes or program.penalised)


def _grid(program: ProgramParts) -> dict[str, Any]:
    """What each box holds, by its key."""
    goal = program.objective
    boxes = {"sense": goal.sense, "goal": goal.name, "number-cost-rhs": str(goal.constant or "")}
    for column, name in enumerate(program.variables):
        boxes[f"name-{column}"] = name
        boxes[f"sign-{column}"] = _SIGNS[program.sign(name)]
        boxes[f"type-{column}"] = "integer" if name in program.integers else "real"
        boxes[f"number-cost-{column}"] = str(goal.coefficients.get(name) or "")
        for place, row in enumerate(program.constraints):
            boxes[f"number-{place}-{column}"] = str(row.coefficients.get(name) or "")
    for place, row in enumerate(program.constraints):
        boxes[f"label-{place}"] = "" if row.name == f"c{place + 1}" else row.name
        boxes[f"relation-{place}"] = row.relation
        boxes[f"number-{place}-rhs"] = str(row.rhs)
    return {"columns": len(program.variables), "rows": len(program.constraints), "boxes": boxes}
