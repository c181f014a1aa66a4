"""Coverage-guided fuzzing of every reader. Needs `pip install atheris`.

python -m tests.fuzz.fuzz_readers -max_total_time=300 -timeout=10 -max_len=600
"""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["solvers"]):
    from tests.fuzz.targets import SEEDS, check_file, check_text

    for seed in SEEDS:  # the other kinds' readers load on first use
        check_text(seed)

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(SEEDS):
            Path(corpus, str(number)).write_text(seed, encoding="utf-8")
        atheris.Setup([*sys.argv, corpus], check_file)
        atheris.Fuzz()
