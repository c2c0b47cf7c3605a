"""Getting Telegram's updates into the inbox, by polling or by webhook."""

import asyncio
import contextlib
import logging
import time
import uuid
from typing import Any

from telegram import error

from actions.people.directory import BOT_NAME
from bot.service import inbox, telegram_updates
from bot.service.transactions import Batch, Transactions
from notifier.channels.telegram import Telegram
from notifier.outbox.post import Post
from storage import clockwork

ROUTE = "/webhooks/telegram"
_LEASE = "telegram_poller"
_LEASE_SECONDS = 12
_POLL_SECONDS = 5
_RETRY_SECONDS = 3

log = logging.getLogger(__name__)


class TelegramIntake:
    def __init__(
        self, telegram: Telegram, database: Transactions, arrivals: Batch[inbox.Arrival]
    ) -> None:
        self._telegram, self._database, self._arrivals = telegram, database, arrivals
        public_url = database.core.settings.public_url
        self._webhook = f"{public_url}{ROUTE}" if public_url else None
        self._holder = uuid.uuid4().hex
        self._offset: int | None = None
        self._ready = False
        self._answers: set[asyncio.Task[None]] = set()
        self.trouble: str | None = None

    async def receive(self, updates: list[Any]) -> None:
        """Returns once they are stored, and only then may Telegram be told that they were."""
        found = (telegram_updates.arrival(self._telegram.id, update) for update in updates)
        await asyncio.gather(*(self._arrivals.submit(each) for each in found if each))
        for update in updates:
            with contextlib.suppress(KeyError, TypeError):
                task = asyncio.create_task(self._answer(update["callback_query"]["id"]))
                self._answers.add(task)
                task.add_done_callback(self._answers.discard)

    async def step(self) -> None:
        try:
            if not self._ready:
                await self._introduce()
            elif self._telegram.settings.mode == "polling":
                await self._poll()
            else:
                await asyncio.sleep(_POLL_SECONDS)
            self.trouble = None
        except error.TelegramError as failure:
            trouble = _explain(failure)
            if trouble != self.trouble:
                log.error("Telegram: %s", trouble)
            self.trouble = trouble
            await asyncio.sleep(_RETRY_SECONDS)

    async def finish(self) -> None:
        """Lets another process poll at once."""
        if self._database.core.database.shared:
            await self._database.write(lambda post: self._hold(post, 0))

    async def _introduce(self) -> None:
        bot, settings = self._telegram.bot, self._telegram.settings
        me = await bot.get_me()
        await self._database.write(
            lambda post: clockwork.set_mark(post.work.session, BOT_NAME, me.username or "")
        )
        if settings.mode == "webhook":
            assert self._webhook and settings.webhook_secret
            await bot.set_webhook(
                self._webhook,
                allowed_updates=self._telegram.updates,
                secret_token=settings.webhook_secret.get_secret_value(),
            )
        # A laptop with the centre's token must not take the bot from the centre's server.
        elif self._webhook and (await bot.get_webhook_info()).url == self._webhook:
            await bot.delete_webhook()
        self._ready = True
        menu = self._database.core.centre.wording.table("help.command_menu")
        await bot.set_my_commands(list(menu.items()))

    async def _poll(self) -> None:
        shared = self._database.core.database.shared
        if shared and not await self._database.write(self._hold):
            self._offset = None
            await asyncio.sleep(1)
            return
        began = time.monotonic()
        offset, self._offset = self._offset, None
        updates = await self._telegram.poll(offset, _POLL_SECONDS)
        await self.receive(updates)
        # An offset is used once: kept, it would skip the lower ids that follow a quiet week.
        if updates:
            self._offset = updates[-1]["update_id"] + 1
        elif time.monotonic() - began < 0.1:
            await asyncio.sleep(0.1)

    def _hold(self, post: Post, seconds: float = _LEASE_SECONDS) -> bool:
        work = post.work
        return clockwork.hold_lease(
            work.session, _LEASE, self._holder, work.now, work.after(seconds)
        )

    async def _answer(self, tap: str) -> None:
        """Stops the button's spinner. A late answer is refused, which does no harm."""
        with contextlib.suppress(error.TelegramError):
            await self._telegram.bot.answer_callback_query(tap)


def _explain(failure: error.TelegramError) -> str:
    if isinstance(failure, error.InvalidToken):
        return "telegram.token was refused; copy it again from BotFather"
    if isinstance(failure, error.Conflict):
        return "another program is using this bot's token, by polling or through a webhook"
    return f"no usable answer ({failure.message}); still trying"
