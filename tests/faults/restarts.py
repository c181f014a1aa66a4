"""A real server that starts in a moment, forked from a process that has done the importing."""

import multiprocessing.forkserver
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import httpx

from tests.servers import Server


class ForkedServer(Server):
    def __init__(self, data, *flags):
        super().__init__(data, *flags)
        self.data.mkdir(parents=True, exist_ok=True)
        with self.log.open("ab") as log:
            self.parent = subprocess.Popen(
                [sys.executable, "-m", "tests.faults.restarts", *self.command[1:]],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                bufsize=0,
                cwd=Path(__file__).parents[2],
            )

    def start(self):
        self.parent.stdin.write(b"\n")
        self.pid = int(self.parent.stdout.readline())
        deadline = time.monotonic() + 120
        with self.client() as client:
            while time.monotonic() < deadline:
                try:
                    client.get("/healthz").raise_for_status()
                    return self
                except httpx.TransportError:
                    time.sleep(0.03)
        self.kill()
        raise RuntimeError(f"the server did not start:\n{self.log.read_text()}")

    def kill(self):
        os.kill(self.pid, signal.SIGKILL)
        assert int(self.parent.stdout.readline()) == -signal.SIGKILL

    __enter__ = start

    def __exit__(self, *_):
        self.kill()
        self.parent.communicate()


def fork_on_request():
    """For each line of input, starts `pivotlab serve`; prints its pid, and later how it ended."""
    import gc

    import psycopg  # noqa: F401
    import uvicorn  # noqa: F401

    from app import server
    from app.cli import main
    from app.web.templates import environment

    for name in environment.list_templates(extensions=["html"]):
        environment.get_template(name)
    server.create_app()
    # Every server takes its compute processes from one fork server, which only its parent may ask after.
    multiprocessing.set_forkserver_preload(["app.compute.preload"])
    multiprocessing.forkserver.ensure_running()
    multiprocessing.forkserver._forkserver.ensure_running = lambda: None
    gc.freeze()
    for _ in sys.stdin:
        if (pid := os.fork()) == 0:
            os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
            os._exit(main(sys.argv[1:]))
        print(pid, flush=True)
        print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]), flush=True)


if __name__ == "__main__":
    fork_on_request()
