"""Fetches a provider's file, with a cap on its size and care for the credentials."""

import httpx

from notifier.channels.base import DownloadError

_REDIRECTS = 3


def _origin(url: httpx.URL) -> tuple[str, str, int | None]:
    return url.scheme, url.host, url.port


async def download(
    client: httpx.AsyncClient,
    url: str,
    limit: int,
    *,
    origin: str,
    auth: tuple[str, str] | None = None,
) -> bytes:
    """The first request must be to the API's `origin`, and only it carries the credentials."""
    target, home = httpx.URL(url), httpx.URL(origin)
    if _origin(target) != _origin(home):
        raise DownloadError("foreign", final=True)
    try:
        for _ in range(_REDIRECTS + 1):
            async with client.stream("GET", target, auth=auth) as response:
                if not response.has_redirect_location:
                    return await _body(response, limit)
                target, auth = target.join(response.headers["location"]), None
            if target.scheme not in ("https", home.scheme):
                raise DownloadError("foreign", final=True)
    except httpx.HTTPError:
        # The error's text may hold the address, and Telegram's holds the token.
        raise DownloadError("unavailable") from None
    raise DownloadError("unavailable", final=True)


async def _body(response: httpx.Response, limit: int) -> bytes:
    if response.status_code != httpx.codes.OK:
        raise DownloadError("unavailable")
    content = bytearray()
    async for chunk in response.aiter_bytes():
        content += chunk
        if len(content) > limit:
            raise DownloadError("too_big", final=True)
    return bytes(content)
