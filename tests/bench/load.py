"""A load generator for a server on loopback. It is bare, since it shares the cores that it measures."""

import asyncio
import re
import resource
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

RESENDS = 5
_LENGTH = re.compile(rb"(?i)content-length: (\d+)")


def request(
    path, cookie="", form=None, body=b"", kind="application/x-www-form-urlencoded", scripted=True, holds=""
):
    """The bytes that a page's script would send, or else the browser itself."""
    body = urlencode(form).encode() if form is not None else body
    head = f"{'POST' if form is not None or body else 'GET'} {path} HTTP/1.1\r\nhost: 127.0.0.1\r\n"
    head += f"hx-request: true\r\npivotlab-folds: true\r\npivotlab-holds: {holds}\r\n" * scripted
    head += f"accept-encoding: gzip\r\naccept-language: en\r\ncookie: {cookie}\r\n"
    return f"{head}content-type: {kind}\r\ncontent-length: {len(body)}\r\n\r\n".encode() + body


class Connection(NamedTuple):
    reader: asyncio.StreamReader
    writer: asyncio.StreamWriter

    @staticmethod
    async def to(port):
        return Connection(*await asyncio.open_connection("127.0.0.1", port))

    async def head(self, sent, statuses=(b"200",)):
        self.writer.write(sent)
        head = await self.reader.readuntil(b"\r\n\r\n")
        if head[9:12] not in statuses:
            raise RuntimeError(f"{sent[:60]} was answered with {head[:40]}")
        return head

    async def ask(self, sent, statuses=(b"200",)):
        head = await self.head(sent, statuses)
        return await self.reader.readexactly(int(_LENGTH.search(head)[1]))

    async def insist(self, sent, statuses=(b"200",)):
        """What a proxy could not deliver is sent again, as a person would. The first may have been stored."""
        for _ in range(RESENDS):
            head = await self.head(sent, (*statuses, b"502"))
            answer = await self.reader.readexactly(int(_LENGTH.search(head)[1]))
            if head[9:12] != b"502":
                return answer
            statuses = (*statuses, b"409")
            await asyncio.sleep(1)
        raise RuntimeError(f"{sent[:60]} was never delivered")

    async def chunk(self):
        size = int(await self.reader.readline(), 16)
        return (await self.reader.readexactly(size + 2))[:-2]


async def rate(port, visits, seconds, clients=32, heard=None):
    """Answers a second, with every client asking as fast as it can. A visit is a list of requests, sent in order.

    `heard` is given each answer, by its request.
    """
    connections = []
    for _ in range(clients):  # one by one, as people come: a burst goes to whichever worker wakes first
        connections.append(await Connection.to(port))
        await asyncio.sleep(0.002)
    visits, answered, began = iter(visits), 0, time.monotonic()

    async def client(connection):
        nonlocal answered
        for visit in visits:
            for sent in visit:
                answer = await connection.ask(sent)
                answered += 1
                if heard is not None:
                    heard[sent] = answer
            if time.monotonic() > began + seconds:
                break
        connection.writer.close()

    await asyncio.gather(*map(client, connections))
    return answered / (time.monotonic() - began)


async def on_schedule(connection, requests, first, every, until):
    """Each request's wait, counted from when it was due, so that a server that falls behind cannot hide it."""
    waits = []
    for number, sent in enumerate(requests):
        if (due := first + number * every) > until or time.monotonic() > until + 5:
            break
        await asyncio.sleep(due - time.monotonic())
        await connection.ask(sent)
        waits.append(time.monotonic() - due)
    return waits


def percentile(values, share):
    return sorted(values)[int(share * (len(values) - 1))]


def children(pid):
    found = []
    for listed in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            found += map(int, listed.read_text().split())
    return found


def family(pid):
    """A process and all that descend from it."""
    return [pid, *(each for child in children(pid) for each in family(child))]


def _summed(pid, file, read):
    total = 0
    for each in family(pid):
        with suppress(OSError, TypeError):  # it has just ended
            total += read(Path(f"/proc/{each}/{file}").read_text())
    return total


def megabytes(pid):
    """Proportional set size, with the descendants': a page that several share counts once."""
    return _summed(pid, "smaps_rollup", lambda text: int(re.search(r"Pss: +(\d+)", text)[1])) * 1024 / 1e6


def processor_seconds(pid):
    """With the descendants'."""
    return _summed(pid, "stat", lambda text: sum(map(int, text.rpartition(")")[2].split()[11:13]))) / 100


def allow_connections(number):
    """For this process and the servers that it starts. The usual limit on open files is 1,024."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, min(number, hard)), hard))
