"""A linear program that was given as a tableau."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from solvers.core.step import Block
from solvers.problems.linear import LinearProgram
from solvers.problems.linear_display import show_program


class PastedTableau(LinearProgram):
    """Equations whose unit columns are the first basis, as the simplex option `first-basis=unit` takes them."""

    implied_options: ClassVar[Mapping[str, str]] = {"first-basis": "unit"}

    def show(self) -> Sequence[Block]:
        return [replace(show_program(self), look="equations pasted")]
