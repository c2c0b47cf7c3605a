"""The background thread on which the fakes run and change their state."""

import asyncio
import functools
import threading


class Loop:
    def __init__(self):
        self._loop = asyncio.new_event_loop()
        self._tasks = set()
        self._crashes = []
        self._thread = threading.Thread(target=self._loop.run_forever, name="fakes", daemon=True)
        self._thread.start()

    def run(self, coroutine):
        """Run a coroutine from another thread, and wait for its result."""
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result()

    def call(self, function):
        if threading.current_thread() is self._thread:
            return function()

        async def call():
            return function()

        return self.run(call())

    def spawn(self, coroutine):
        """Start background work. Only from the loop's own thread."""
        task = self._loop.create_task(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._finished)
        return task

    def _finished(self, task):
        self._tasks.discard(task)
        if not task.cancelled() and task.exception():
            self.crashed(task.exception())

    def crashed(self, error):
        """Keep a fake's own bug for `close`: the service would take it for an outage and retry."""
        self._crashes.append(error)

    def close(self, *stops):
        if self._loop.is_closed():
            return
        self.run(self._wind_down(stops))
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        if self._crashes:
            raise RuntimeError("A fake provider crashed") from self._crashes[0]

    async def _wind_down(self, stops):
        await self._cancel_others()
        for stop in stops:
            await stop()
        await self._cancel_others()
        await self._loop.shutdown_default_executor()

    async def _cancel_others(self):
        others = asyncio.all_tasks() - {asyncio.current_task()}
        for task in others:
            task.cancel()
        await asyncio.gather(*others, return_exceptions=True)


def on_loop(method):
    """Run a method on `self.loop`, so that it needs no lock whichever thread calls it."""

    @functools.wraps(method)
    def wrapper(self, *args, **kwargs):
        return self.loop.call(lambda: method(self, *args, **kwargs))

    return wrapper
