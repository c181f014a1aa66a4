"""What a newcomer waits for: the first page, and the command line."""

import re
import subprocess
import sys
import time
from html import unescape

from tests.bench import programs
from tests.bench.measuring import Figure, ms
from tests.bench.students import SQUARE
from tests.servers import PIVOTLAB, Server

RUNS = 5
_ASSET = re.compile(r'<(?:link|script|img)\b[^>]*\b(?:href|src)="(/[^"]+)"')


def _first_page(folder):
    with Server(folder) as server, server.client(headers={"accept-encoding": "gzip"}) as browser:
        page = browser.get("/")
        answers = [page, *(browser.get(unescape(path)) for path in set(_ASSET.findall(page.text)))]
    assert len(answers) > 2
    return sum(answer.raise_for_status().num_bytes_downloaded for answer in answers), len(answers)


def _wall_time(command):
    began = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - began


def start(settings):
    size, files = _first_page(settings.scratch / "first-page")
    yield Figure(
        f"First page, {files} files compressed", f"{size / 1000:.0f} kB", "", "under 150 kB", size < 150_000
    )
    problem = settings.scratch / "small.txt"
    problem.write_text(programs.typed(*SQUARE))
    commands = ([PIVOTLAB, "solve", problem], [sys.executable, "-c", "import sympy"])
    ours, sympy = map(min, zip(*([_wall_time(each) for each in commands] for _ in range(RUNS)), strict=True))
    yield Figure(
        "`pivotlab solve`, 4×4 with steps",
        ms(ours),
        f"`import sympy` {ms(sympy)}",
        "under twice",
        ours < 2 * sympy,
    )
