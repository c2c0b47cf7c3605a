"""The worker of one channel: settle what has landed, claim what is next, send it."""

import asyncio
import contextlib
import logging
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Protocol, TypeVar

from actions import files
from actions.work import Work
from notifier.channels.base import Outcome, Parcel, Transport, Verdict
from notifier.outbox import claims, outcomes
from notifier.outbox.post import Post

T = TypeVar("T")

# Rounds are this far apart while a queue drains, so that each commit serves several messages.
_ROUND_SECONDS = 0.04
# Nothing rings for a retry that falls due, or for what another process has queued.
_IDLE_SECONDS = 0.25
_RENEW_SECONDS = 2

log = logging.getLogger(__name__)


class Transactions(Protocol):
    async def write(self, job: Callable[[Post], T]) -> T: ...

    async def read(self, job: Callable[[Work], T]) -> T: ...


class Sender:
    def __init__(self, channel: str, transport: Transport, database: Transactions) -> None:
        self.channel, self._transport, self._database = channel, transport, database
        self.bell = asyncio.Event()
        self._flying: dict[int, asyncio.Task[None]] = {}
        self._landed: list[tuple[int, Outcome]] = []
        self._renewed = time.monotonic()
        self._draining = False

    async def step(self) -> None:
        self.bell.clear()
        landed, renewing = self._landed[:], []
        if time.monotonic() - self._renewed > _RENEW_SECONDS:
            self._renewed, renewing = time.monotonic(), list(self._flying)
        claim = await self._database.write(partial(self._round, landed, renewing))
        # Only now: if the commit failed, the next round settles them.
        del self._landed[: len(landed)]
        for parcel in claim.parcels:
            self._flying[parcel.id] = asyncio.create_task(self._send(parcel))
        self._draining = claim.wait is not None
        wait = _IDLE_SECONDS if claim.wait is None else max(claim.wait, _ROUND_SECONDS)
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(min(wait, _IDLE_SECONDS)):
                await self.bell.wait()

    async def finish(self, seconds: float) -> None:
        """Lets what is in flight land, so that a clean stop sends nothing twice."""
        if self._flying:
            await asyncio.wait(list(self._flying.values()), timeout=seconds)
        for task in list(self._flying.values()):
            task.cancel()
        await self._database.write(lambda post: outcomes.settle(post, self._landed))

    def _round(
        self, landed: list[tuple[int, Outcome]], renewing: list[int], post: Post
    ) -> claims.Claim:
        outcomes.settle(post, landed)
        if renewing:
            claims.renew(post, renewing)
        return claims.claim(post, self.channel)

    async def _send(self, parcel: Parcel) -> None:
        try:
            outcome = await self._transport.send(await self._with_file(parcel))
        except Exception:
            log.exception("%s: sending delivery %d failed", self.channel, parcel.id)
            outcome = Outcome(Verdict.UNKNOWN)
        self._flying.pop(parcel.id, None)
        self._landed.append((parcel.id, outcome))
        if not self._draining:
            self.bell.set()

    async def _with_file(self, parcel: Parcel) -> Parcel:
        if (key := parcel.file_key) is None:
            return parcel
        try:
            return replace(parcel, file=await self._database.read(lambda w: files.produce(w, key)))
        except Exception:
            log.exception("%s could not be produced; its message goes without it", key)
            return parcel
