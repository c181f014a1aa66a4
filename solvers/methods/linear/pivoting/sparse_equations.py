"""A square system of sparse equations, solved exactly in integers."""

from collections import defaultdict
from heapq import heapify, heappop, heappush
from math import gcd

# By key, integers that add up to 0 when each is multiplied by its unknown. A negative key is a constant term.
Equation = dict[int, int]

_SHORT = 1 << 30  # while the multiples are less, a common factor costs less to carry than to take out


def solved(equations: list[Equation]) -> dict[int, Equation]:
    """For each unknown, an equation that has no other. It uses them up, and raises `ZeroDivisionError` if they are dependent."""
    holders: dict[int, set[int]] = defaultdict(set)
    for number, equation in enumerate(equations):
        for key in equation:
            holders[key].add(number)
    left, order = dict(enumerate(equations)), []
    # An unknown of one equation needs no elimination. After those, the shortest equation spreads least.
    lone = [key for key, numbers in holders.items() if len(numbers) == 1 and key >= 0]
    shortest = [(len(equation), number) for number, equation in left.items()]
    heapify(shortest)
    while left:
        if lone:
            if len(holders[unknown := lone.pop()]) != 1:
                continue
            (number,) = holders[unknown]
        else:
            length, number = heappop(shortest)
            if number not in left or len(left[number]) != length:
                continue
            _, unknown = min([(len(holders[key]), key) for key in left[number] if key >= 0], default=(0, -1))
            if unknown < 0:
                raise ZeroDivisionError
        order.append((unknown, pivot := left.pop(number)))
        for key in pivot:
            holders[key].discard(number)
        for other in holders.pop(unknown):
            if len(pivot) == 1:  # the unknown is 0, as most are
                del left[other][unknown]
            else:
                left[other] = reduced = without(left[other], unknown, pivot)
                for key in pivot:
                    (holders[key].add if key in reduced else holders[key].discard)(other)
            heappush(shortest, (len(left[other]), other))
        for key in pivot:
            if len(holders[key]) == 1 and key >= 0:
                lone.append(key)
    found: dict[int, Equation] = {}
    for unknown, equation in reversed(order):
        found[unknown] = _substituted(equation, found) if len(equation) > 1 else equation
    return found


def without(equation: Equation, unknown: int, pivot: Equation) -> Equation:
    """`equation` less the multiple of `pivot` that clears the unknown. It is used up."""
    shared = gcd(factor := equation[unknown], scale := pivot[unknown])
    scale, factor = scale // shared, factor // shared
    total = equation if scale == 1 else {key: cell * scale for key, cell in equation.items()}
    for key, cell in pivot.items():
        if cell := total.get(key, 0) - factor * cell:
            total[key] = cell
        else:
            del total[key]
    return total if abs(scale) == 1 or abs(scale * factor) < _SHORT else _lowest(total)


def _substituted(equation: Equation, found: dict[int, Equation]) -> Equation:
    total: Equation = {}
    scale = 1
    for other, cell in equation.items():
        if (value := found.get(other)) is None:
            total[other] = total.get(other, 0) + cell * scale
        elif len(value) > 1:
            if (more := value[other] // gcd(scale, value[other])) != 1:
                total, scale = {key: own * more for key, own in total.items()}, scale * more
            cell *= scale // value[other]
            for key, term in value.items():
                if key < 0:
                    total[key] = total.get(key, 0) - cell * term
    return _lowest(total)


def _lowest(equation: Equation) -> Equation:
    if (common := gcd(*equation.values())) == 1 and all(equation.values()):
        return equation
    return {key: cell // common for key, cell in equation.items() if cell}
