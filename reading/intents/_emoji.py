"""The emoji in a text that may say something. Most are no tokens of a `Message`."""

import unicodedata

_FRIENDLY = frozenset("👍👌✅✔☑🆗🙏🙂😊😀😃😄😁😉☺🤝👏🙌💪🫡👋✌🤙❤♥💚💙💯😎🤗😂🤣😅📍°♂♀")


def telling_emoji(text: str) -> list[tuple[int, str]]:
    """Each with its place in the text. Skin tones and joiners are of another category."""
    return [
        (at, sign)
        for at, sign in enumerate(text)
        if unicodedata.category(sign) == "So" and sign not in _FRIENDLY
    ]
