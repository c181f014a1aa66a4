"""A quick, repeatable share of the fuzzing."""

import random
import re

import pytest

from tests.fuzz.targets import SEEDS, check_file, check_text
from tests.reading.samples import workbook

PIECES = [
    *"()[]{}|,;:.+-*/^=<>\\\"'#%!&$@_\n\t ²½≤∈…e",
    *["0", "1e99", "inf", "max", "st", "free", "int", "all", "end", "\\frac", "i=1..3", "x1", "1,5", "..."],
]


def mutated(generator):
    words = re.findall(r"\w+|\W", generator.choice(SEEDS))
    for _ in range(generator.randint(1, 4)):
        place = generator.randrange(len(words) + 1)
        donor = re.findall(r"\w+|\W", generator.choice(SEEDS))
        start = generator.randrange(len(donor))
        new = generator.choice(
            [[], [generator.choice(PIECES)], donor[start : start + generator.randint(1, 9)]]
        )
        words[place : place + generator.choice([0, 0, 1, 1, 5])] = new
    return "".join(words)


@pytest.mark.parametrize("seed", range(4))
def test_mutated_text_reads_or_is_refused(seed):
    generator = random.Random(seed)
    for _ in range(400):
        check_text(mutated(generator))


def test_damaged_files_read_or_are_refused():
    generator = random.Random(0)
    files = [workbook([["", "x"], ["max", 3], ["a", 1, "<=", 4]])]
    files += ["最大化 3x\nx ≦ 4".encode(encoding) for encoding in ("utf-8", "utf-16", "cp932")]
    for _ in range(120):
        content = bytearray(generator.choice(files))
        for _ in range(generator.randint(1, 3)):
            content[generator.randrange(len(content))] = generator.randrange(256)
        check_file(bytes(content))
