"""One line of the table, and the stopwatch."""

import time
from dataclasses import dataclass

LEAST_ROUNDS = 3


@dataclass(frozen=True)
class Figure:
    what: str
    ours: str
    peer: str
    target: str
    met: bool | None  # None: shown for scale, with no target of its own


def least_times(*jobs, seconds=1.0):
    """Each job's least processor time. They take turns, so that a slow spell of the machine hits all alike."""
    least, rounds = [float("inf")] * len(jobs), 0
    deadline = time.process_time() + seconds
    while rounds < LEAST_ROUNDS or time.process_time() < deadline:
        for place, job in enumerate(jobs):
            began = time.process_time()
            job()
            least[place] = min(least[place], time.process_time() - began)
        rounds += 1
    return least


def totals(rows):
    return [sum(column) for column in zip(*rows, strict=True)]


def ms(seconds):
    return f"{1000 * seconds:,.{2 if seconds < 0.01 else 1 if seconds < 0.1 else 0}f} ms"


def faster(what, ours, peer, name, times):
    """Met where Pivotlab is at least `times` as fast."""
    ratio = peer / ours
    told = f"{ratio:.2f}× as fast" if ratio >= 1 else f"{1 / ratio:.2f}× as slow"
    target = "no slower" if times == 1 else f"{times}× as fast" if times > 1 else f"within {1 / times:.0f}×"
    return Figure(what, f"{ms(ours)}, {told}", f"{name} {ms(peer)}", target, ratio >= times)


def markdown(figures):
    verdicts = {True: "met", False: "**missed**", None: ""}
    rows = [("Measure", "Pivotlab", "Peer", "Target", "Verdict")]
    rows += [(f.what, f.ours, f.peer, f.target, verdicts[f.met]) for f in figures]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in rows)
