"""Kills the real process at random moments, among provider errors and time-outs, and counts.

python -m benchmarks.kills [--kills 200] [--seed 1] [--postgres]
"""

import argparse
import contextlib
import random
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.fakes import Providers
from tests.postgres import Cluster
from tests.running import Installation

ENLACES_PER_CHANNEL = 12
STANDSTILL_SECONDS = 60


@dataclass(frozen=True)
class Tally:
    confirmed: int
    lost: int
    handled_twice: int
    deliveries_due: int
    missed: int
    received: int
    duplicates: int


def ordeal(centre: Installation, kills: int, seed: int) -> Tally:
    world, chance = centre.world, random.Random(seed)
    centre.set(delivery__timeout_seconds=2, flood__notices=1, timers__acknowledge_seconds=86400)
    (gerente,) = centre.enrol(1, "telegram", "gerente")
    enlaces = centre.enrol(ENLACES_PER_CHANNEL, "telegram", first=100)
    enlaces += centre.enrol(ENLACES_PER_CHANNEL, "whatsapp", first=200)
    for provider in (world.telegram, world.twilio):
        provider.latency = 0.05
        provider.faults.mix(seed, error=0.05, throttle=0.01, hang_delivered=0.01, hang_lost=0.01)

    sent = {}
    for turn in range(kills):
        centre.start()
        gerente.say(f"validar A{turn}")
        end = time.monotonic() + chance.uniform(0.05, 2)
        while time.monotonic() < end:
            word = f"clave{len(sent)}x"
            if chance.random() < 0.5:
                sent[word] = world.telegram.user().say(f"hay humo {word}")
            else:
                phone = world.twilio.phone(f"+5048{len(sent):07}")
                sent[word] = phone.say(f"hay humo {word}", wait=False)
            time.sleep(min(chance.uniform(0, 0.5), max(0, end - time.monotonic())))
        centre.stop(kill=True)

    confirmed = [word for word, message in sent.items() if message.confirmed]
    for provider in (world.telegram, world.twilio):
        provider.faults.clear()
    centre.start()

    def missed() -> int:
        numbers = [incident["number"] for incident in centre.items("incidents")]
        return sum(not world.phones.received(each, n) for n in numbers for each in enlaces)

    def is_quiet() -> bool:
        lines = centre.get("/metrics").text.splitlines()
        depths = [line.split()[-1] for line in lines if line.startswith("croiif_queue_depth")]
        return set(depths) == {"0.0"} and not world.telegram.updates.pending and not missed()

    # A chat's backlog drains at that chat's own pace, so only a standstill ends the wait.
    count, moved = 0, time.monotonic()
    while not is_quiet() and time.monotonic() < moved + STANDSTILL_SECONDS:
        time.sleep(0.5)
        if (now := len(world.phones.received())) > count:
            count, moved = now, time.monotonic()
    heard = Counter(word for each in centre.items("reports") for word in each["text"].split())
    received = Counter((each.to, each.text) for each in world.phones.received())
    return Tally(
        confirmed=len(confirmed),
        lost=sum(heard[word] == 0 for word in confirmed),
        handled_twice=sum(heard[word] > 1 for word in sent),
        deliveries_due=len(centre.items("incidents")) * len(enlaces),
        missed=missed(),
        received=received.total(),
        duplicates=received.total() - len(received),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--postgres", action="store_true")
    options = parser.parse_args()
    with contextlib.ExitStack() as stack:
        url = None
        if options.postgres:
            url = stack.enter_context(contextlib.closing(Cluster())).new_database()
        folder = Path(stack.enter_context(TemporaryDirectory()))
        centre = Installation(folder, stack.enter_context(Providers()), url)
        stack.callback(centre.stop, kill=True)
        tally = ordeal(centre, options.kills, options.seed)
    print(f"{options.kills} kills, seed {options.seed}: {tally}")
    raise SystemExit(bool(tally.lost or tally.handled_twice or tally.missed))


if __name__ == "__main__":
    main()
