"""Fits a sentence to a layout: the sign that its reader sees, and its own way of putting things."""

from collections.abc import Mapping
from fractions import Fraction

from solvers.core.notation import Cost, Message, Value
from solvers.rendering.catalogue import knows
from solvers.rendering.style import Notation


def reworded(message: Message, notation: Notation) -> tuple[str, Mapping[str, Value]]:
    key, values = message.key, message.values
    if isinstance(sign := values.get("sign"), Cost):
        key += ".negative" if (sign.number < 0) != notation.negates_costs else ".positive"
    for voice in notation.voices:
        if knows(own := f"tableau.{voice}.{key}"):
            # A layout's own sentence quotes a constraint row's `entry` as that layout shows it.
            if notation.negates_entries and isinstance(entry := values.get("entry"), Fraction):
                values = {**values, "entry": -entry}
            return own, values
    return key, values
