"""A running centre: its workers, wired to its channels."""

import asyncio
import contextlib
import math
from collections.abc import AsyncIterator, Mapping
from functools import partial

from bot.core import Core
from bot.service import deadlines, extras, inbox, twilio_intake
from bot.service.downloads import Downloads, Source
from bot.service.telegram_intake import TelegramIntake
from bot.service.transactions import Batch, Transactions
from bot.service.workers import Workers
from notifier.channels.base import Outcome, Transport
from notifier.channels.telegram import Telegram
from notifier.channels.twilio import Twilio
from notifier.outbox import claims, faults, outcomes
from notifier.outbox.post import Post
from notifier.outbox.sender import Sender
from storage.tables import Channel

_STOP_SECONDS = 5
# What a report of smoke and a Mayday are worded with.
_URGENT_WORDING = (
    *("alerts", "doubts", "general", "labels", "maydays", "parts", "reporting", "rescues"),
    *("stakes", "waits", "whatsapp"),
)


class Service:
    def __init__(self, core: Core, transports: Mapping[str, Transport] | None = None) -> None:
        """`transports` stand in for the providers, which are then never contacted."""
        self.core, self.settings = core, core.settings
        self.database = Transactions(core)
        self.workers = Workers()
        self.arrivals = Batch(self.database, inbox.store)
        self.receipts: Batch[tuple[int, Outcome]] = Batch(
            self.database, partial(outcomes.settle, landed=False)
        )
        self.telegram: TelegramIntake | None = None
        self._transports = dict(transports or {})
        self._sources: dict[str, Source] = {}
        # Where jobs bring the work, the sweeps only find what a dead process left.
        self._sweep_seconds = 1 if core.database.shared else 0.25
        self._mail = self.database.bells[inbox.BELL] = asyncio.Event()
        self.arrivals.bell = None if core.database.shared else self._mail

    @contextlib.asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        async with contextlib.AsyncExitStack() as stack:
            stack.callback(self.database.close)
            self.core.centre.wording.preload(*_URGENT_WORDING)
            await self.database.write(self._recover)
            if url := self.settings.database_url:
                await self._share(stack, url.get_secret_value())
            if not self._transports:
                self._connect_telegram(stack)
                await self._connect_twilio(stack)
            self._start(stack)
            extras.start(self)
            stack.push_async_callback(self.workers.stop)
            yield

    def _recover(self, post: Post) -> None:
        if not self.core.database.shared:
            claims.lapse_all(post.work.session)
        # A restart is how a wrong token is put right.
        for channel in self.settings.channels:
            faults.unpark(post, channel)

    async def _share(self, stack: contextlib.AsyncExitStack, url: str) -> None:
        from bot.service.jobs import Jobs

        jobs = Jobs(self.database, url)
        await stack.enter_async_context(jobs.running())
        self.workers.loop("jobs", jobs.work, patience=math.inf)
        self.workers.every(5, "stalled jobs", jobs.take_over)

    def _connect_telegram(self, stack: contextlib.AsyncExitStack) -> None:
        if Channel.TELEGRAM not in self.settings.channels:
            return
        telegram = Telegram(self.settings.telegram, self.settings.delivery.timeout_seconds)
        self._transports[Channel.TELEGRAM] = self._sources[Channel.TELEGRAM] = telegram
        self.telegram = TelegramIntake(telegram, self.database, self.arrivals)
        self.workers.loop("telegram intake", self.telegram.step)
        stack.push_async_callback(telegram.close)
        stack.push_async_callback(self.telegram.finish)

    async def _connect_twilio(self, stack: contextlib.AsyncExitStack) -> None:
        settings = self.settings
        if not settings.channels - {Channel.TELEGRAM}:
            return
        assert settings.public_url
        twilio = Twilio(settings.twilio, settings.public_url, settings.delivery.timeout_seconds)
        stack.push_async_callback(twilio.close)
        for channel in settings.channels - {Channel.TELEGRAM}:
            self._transports[channel], self._sources[channel] = getattr(twilio, channel), twilio
        self.workers.loop("receipts", partial(twilio_intake.poll_receipts, twilio, self.database))
        if Channel.WHATSAPP in settings.channels:
            await self.database.write(twilio_intake.catch_up_from)
            catch_up = partial(twilio_intake.catch_up, twilio, self.database)
            self.workers.every(settings.twilio.catch_up_seconds, "catch-up", catch_up)

    def _start(self, stack: contextlib.AsyncExitStack) -> None:
        database, workers = self.database, self.workers
        for channel, transport in self._transports.items():
            sender = Sender(channel, transport, database)
            database.bells[channel] = sender.bell
            workers.loop(f"{channel} sender", sender.step)
            stack.push_async_callback(sender.finish, _STOP_SECONDS)
        downloads = Downloads(database, self._sources)
        stack.push_async_callback(downloads.finish)
        workers.loop("inbox", self._read_mail)
        workers.loop("downloads", downloads.step)
        workers.loop("timers", partial(deadlines.tick, database, self._sweep_seconds))
        workers.every(10, "parked", partial(deadlines.retry_parked, database, self._transports))
        if self.settings.schedule.enabled:
            workers.every(5, "calendar", partial(deadlines.run_calendar, database))
            workers.every(60, "backup", partial(deadlines.back_up, database))

    async def _read_mail(self) -> None:
        self._mail.clear()
        if not await self.database.write(inbox.drain):
            # Nothing rings for a retry, or for what a dead process had stored.
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._mail.wait(), self._sweep_seconds)
