"""What happens because time has passed: timers, silent deliveries, and the calendar."""

import asyncio
import logging
from collections.abc import Mapping
from functools import partial

from actions.work import Work
from bot.service.transactions import Transactions
from notifier import schedule, timers
from notifier.channels.base import Transport
from notifier.outbox import chasing, faults
from storage import clockwork

_TICK_SECONDS = 0.2

log = logging.getLogger(__name__)


async def tick(database: Transactions) -> None:
    def look(work: Work) -> tuple[list[int], bool]:
        due = clockwork.due_timers(work.session, work.now)
        return due, chasing.any_due(work.session, "chase_at", work.now)

    due, silent = await database.read(look)
    for timer in due:
        await fire(database, timer)
    if silent:
        await database.write(chasing.chase)
    await asyncio.sleep(_TICK_SECONDS)


async def fire(database: Transactions, timer: int) -> None:
    try:
        await database.write(partial(timers.fire, timer_id=timer))
    except Exception:
        log.exception("timer %d failed, and will be tried again", timer)
        await database.write(partial(timers.put_off, timer_id=timer))


async def run_calendar(database: Transactions) -> None:
    for slot in await database.write(schedule.due):
        try:
            await database.write(partial(schedule.run, slot=slot))
        except Exception:
            log.exception("the %s job for %s failed", slot.job, slot.period)


async def retry_parked(database: Transactions, transports: Mapping[str, Transport]) -> None:
    """What an outage stopped goes again once its provider answers, with no other traffic."""
    for channel, transport in transports.items():
        if await database.read(partial(_any_parked, channel)) and await transport.answers():
            await database.write(partial(faults.unpark, channel=channel, account=False))


def _any_parked(channel: str, work: Work) -> bool:
    return bool(faults.parked(work.session, channel, account=False))
