"""The server's end of one compute process. The event loop talks to it directly, since a thread between costs more than a small job."""

import asyncio
import multiprocessing
import pickle
import socket
from multiprocessing.context import DefaultContext
from multiprocessing.process import BaseProcess
from typing import Any, cast

from app.compute import worker

Outcome = tuple[str, Any]  # done, refused, fault, time, memory or dead; and the value that goes with it


def _fork(theirs: socket.socket, seconds: float, niceness: int) -> BaseProcess:
    forks = "forkserver" in multiprocessing.get_all_start_methods()
    context = cast(DefaultContext, multiprocessing.get_context("forkserver" if forks else "spawn"))
    if forks:
        context.set_forkserver_preload(["app.compute.preload"])
    process = context.Process(target=worker.serve, args=(theirs, seconds, niceness), daemon=True)
    process.start()
    return process


class Process(asyncio.Protocol):
    def __init__(self, process: BaseProcess) -> None:
        self._process, self._received = process, bytearray()
        self._answer: asyncio.Future[Outcome] | None = None
        self.alive = True

    @staticmethod
    async def start(seconds: float, niceness: int) -> "Process":
        ours, theirs = socket.socketpair()
        try:
            with theirs:
                started = Process(await asyncio.to_thread(_fork, theirs, seconds, niceness))
            await asyncio.get_running_loop().create_connection(lambda: started, sock=ours)
        except BaseException:
            ours.close()
            raise
        return started

    def call(self, request: bytes) -> "asyncio.Future[Outcome]":
        self._answer = asyncio.get_running_loop().create_future()
        if self.alive:
            self._transport.write(worker.framed(request))
        else:
            self._settle(("dead", None))
        return self._answer

    def stop(self, why: str = "dead") -> None:
        if self.alive:  # the number of one that has ended may be another's by now
            self._process.kill()
        self.alive = False
        self._settle((why, None))
        self._transport.abort()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)

    def data_received(self, data: bytes) -> None:
        received, start = self._received, worker.LENGTH.size
        received += data
        if len(received) >= start and len(received) - start == worker.LENGTH.unpack_from(received)[0]:
            self._received = bytearray()
            try:
                self._settle(pickle.loads(memoryview(received)[start:]))  # noqa: S301  (from our own process)
            except Exception as error:
                self._settle(("fault", repr(error)))

    def connection_lost(self, error: Exception | None) -> None:
        self.alive = False
        self._settle(("dead", None))

    def _settle(self, outcome: Outcome) -> None:
        if self._answer and not self._answer.done():
            self._answer.set_result(outcome)
