"""Fits a sentence to a layout: its signs, its names for a cell, and its own way of putting things."""

from collections.abc import Mapping
from fractions import Fraction

from solvers.core.notation import Cost, Message, Value, Var
from solvers.core.numbers import BigM
from solvers.rendering.catalogue import knows
from solvers.rendering.style import Notation

# A grader's message about one cell: its `place`, what was `given` there, and what was `expected`.
_CELL = "grading.cell"
_OBJECTIVE_ROW, _RIGHT_SIDE = "z", "rhs"


def reworded(message: Message, notation: Notation) -> tuple[str, Mapping[str, Value]]:
    key, values = message.key, message.values
    if isinstance(sign := values.get("sign"), Cost):
        key += ".negative" if (sign.number < 0) != notation.negates_costs else ".positive"
    if key == _CELL and notation.names:
        return key, {part: _renamed(name, notation) for part, name in values.items()}
    if isinstance(place := values.get("place"), Message) and place.key == _CELL:
        turn = notation.sign(place.values["row"] == _OBJECTIVE_ROW, place.values["column"] == _RIGHT_SIDE)
        return key, _scaled(values, ("given", "expected"), turn)
    for voice in notation.voices:
        if knows(own := f"tableau.{voice}.{key}"):
            return own, _scaled(values, ("entry",), notation.sign(False, False))
    return key, values


def _renamed(name: Value, notation: Notation) -> Value:
    return Var(name) if isinstance(name, str) and name in notation.names else name


def _scaled(values: Mapping[str, Value], names: tuple[str, ...], sign: int) -> dict[str, Value]:
    return {
        name: value * sign if name in names and isinstance(value, Fraction | BigM) else value
        for name, value in values.items()
    }
