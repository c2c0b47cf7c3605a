"""Rate limits. `wait` gives the seconds until a send would pass; `take` counts one."""

from collections import defaultdict, deque


class Bucket:
    """`rate` sends a second, after an opening `burst`."""

    def __init__(self, rate, burst):
        self.rate = rate
        self.burst = burst
        self._full_at = {}

    def wait(self, key, now):
        return max(0, self._full_at.get(key, now) - now - (self.burst - 1) / self.rate)

    def take(self, key, now):
        self._full_at[key] = max(now, self._full_at.get(key, now)) + 1 / self.rate


class Window:
    """At most `count` sends in any span of `seconds`."""

    def __init__(self, count, seconds):
        self.count = count
        self.seconds = seconds
        self._times = defaultdict(lambda: deque(maxlen=count))

    def wait(self, key, now):
        times = self._times[key]
        return max(0, times[0] + self.seconds - now) if len(times) == self.count else 0

    def take(self, key, now):
        self._times[key].append(now)


def admit(now, *limits):
    """Count a send against every (limit, key), or else against none and return the wait."""
    active = [(limit, key) for limit, key in limits if limit is not None]
    wait = max((limit.wait(key, now) for limit, key in active), default=0)
    if not wait:
        for limit, key in active:
            limit.take(key, now)
    return wait
