"""The options that say where a tableau method starts."""

import re
from collections.abc import Mapping, Sequence
from typing import ClassVar, cast, get_args

from solvers.core.errors import BadOption
from solvers.core.notation import Message, variables
from solvers.core.options import Option, Options, OptionValue
from solvers.methods.linear.duality.typed import known_names
from solvers.methods.linear.pivoting.mixed_simplex import (
    MixedState,
    at_basis,
    final_state,
    same_basis,
    settled_from,
    surplus_form,
)
from solvers.methods.linear.pivoting.standard_form import FirstBasis, StandardForm
from solvers.methods.linear.pivoting.tableau import Tableau
from solvers.methods.linear.program import LinearProgram

FIRST_BASIS = Option("first-basis", "simplex.option.first-basis", "own-slacks", get_args(FirstBasis))
_QUOTED_FOR = re.compile(r'[\s,;，、"]')

BASIS = Option("basis", "simplex.option.basis", "")


class ChoosesStart:
    """For a method that has `FIRST_BASIS` among its options, and perhaps `BASIS`."""

    options: ClassVar[Sequence[Option]]

    def stored_options(self, stored: Mapping[str, OptionValue]) -> Mapping[str, OptionValue]:
        """A run that names no start was made with an artificial variable in every equation."""
        unnamed = {FIRST_BASIS.name: "artificial", BASIS.name: ""}
        return {**{each.name: unnamed[each.name] for each in self.options if each.name in unnamed}, **stored}


def first_basis(options: Options) -> FirstBasis:
    return cast(FirstBasis, options.text(FIRST_BASIS.name))


def spell_basis(names: list[str]) -> str:
    """As the option `basis` takes it."""
    return ", ".join(
        '"' + name.replace('"', '""') + '"' if _QUOTED_FOR.search(name) else name for name in names
    )


def options_at(form: StandardForm, tableau: Tableau) -> dict[str, str]:
    """Those with which `sensitivity` or `parametric` starts from the basis of another method's tableau."""
    theirs = surplus_form(form.program, "own-slacks")
    basis = [theirs.names[column] for column in same_basis(theirs, form, tableau)]
    return {BASIS.name: spell_basis(basis)}


def analysed_state(program: LinearProgram, options: Options) -> MixedState:
    """The final tableau that is reached from the option `basis`, or else by the simplex method."""
    form = surplus_form(program, first_basis(options))
    if (given := given_tableau(form, options)) is None:
        return final_state(program, first_basis(options))
    return settled_from(form, given)


def given_tableau(form: StandardForm, options: Options) -> Tableau | None:
    """The tableau of the option `basis`, with its rows in that order."""
    names = known_names(options.text(BASIS.name), form.names)
    if not names:
        return None
    basis = tuple(map(form.names.index, names))
    if len(basis) != len(form.equations):
        raise BadOption(Message("simplex.basis.count", given=len(basis), wanted=len(form.equations)))
    if len(set(basis)) < len(basis) or (tableau := at_basis(form, basis)).basis != basis:
        raise BadOption(Message("simplex.basis.dependent", names=variables(names)))
    return tableau
