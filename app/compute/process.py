"""The server's end of one compute process. The event loop talks to it directly, since a thread between costs more than a small job."""

import asyncio
import multiprocessing
import pickle
import socket
from collections import deque
from collections.abc import Sequence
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
        self._answers: deque[asyncio.Future[Outcome]] = deque()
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

    def call(self, requests: Sequence[bytes]) -> "list[asyncio.Future[Outcome]]":
        answers = [asyncio.get_running_loop().create_future() for _ in requests]
        self._answers += answers
        if self.alive:
            self._transport.write(b"".join(map(worker.framed, requests)))
        else:
            self._end("dead")
        return answers

    def stop(self, why: str = "dead") -> None:
        if self.alive:  # the number of one that has ended may be another's by now
            self._process.kill()
        self._end(why)
        self._transport.abort()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)

    def data_received(self, data: bytes) -> None:
        received, start = self._received, worker.LENGTH.size
        received += data
        while len(received) >= start and len(received) >= (
            end := start + worker.LENGTH.unpack_from(received)[0]
        ):
            try:
                self._settle(pickle.loads(received[start:end]))  # noqa: S301  (from our own process)
            except Exception as error:
                self._settle(("fault", repr(error)))
            del received[:end]

    def connection_lost(self, error: Exception | None) -> None:
        self._end("dead")

    def _end(self, why: str) -> None:
        self.alive = False
        while self._answers:
            self._settle((why, None))

    def _settle(self, outcome: Outcome) -> None:
        if self._answers and not (answer := self._answers.popleft()).done():
            answer.set_result(outcome)
