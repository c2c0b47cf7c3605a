"""One broadcast to many, with 150 ms of provider latency and the providers' limits enforced.

Times are multiples of what the published rate needs: 30 a second on Telegram, 80 on WhatsApp.

python -m benchmarks.fanout [--skip-rivals] [--skip-large]
"""

import argparse
import asyncio
import contextlib
import logging
import time
from collections.abc import Callable

from apprise import Apprise
from apprise.plugins.telegram import NotifyTelegram
from telegram.ext import AIORateLimiter, ExtBot
from telegram.request import HTTPXRequest

from benchmarks.common import installation, resident_megabytes
from tests.fakes import FakeTelegram, Providers

LATENCY = 0.15
RATES = {"telegram": 30, "whatsapp": 80}
SIZES = {"telegram": 300, "whatsapp": 800}
TEXT = "INCENDIO 2026-0001"


def report(who: str, channel: str, people: list, world: Providers, began: float, more: str = ""):
    count, meant = len(people), set(map(world.phones.key, people))
    messages = reversed(world.phones.received(None, "-0001"))
    arrived = {each.to: each.at for each in messages if world.phones.key(each.to) in meant}
    ratio = (max(arrived.values()) - began) / (count / RATES[channel])
    print(f"{who:22}{channel:10}{count:6}{ratio:7.2f}{count - len(arrived):6}{more:>8}", flush=True)


def ours(channel: str, count: int) -> None:
    with installation() as centre:
        world = centre.world
        (gerente,) = centre.enrol(1, channel, "gerente")
        enlaces = centre.enrol(count, channel, first=1)
        centre.start()
        world.telegram.user().location(14.6, -88.6)
        gerente.expect("A1")
        world.telegram.latency = world.twilio.latency = LATENCY
        time.sleep(2)
        before, began, peak = len(world.phones.received()), time.monotonic(), 0.0
        gerente.say("validar A1")
        end = began + 3 * count / RATES[channel]
        # Besides the Enlaces, the gerente and the informant each get one message.
        while len(world.phones.received()) < before + count + 2 and time.monotonic() < end:
            peak = max(peak, resident_megabytes(centre))
            time.sleep(0.5)
        report("croiif-bot", channel, enlaces, world, began, f"{peak:.0f}")


def apprise(telegram: FakeTelegram, chats: list[int], *, parallel: bool) -> None:
    NotifyTelegram.notify_url = f"{telegram.url}/bot"
    sender = Apprise()
    for targets in ([chat] for chat in chats) if parallel else [chats]:
        sender.add(NotifyTelegram(telegram.token, list(map(str, targets)), detect_owner=False))
    sender.notify(TEXT)


def rate_limiter(telegram: FakeTelegram, chats: list[int]) -> None:
    async def send() -> None:
        bot = ExtBot(
            telegram.token,
            base_url=f"{telegram.url}/bot",
            request=HTTPXRequest(connection_pool_size=256),
            rate_limiter=AIORateLimiter(),
        )
        async with bot:
            sends = (bot.send_message(chat, TEXT) for chat in chats)
            await asyncio.gather(*sends, return_exceptions=True)

    asyncio.run(send())


def rival(name: str, send: Callable[[FakeTelegram, list[int]], None]) -> None:
    with contextlib.closing(Providers()) as world:
        chats = [world.telegram.user(started=True).id for _ in range(SIZES["telegram"])]
        world.telegram.latency, began = LATENCY, time.monotonic()
        send(world.telegram, chats)
        report(name, "telegram", chats, world, began)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip-rivals", action="store_true")
    parser.add_argument("--skip-large", action="store_true")
    options = parser.parse_args()
    logging.disable(logging.CRITICAL)
    print(f"{'sender':22}{'channel':10}{'people':>6}{'time':>7}{'lost':>6}{'MB':>8}")
    for scale in (1,) if options.skip_large else (1, 10):
        for channel, count in SIZES.items():
            ours(channel, count * scale)
    if not options.skip_rivals:
        rival("Apprise, in sequence", lambda fake, chats: apprise(fake, chats, parallel=False))
        rival("Apprise, in parallel", lambda fake, chats: apprise(fake, chats, parallel=True))
        rival("AIORateLimiter", rate_limiter)


if __name__ == "__main__":
    main()
