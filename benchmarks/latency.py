"""From a webhook to its reply, at 20 messages a second, with providers that answer at once.

python -m benchmarks.latency [--seconds 20]
"""

import argparse
import statistics
import time

from benchmarks.common import installation, resident_megabytes
from tests.running import eventually

PER_SECOND = 20
BUDGET_MS = 100
# One informant's dialogue. Every message gets one reply.
DIALOGUE = ("hay humo en el cerro", "cerca de Lepaera", "ahorita", "no")


def measure(channel: str, count: int, per_second: float) -> tuple[list[float], float]:
    with installation() as centre:
        world = centre.world
        centre.set(telegram__mode="webhook", telegram__webhook_secret="fictional")
        centre.enrol(1, channel, "gerente")
        centre.start()
        eventually(lambda: world.telegram.updates.webhook_url)
        informants = [
            world.telegram.user() if channel == "telegram" else world.twilio.phone(f"+5048{n:07}")
            for n in range(count // len(DIALOGUE))
        ]
        options = {} if channel == "telegram" else {"wait": False}
        turns = [(step, each) for step in range(len(DIALOGUE)) for each in informants]
        began, sent = time.monotonic(), []
        for index, (step, informant) in enumerate(turns):
            time.sleep(max(0, began + index / per_second - time.monotonic()))
            sent.append(time.monotonic())
            informant.say(DIALOGUE[step], **options)
        eventually(lambda: all(len(world.phones.received(i)) >= len(DIALOGUE) for i in informants))
        waits = [
            (world.phones.received(informant)[step].at - at) * 1000
            for (step, informant), at in zip(turns, sent, strict=True)
        ]
        return waits, resident_megabytes(centre)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=20)
    seconds = parser.parse_args().seconds
    print("channel   p50 ms  p95 ms  p95/budget  p95/idle p50  resident MB")
    for channel in ("whatsapp", "telegram"):
        idle = statistics.median(measure(channel, 20, 4)[0])
        waits, memory = measure(channel, seconds * PER_SECOND, PER_SECOND)
        median, high = statistics.median(waits), statistics.quantiles(waits, n=20)[-1]
        print(
            f"{channel:9}{median:7.0f}{high:8.0f}{high / BUDGET_MS:12.2f}"
            f"{high / idle:14.1f}{memory:13.0f}"
        )


if __name__ == "__main__":
    main()
