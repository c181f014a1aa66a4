"""The mark for a working, counted down from the weight of the rule's own route.

A wrong part loses its weight once, and work that is not done, guessed or shown earns nothing. So every valid
route scores 100%, and neither a detour nor a convenient slip gains a mark.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from solvers.core.numbers import ONE, ZERO
from solvers.grading.record import Part
from solvers.grading.route import WEIGHTS


@dataclass
class Tally:
    total: int = 0
    forfeited: int = 0  # the weight of the steps that wrong moves or invented numbers cut off
    spared: int = 0  # and of those that slips made needless
    banked: Fraction = ZERO  # the score before the first mistake, which no later answer takes away

    def score(self, parts: Sequence[Part], earning: Sequence[bool], to_do: int) -> Fraction:
        if not self.total:
            return ONE
        if not any(earning):
            return ZERO
        counted = [(part, earns) for part, earns in zip(parts, earning, strict=True) if part.counts]
        done = sum(WEIGHTS[part.asked] for part, _ in counted if _is_a_step(part))
        lost = sum(
            WEIGHTS[part.asked] * (1 - part.score * earns)
            for part, earns in counted
            if (part.mistakes or _is_a_step(part)) and not (earns and part.score == 1)
        )
        left = self.forfeited + to_do
        # Whoever goes on from the true numbers after all has not been spared the steps.
        left += min(self.spared, max(0, self.total - done - left))
        return max(self.banked, Fraction(self.total - lost - left, self.total))


def _is_a_step(part: Part) -> bool:
    """One click of a longer move is not, nor is a move that could not be made."""
    return part.made and not (part.move and part.move.partial)
