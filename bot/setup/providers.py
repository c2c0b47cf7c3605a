"""What the set-up asks of Telegram and Twilio. None of it sends a message to anyone."""

from typing import Any

import httpx

from notifier.settings import TelegramSettings, TwilioSettings

TIMEOUT = 15


class ProviderError(Exception):
    """Holds no address, since Telegram's contain the token."""

    def __init__(self, provider: str, status: int | None, detail: str = "") -> None:
        super().__init__(provider, status)
        self.provider, self.status, self.detail = provider, status, detail


def _ask(provider: str, method: str, url: str, **more: Any) -> dict[str, Any]:
    try:
        response = httpx.request(method, url, timeout=TIMEOUT, **more)
    except httpx.HTTPError:
        raise ProviderError(provider, None) from None
    try:
        body = dict(response.json())
    except (TypeError, ValueError):
        # Not the provider's answer: a proxy's, or a hotspot's sign-in page.
        raise ProviderError(provider, None) from None
    if not response.is_success:
        raise ProviderError(provider, response.status_code, str(body.get("message", "")))
    return body


def telegram(settings: TelegramSettings, method: str) -> dict[str, Any]:
    assert settings.token
    url = f"{settings.api_url}/bot{settings.token.get_secret_value()}/{method}"
    return dict(_ask("Telegram", "GET", url).get("result", {}))


class TwilioAccount:
    def __init__(self, settings: TwilioSettings) -> None:
        assert settings.account_sid and settings.auth_token
        self._api_url = settings.api_url
        self._auth = settings.account_sid, settings.auth_token.get_secret_value()

    def describe(self) -> dict[str, Any]:
        return self.ask("api", f"/2010-04-01/Accounts/{self._auth[0]}.json")

    def ask(self, api: str, path: str, json: Any = None) -> dict[str, Any]:
        method = "GET" if json is None else "POST"
        return _ask("Twilio", method, self._origin(api) + path, auth=self._auth, json=json)

    def listed(self, api: str, path: str, key: str) -> list[dict[str, Any]]:
        """Every page. Only the path of the next is taken, so the token goes to no other host."""
        found = []
        while path:
            page = self.ask(api, path)
            found += page.get(key, [])
            following = page.get("meta", {}).get("next_page_url")
            path = httpx.URL(following).raw_path.decode() if following else ""
        return found

    def _origin(self, api: str) -> str:
        return self._api_url or f"https://{api}.twilio.com"
