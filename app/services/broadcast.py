"""Carries a lecture to its followers as server-sent events.

Workers share only the database. Each polls it once per lecture, however many follow through that worker,
and renders and compresses each view once per style.
"""

import asyncio
import json
import logging
import struct
import zlib
from collections import OrderedDict
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass

from app.services.context import Services
from app.store import lectures as store
from app.store.lectures import Lecture
from solvers.core.errors import PivotlabError
from solvers.rendering.style import Style

POLL_SECONDS = 0.25
# Proxies drop a silent connection, and the page takes a longer silence for a dead one.
PING_SECONDS = 15
KEPT_VIEWS = 256

Render = Callable[[Lecture], Awaitable[str]]


@dataclass(frozen=True)
class Event:
    text: str
    plain: bytes
    deflated: bytes  # whole blocks that refer to nothing before them, so any gzip stream can carry them

    @staticmethod
    def of(name: str, text: str) -> "Event":
        plain = f"event: {name}\ndata: {json.dumps(text, ensure_ascii=False)}\n\n".encode()
        packer = zlib.compressobj(wbits=-zlib.MAX_WBITS)
        return Event(text, plain, packer.compress(plain) + packer.flush(zlib.Z_SYNC_FLUSH))


PING = Event.of("ping", "")


class _Channel:
    def __init__(self, lecture: Lecture) -> None:
        self.lecture = lecture
        self.tally: list[int] = []
        self.listeners: dict[asyncio.Event, bool] = {}  # each one's alarm, and whether it is the presenter
        self.nudged = asyncio.Event()
        self.gone = False

    def wake(self, everyone: bool = True) -> None:
        for alarm, presents in self.listeners.items():
            if everyone or presents:
                alarm.set()


class Broadcast:
    def __init__(self, services: Services) -> None:
        self.services = services
        self._channels: dict[str, _Channel] = {}
        self._watchers: set[asyncio.Task[None]] = set()
        self._views: OrderedDict[tuple[str, int, Style], asyncio.Task[Event]] = OrderedDict()
        self._closed = False

    def nudge(self, lecture: Lecture) -> None:
        """Spares this worker's followers the wait for the next poll."""
        if channel := self._channels.get(lecture.id):
            channel.nudged.set()

    def close(self) -> None:
        """Ends every stream. Pages reconnect by themselves."""
        self._closed = True
        for channel in self._channels.values():
            channel.wake()
        for watcher in self._watchers:
            watcher.cancel()

    async def view(self, lecture: Lecture, style: Style, render: Render) -> Event:
        """`render` is called for the first to ask, so it must show nothing personal."""

        async def made() -> Event:
            return Event.of("slide", await render(lecture))

        key = (lecture.id, lecture.revision, style)
        task = self._views.get(key)
        if task is None or (task.done() and (task.cancelled() or task.exception())):
            task = self._views[key] = asyncio.create_task(made())
            while len(self._views) > KEPT_VIEWS:
                self._views.popitem(last=False)
        return await asyncio.shield(task)

    async def events(self, lecture: Lecture, style: Style, render: Render, seen: int) -> AsyncIterator[Event]:
        """Each slide is whole, so whoever was slow or away gets the latest and misses nothing."""
        channel, alarm = self._channel(lecture), asyncio.Event()
        channel.listeners[alarm] = presents = style.interactive
        counted = None
        try:
            yield PING
            while not (self._closed or channel.gone):
                alarm.clear()
                lecture, tally = channel.lecture, channel.tally
                if lecture.revision != seen:
                    seen = lecture.revision
                    yield await self.view(lecture, style, render)
                if presents and lecture.voting and tally and (lecture.poll, tally) != counted:
                    counted = (lecture.poll, tally)
                    yield Event.of("tally", json.dumps(counted))
                try:
                    async with asyncio.timeout(PING_SECONDS):
                        await alarm.wait()
                except TimeoutError:
                    yield PING
        except PivotlabError as error:  # too late for a status; the page reconnects
            logging.getLogger("pivotlab").warning("a slide could not be made: %s", error.message.key)
        finally:
            del channel.listeners[alarm]

    def _channel(self, lecture: Lecture) -> _Channel:
        if (channel := self._channels.get(lecture.id)) is None:
            channel = self._channels[lecture.id] = _Channel(lecture)
            self._watchers.add(watcher := asyncio.create_task(self._watch(channel)))
            watcher.add_done_callback(self._watchers.discard)
        elif lecture.revision > channel.lecture.revision:
            channel.lecture, channel.tally = lecture, []
            channel.wake()
        return channel

    async def _watch(self, channel: _Channel) -> None:
        try:
            while channel.listeners:
                channel.nudged.clear()
                with suppress(PivotlabError):  # followers wait out a database that is away
                    lecture, tally = await self.services.database.read(store.news, channel.lecture)
                    if lecture is None:
                        return
                    moved = lecture.revision > channel.lecture.revision
                    if moved or (lecture.revision == channel.lecture.revision and tally != channel.tally):
                        channel.lecture, channel.tally = lecture, tally
                        channel.wake(everyone=moved)
                with suppress(TimeoutError):
                    async with asyncio.timeout(POLL_SECONDS):
                        await channel.nudged.wait()
        finally:
            del self._channels[channel.lecture.id]
            channel.gone = True
            channel.wake()


async def encoded(events: AsyncIterator[Event], gzip: bool) -> AsyncIterator[bytes]:
    """A hall's Wi-Fi carries a fifth of the bytes, and no follower costs a compression of their own."""
    checksum = length = 0
    start = b"\x1f\x8b\x08\0\0\0\0\0\0\xff"
    async for event in events:
        if gzip:
            checksum, length = zlib.crc32(event.plain, checksum), length + len(event.plain)
        yield start + event.deflated if gzip else event.plain
        start = b""
    if gzip:
        yield b"\x03\0" + struct.pack(
            "<II", checksum, length & 0xFFFFFFFF
        )  # an empty last block, and the trailer
