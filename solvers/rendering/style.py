"""How a reader wants steps shown. Nothing here changes the mathematics."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace


@dataclass(frozen=True)
class Style:
    language: str = "en"
    layout: str = "winston"
    names: str = (
        "layout"  # added variables: the layout's own, `by-row` (s1, e2, a3) or `numbered` (x4, x5, x6)
    )
    decimals: bool = False
    interactive: bool = False  # moves are buttons of the page's form `move-form`, offers of `offer-form`

    def still(self) -> "Style":
        return replace(self, interactive=False)


@dataclass(frozen=True)
class Notation:
    """What a layout changes in the sentences and formulas around its tableau."""

    negates_costs: bool = False
    names: Mapping[str, str] = field(default_factory=dict)
