"""The way from the fakes to the service: what a reverse proxy does in production."""

import itertools
from dataclasses import dataclass

import aiohttp
from yarl import URL


@dataclass(frozen=True)
class Answer:
    """What the service answered. The status is None if it did not."""

    status: int | None = None
    content_type: str = ""
    body: bytes = b""

    @property
    def ok(self):
        return self.status is not None and 200 <= self.status < 300


class Service:
    def __init__(self, public_url):
        self.public_url = public_url
        self._origins = itertools.repeat(None)

    async def start(self):
        self._session = aiohttp.ClientSession(
            timeout=aiohttp.ClientTimeout(total=15),
            # Uvicorn closes idle connections after 5 s; a post that raced it would be lost.
            connector=aiohttp.TCPConnector(limit=0, keepalive_timeout=2),
        )

    async def stop(self):
        await self._session.close()

    def connect(self, urls):
        for url in urls:
            if URL(url).host not in ("127.0.0.1", "localhost", "::1"):
                raise ValueError(f"The fakes call only loopback, not {url}")
        self._origins = itertools.cycle([url.rstrip("/") for url in urls] or [None])

    def owns(self, url):
        return url.startswith(self.public_url + "/")

    async def request(self, method, url, **options):
        """Call a public URL at the service's real address. No other URL is ever called."""
        origin = next(self._origins)
        if origin is None or not self.owns(url):
            return Answer()
        target = URL(origin + url.removeprefix(self.public_url), encoded=True)
        try:
            async with self._session.request(
                method, target, allow_redirects=False, **options
            ) as response:
                return Answer(response.status, response.content_type, await response.read())
        except (aiohttp.ClientError, TimeoutError):
            return Answer()
