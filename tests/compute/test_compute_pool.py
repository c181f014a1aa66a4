"""The pool stops a job at its budget, and no job keeps another waiting for long."""

import asyncio
import os
import time
from contextlib import closing
from pathlib import Path

import pytest

from app.compute import pool
from app.errors import TooMany, Unavailable
from solvers.core.errors import TooLarge
from tests.faults.jobs import noted


@pytest.fixture(scope="module")
def run():
    with asyncio.Runner() as runner:
        yield runner.run


@pytest.fixture
def compute(run):
    made = pool.ComputePool(slow_seconds=1)
    yield made
    made.close()
    run(asyncio.sleep(0))


def together(run, jobs):
    async def everyone():
        return await asyncio.gather(*jobs, return_exceptions=True)

    return run(everyone())


def test_a_job_is_stopped_at_its_time_or_its_memory_and_the_next_runs(compute, run):
    for job, arguments, cause in ((pow, (9, 9**9), "out-of-time"), (bytearray, (1 << 30,), "out-of-memory")):
        with pytest.raises(TooLarge, match=cause):
            run(compute.run(job, *arguments))
        assert run(compute.run(pow, 2, 10)) == 1024


def test_one_visitor_cannot_fill_the_slow_lane(compute, run):
    async def ask(who):
        pool.asker.set(who)
        return await compute.run(pow, 2, 10, heavy=True)

    for _ in range(2):
        *greedy, other = together(run, map(ask, ["greedy"] * 60 + ["other"]))
        assert (greedy.count(1024), other) == (pool.SLOW_WAITING_EACH, 1024)
        assert isinstance(greedy[-1], TooMany)


def test_each_of_a_crowd_gets_its_own_answer_however_long(compute, run):
    texts = [f"{number}a" * (1 + 300_000 * (number % 20 == 0)) for number in range(100)]
    jobs = (compute.run(str.upper, text, affinity=len(text) if text[0] < "5" else None) for text in texts)
    assert together(run, jobs) == [text.upper() for text in texts]


def test_jobs_of_one_problem_share_a_process(compute, run):
    pids = [run(compute.run(os.getpid, affinity=affinity)) for affinity in (0, 1, 0, 1)]
    assert pids[0] == pids[2] != pids[1] == pids[3]


def test_jobs_behind_one_that_is_held_up_overtake_it(compute, run):
    async def overtaken():
        await asyncio.gather(*(compute.run(int, affinity=affinity) for affinity in (0, 1)))
        slow = asyncio.create_task(compute.run(time.sleep, 600, affinity=0))
        await asyncio.sleep(0)
        answers = await asyncio.gather(*(compute.run(pow, 2, power, affinity=0) for power in range(5)))
        return answers, slow.cancel()

    assert run(overtaken()) == ([1, 2, 4, 8, 16], True)


@pytest.mark.parametrize(("job", "argument"), [(os._exit, 1), (bytearray, 1 << 30)])
def test_jobs_handed_over_with_one_that_ends_its_process_still_run(compute, run, job, argument):
    jobs = [(abs, -1), (job, argument), (abs, -2), (abs, -3)]
    first, failed, *rest = together(run, (compute.run(*each, affinity=0) for each in jobs))
    assert (first, rest) == (1, [2, 3])
    assert isinstance(failed, Unavailable if job is os._exit else TooLarge)


def test_an_urgent_job_goes_before_those_that_wait(compute, run):
    together(run, (compute.run(int, affinity=affinity) for affinity in (0, 1)))
    clock = pool.packed(time.monotonic_ns)
    answers = together(run, (compute.answer(clock, False, 0, urgent=place == 99) for place in range(100)))
    *usual, urgent = map(pool.unpacked, answers)
    assert sum(moment > urgent for moment in usual) > 80


def test_a_queue_of_long_jobs_runs_none_twice_in_one_process(compute, run, tmp_path):
    together(run, (compute.run(noted, tmp_path, number, affinity=0) for number in range(16)))
    runs = [path.read_text().split() for path in tmp_path.iterdir()]
    assert len(runs) == 16
    assert [pids for pids in runs if len(set(pids)) < len(pids)] == []


def test_abandoned_jobs_take_no_place_in_the_slow_lane(compute, run):
    async def crowded():
        busy = [asyncio.create_task(compute.run(time.sleep, 600, heavy=True)) for _ in range(pool.PROCESSES)]
        for _ in range(pool.SLOW_WAITING):
            abandoned = asyncio.create_task(compute.run(int, heavy=True))
            await asyncio.sleep(0)
            abandoned.cancel()
        newcomer = asyncio.create_task(compute.run(pow, 2, 10, heavy=True))
        await asyncio.sleep(0)
        for job in busy:
            job.cancel()
        return await newcomer

    assert run(crowded()) == 1024


def test_a_slow_job_that_nobody_waits_for_is_ended(run):
    async def abandoned():
        jobs = [asyncio.create_task(compute.run(time.sleep, 3000, heavy=True)) for _ in range(pool.PROCESSES)]
        await asyncio.sleep(0)
        for job in jobs:
            job.cancel()
        return await asyncio.wait_for(compute.run(pow, 2, 10, heavy=True), 120)

    with closing(pool.ComputePool(slow_seconds=1000)) as compute:
        assert run(abandoned()) == 1024


@pytest.mark.skipif(not Path("/proc/self").is_dir(), reason="looks into other processes")
def test_an_idle_process_of_the_slow_lane_ends(run, monkeypatch):
    monkeypatch.setattr(pool, "SLOW_IDLE_SECONDS", 0.01)
    compute = pool.ComputePool(slow_seconds=1)
    first, deadline = run(compute.run(os.getpid, heavy=True)), time.monotonic() + 60
    while Path(f"/proc/{first}").exists() and time.monotonic() < deadline:
        run(asyncio.sleep(0.02))
    assert not Path(f"/proc/{first}").exists()
    assert run(compute.run(os.getpid, heavy=True)) != first
    compute.close()
