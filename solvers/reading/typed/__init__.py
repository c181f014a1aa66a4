"""Formulas as people type and paste them, brought to the plain spelling. Every guess leaves a note."""

from solvers.reading.characters import fold
from solvers.reading.source import Source
from solvers.reading.statements import Model, read_model
from solvers.reading.tokens import scan
from solvers.reading.typed import indices, latex, modellers, names, numerals, phrases, remarks


def read_typed(text: str) -> Model:
    source = Source(text)
    remarks.drop_comments(source, lingo=modellers.is_lingo(text))
    source.sub(r"[^\S\n]{2,}|[^\S\n ]", " ")
    fold(source)
    dialect = modellers.rewrite(source)
    latex.rewrite(source)
    source.sub(r"  +", " ")
    phrases.rewrite(source)
    indices.rewrite(source)
    remarks.rewrite(source)
    numerals.rewrite(source)
    tokens = names.split_exponents(scan(source), source.notes)
    model = names.read_with_settled_names(
        tokens, source.notes, read_model, one_case=dialect in ("LINDO", "LINGO")
    )
    indices.expand_families(model, source.notes)
    modellers.drop_infinite_bounds(model)
    if dialect:
        modellers.apply_defaults(model, dialect, source.notes)
    model.notes[:0] = source.notes
    return model
