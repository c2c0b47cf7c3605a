"""Which sends go wrong, and how."""

import random
from collections import Counter
from dataclasses import dataclass

from tests.fakes.loop import on_loop


@dataclass(frozen=True)
class Fault:
    kind: str  # "error", "hang_delivered" or "hang_lost"
    code: int = 500
    description: str | None = None
    retry_after: int = 1
    by_callback: bool | None = None
    seconds: float = 120


@dataclass(eq=False)
class _Planned:
    fault: Fault
    times: float
    to: str | None
    via: str | None


class Faults:
    """`times` may be `math.inf`; `to` and `via` narrow a fault to an address and a channel."""

    def __init__(self, loop, phones):
        self.loop = loop
        self.injected = Counter()  # by kind
        self._phones = phones
        self._planned = []
        self._mix = []
        self._random = None

    def fail_next(self, code, times=1, *, to=None, via=None, **details):
        """Fail sends with an HTTP status or one of Twilio's codes.

        Details: `description`; `retry_after` for Telegram's 429; `by_callback` to override
        whether Twilio reports the code at once or after accepting the message.
        """
        self._plan(Fault("error", code, **details), times, to, via)

    def hang_next(self, times=1, *, deliver, to=None, via=None, seconds=120):
        """Never answer: wait until the client gives up, or cut the connection after `seconds`."""
        kind = "hang_delivered" if deliver else "hang_lost"
        self._plan(Fault(kind, seconds=seconds), times, to, via)

    @on_loop
    def mix(self, seed, *, error=0.0, throttle=0.0, hang_delivered=0.0, hang_lost=0.0, seconds=120):
        """Give each fault a probability per send. All are transient: none refuses a recipient."""
        self._random = random.Random(seed)
        self._mix = [
            (error / 2, Fault("error", 500)),
            (error / 2, Fault("error", 503)),
            (throttle, Fault("error", 429)),
            (hang_delivered, Fault("hang_delivered", seconds=seconds)),
            (hang_lost, Fault("hang_lost", seconds=seconds)),
        ]

    @on_loop
    def clear(self):
        self._planned = []
        self._mix = []

    @on_loop
    def _plan(self, fault, times, to, via):
        key = None if to is None else self._phones.key(to)
        self._planned.append(_Planned(fault, times, key, via))

    def draw(self, to, via):
        fault = self._next_planned(self._phones.key(to), via) or self._next_random()
        if fault:
            self.injected[fault.kind] += 1
        return fault

    def _next_planned(self, key, via):
        for planned in self._planned:
            if planned.times > 0 and planned.to in (None, key) and planned.via in (None, via):
                planned.times -= 1
                return planned.fault
        return None

    def _next_random(self):
        if not self._mix:
            return None
        roll = self._random.random()
        for share, fault in self._mix:
            roll -= share
            if roll < 0:
                return fault
        return None
