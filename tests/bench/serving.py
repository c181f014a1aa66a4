"""A real server under load: how many clicks it takes, and how a year group finds it."""

import asyncio
import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from itertools import chain, count, cycle
from math import ceil

import httpx
import uvloop

from tests.bench import load, programs
from tests.bench.load import Connection, request
from tests.bench.measuring import Figure, ms
from tests.bench.students import DRAWN, SQUARE, own_numbers, same_numbers, visits
from tests.servers import Server, free_port

STUDENTS, FOLLOWERS, CLICK_EVERY = 1000, 300, 2
WORKERS = 2  # one for each core
ROUNDS = 5
LESSONS = 3  # one stall of the machine decides a lesson's p99
VISITS_A_ROUND = 250
WARMING_VISITS = 60
LONGEST_ROUND = 60  # seconds
PIVOTS = 4
PING_BYTES = 100  # no slide is as short


@contextmanager
def bare_server(folder):
    port = free_port()
    command = [sys.executable, "-m", "uvicorn", "--factory", "tests.bench.bare:app", "--port", str(port)]
    environment = os.environ | {"BARE_DATABASE": str(folder / "bare.sqlite3")}
    with subprocess.Popen(
        [*command, "--no-access-log", "--log-level", "warning"], env=environment
    ) as process:
        try:
            transport = httpx.HTTPTransport(retries=8)  # waits longer each time
            httpx.Client(transport=transport, trust_env=False).post(f"http://127.0.0.1:{port}/click/0")
            yield port
        finally:
            process.terminate()


def _warm(server, texts):
    uvloop.run(load.rate(server.port, visits(server, texts, WARMING_VISITS), 5, clients=16))


def _opened(server, texts, number):
    """New sessions whose first page has been seen, as it is before any click."""
    stored = visits(server, texts, number)
    uvloop.run(load.rate(server.port, ([visit.opening] for visit in stored), LONGEST_ROUND))
    return stored


def clicks(settings):
    with Server(settings.scratch / "clicks") as server, bare_server(settings.scratch) as bare_port:
        for what, texts in (
            ("4×4, each student's own numbers", own_numbers(SQUARE)),
            ("4×2 with its figure, own numbers", own_numbers(DRAWN)),
            ("4×2 with its figure, the class's problem", same_numbers(DRAWN)),
        ):
            _warm(server, texts)
            rounds = []
            for _ in range(ROUNDS):
                stored = _opened(server, texts, VISITS_A_ROUND)
                inserts = ([request(f"/click/{who}", form={})] for who in count())
                peer = uvloop.run(load.rate(bare_port, inserts, settings.seconds / 8))
                rate = uvloop.run(load.rate(server.port, stored, LONGEST_ROUND))
                rounds.append((rate / peer, rate, peer))
            share, rate, peer = load.percentile(rounds, 0.5)
            told = f"{rate:,.0f} a second, {share:.0%} ({min(rounds)[0]:.0%} to {max(rounds)[0]:.0%})"
            yield Figure(f"Next, {what}", told, f"bare route {peer:,.0f}", "25%", share >= 0.25)


class Lecture:
    """A presenter who presses a key every two seconds, and the followers' open streams."""

    def __init__(self, server, visit):
        self.port, self.cookie, self.pressed_at, self.delays = server.port, visit.cookie, None, []
        with server.client(headers={"cookie": visit.cookie}) as client:
            started = client.post("/present", data={"session": visit.session.id, "step": "0"})
        self.code = started.headers["location"].rpartition("/")[2]

    async def warm(self, connection):
        for key in ("next", "back"):
            await connection.ask(request(f"/present/{self.code}", self.cookie, {"key": key}))
        for path in (f"/present/{self.code}", f"/f/{self.code}"):
            await connection.ask(request(path, self.cookie, scripted=False))

    async def follow(self, connection):
        await connection.head(request(f"/f/{self.code}/events"))
        # Not unpacked: 300 phones would each do that for themselves.
        while chunk := await connection.chunk():
            if len(chunk) > PING_BYTES and self.pressed_at:
                self.delays.append(time.monotonic() - self.pressed_at)

    async def present(self, first):
        connection = await Connection.to(self.port)
        for number, key in enumerate(cycle(["next"] * 6 + ["back"] * 6)):
            await asyncio.sleep(first + CLICK_EVERY * number - time.monotonic())
            self.pressed_at = time.monotonic()
            await connection.insist(request(f"/present/{self.code}", self.cookie, {"key": key}))


async def _run_heaviest(port, first):
    """Again and again, a problem near the limit on text, which uses the whole of its time."""
    body = json.dumps({"problem": programs.typed(*programs.roomy(440, 0))}).encode()
    sent, connection = request("/api/solve", body=body, kind="application/json"), await Connection.to(port)
    await asyncio.sleep(first - time.monotonic())
    while True:
        await connection.ask(sent, (b"200", b"413"))


def _largest_worker(pid):
    return max(map(load.megabytes, load.children(pid)))


async def _lesson(server, stored, crowd, seconds, heavy, opened=False):
    """The waits of the clicks, the delays of the slides, the most memory, and processor seconds a click."""
    lecture, pid, memory = Lecture(server, stored.pop()), server.process.pid, []
    seats = [await Connection.to(server.port) for _ in range(crowd + FOLLOWERS)]
    for seat in seats[crowd::10]:  # enough to reach every worker
        await lecture.warm(seat)
    for seat, visit in zip(seats, stored if opened else (), strict=False):
        await seat.ask(visit.opening)
    first = time.monotonic() + 2

    async def watch():
        while True:
            await asyncio.sleep(CLICK_EVERY / 2)
            memory.append(await asyncio.to_thread(_largest_worker, pid))
            await asyncio.sleep(CLICK_EVERY / 2)

    async with asyncio.TaskGroup() as group:
        jobs = [*map(lecture.follow, seats[crowd:]), lecture.present(first), watch()]
        background = [
            group.create_task(job) for job in jobs + ([_run_heaviest(server.port, first)] if heavy else [])
        ]
        await asyncio.sleep(1.5)
        used = load.processor_seconds(pid)
        students = (
            load.on_schedule(
                seats[seat],
                chain(*stored[seat::crowd]),
                first + CLICK_EVERY * seat / crowd,
                CLICK_EVERY,
                first + seconds,
            )
            for seat in range(crowd)
        )
        waits = list(chain(*await asyncio.gather(*students)))
        used = load.processor_seconds(pid) - used
        for task in background:
            task.cancel()
    for seat in seats:
        seat.writer.close()
    return waits, lecture.delays, max(memory), used / len(waits)


def classroom(settings):
    load.allow_connections(2 * (STUDENTS + FOLLOWERS))
    for number, (crowd, what, texts, heavy, opened) in enumerate(
        (
            (STUDENTS, "the class's problem", same_numbers(DRAWN), False, False),
            (STUDENTS, "the class's problem, beside the heaviest", same_numbers(DRAWN), True, False),
            (STUDENTS, "own numbers, from an open page", own_numbers(DRAWN), False, True),
            (STUDENTS // 2, "own numbers", own_numbers(DRAWN), False, False),
            (STUDENTS, "own numbers", own_numbers(DRAWN), False, False),
        )
    ):
        lessons, sessions = [], 1 + crowd * (1 if opened else ceil(settings.seconds / CLICK_EVERY / PIVOTS))
        for lesson in range(LESSONS):  # each on a new server, where no heavy job of the last is still running
            with Server(
                settings.scratch / f"classroom-{number}-{lesson}", "--workers", str(WORKERS)
            ) as server:
                _warm(server, texts)
                stored = visits(server, texts, sessions)
                lessons.append(uvloop.run(_lesson(server, stored, crowd, settings.seconds, heavy, opened)))
        waits, delays, memories, costs = zip(*lessons, strict=True)
        (click, clicks_told), (slide, slides_told) = _p99(waits), _p99(delays)
        told, memory = f"click {clicks_told}, slide {slides_told}", max(memories)
        yield Figure(
            f"{crowd:,} + {FOLLOWERS} students, {what}: p99",
            told,
            "",
            "under 100 ms",
            max(click, slide) < 0.1,
        )
        yield Figure(
            "… the larger worker, with its compute processes",
            f"{memory:.0f} MB",
            "",
            "under 250 MB",
            memory < 250,
        )
        if not heavy:
            yield Figure("… processor time for each click", ms(load.percentile(costs, 0.5)), "", "", None)


def _p99(lessons):
    """That of the middle lesson, and in words with the worst lesson's."""
    found = [load.percentile(waits, 0.99) for waits in lessons]
    middle = load.percentile(found, 0.5)
    return middle, f"{ms(middle)} (worst {ms(max(found))})"
