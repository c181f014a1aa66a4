"""One line on a terminal that says how far a long run has come. A pipe or a file gets none."""

import sys
import threading
import time

from solvers.core.notation import Message
from solvers.rendering.text_writer import plain

QUIET_SECONDS = 1.0
_CLEAR_LINE = "\r\x1b[K"


class Progress:
    def __init__(self, language: str) -> None:
        self.language = language
        self.stage, self.step = "server.progress.reading", 0
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def moved(self, step: int) -> None:
        self.stage, self.step = "server.progress.solving", step

    def writing(self) -> None:
        self.stage = "server.progress.writing"

    def __enter__(self) -> "Progress":
        if sys.stderr.isatty():
            self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        if self._thread.is_alive():
            self._thread.join()

    def _show(self) -> None:
        began = time.monotonic()
        if self._ended.wait(QUIET_SECONDS):
            return
        while not self._ended.wait(0.2):
            line = Message(self.stage, step=self.step, seconds=int(time.monotonic() - began))
            print(_CLEAR_LINE + plain(line, self.language), end="", file=sys.stderr, flush=True)
        print(_CLEAR_LINE, end="", file=sys.stderr, flush=True)
