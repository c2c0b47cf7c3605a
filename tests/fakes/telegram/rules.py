"""What the Bot API accepts as text, keyboards and commands."""

import json
import re

from tests.fakes.phones import Button
from tests.fakes.provider import malformed

_TAGS = {"a", "b", "blockquote", "code", "del", "em", "i", "ins", "pre", "s", "span", "strike"}
_TAGS |= {"strong", "tg-emoji", "tg-spoiler", "u"}
_TAG = re.compile(r"""<(/?)([\w-]*)((?:\s+[\w-]+(?:=(?:"[^"]*"|'[^']*'|[\w.-]+))?)*)\s*>""")
_HREF = re.compile(r"""href=(["'])(.*?)\1""", re.DOTALL)
_ENTITY = re.compile(r"&(?:(lt|gt|amp|quot)|#(\d{1,6})|#x([0-9a-fA-F]{1,5}));")
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}


def utf16_length(text):
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def decoded(value):
    """A nested parameter, which forms carry as JSON text."""
    try:
        return json.loads(value) if isinstance(value, str) else value
    except ValueError:
        raise malformed("Bad Request: can't parse JSON object") from None


def shown(raw, parse_mode, limit, noun):
    """The text as a phone shows it, and the links hidden behind its words."""
    if len(raw.encode("utf-8", "surrogatepass")) > 32768:
        raise malformed("Bad Request: text is too long")
    if parse_mode and parse_mode.upper() != "HTML":
        raise malformed(f"Bad Request: unsupported parse_mode (the fake lacks {parse_mode})")
    text, links = _parse_html(raw) if parse_mode else (raw, [])
    text = text.strip()
    if utf16_length(text) > limit:
        raise malformed(f"Bad Request: {noun} is too long")
    return text, links


def _parse_html(raw):
    pieces, links, opened = [], [], []
    position = 0
    while (start := raw.find("<", position)) >= 0:
        pieces.append(_unescape(raw[position:start]))
        tag = _TAG.match(raw, start)
        name = tag[2].lower() if tag else ""
        if name not in _TAGS:
            raise _unparsable(f'Unsupported start tag "{name}"', raw[:start])
        if not tag[1]:
            opened.append(name)
            links += [_unescape(href) for _, href in _HREF.findall(tag[3])]
        elif not opened or opened.pop() != name:
            raise _unparsable(f'Unmatched end tag "{name}"', raw[:start])
        position = tag.end()
    if opened:
        raise _unparsable(f'Can\'t find end tag corresponding to start tag "{opened[-1]}"', raw)
    return "".join(pieces) + _unescape(raw[position:]), links


def _unparsable(reason, before):
    offset = len(before.encode("utf-8", "surrogatepass"))
    return malformed(f"Bad Request: can't parse entities: {reason} at byte offset {offset}")


def _unescape(text):
    def character(entity):
        name, decimal, hexadecimal = entity.groups()
        return _NAMED[name] if name else chr(int(decimal) if decimal else int(hexadecimal, 16))

    return _ENTITY.sub(character, text)


def buttons(markup):
    """The buttons under a message."""
    found = []
    for key in (key for row in markup.get("inline_keyboard", []) for key in row):
        data, url = key.get("callback_data"), key.get("url")
        if not key.get("text") or (data is None and url is None):
            raise malformed("Bad Request: can't parse inline keyboard button")
        if data is not None and not 1 <= len(data.encode()) <= 64:
            raise malformed("Bad Request: BUTTON_DATA_INVALID")
        found.append(Button(key["text"], data, url))
    return found


def keyboard(markup, private):
    """The keys that replace the phone's keyboard: empty to remove it, None to leave it."""
    if "keyboard" not in markup:
        return [] if markup.get("remove_keyboard") else None
    found = []
    for key in (key for row in markup["keyboard"] for key in row):
        key = {"text": key} if isinstance(key, str) else key
        asks = next((what for what in ("contact", "location") if key.get(f"request_{what}")), None)
        if not key.get("text"):
            raise malformed("Bad Request: can't parse keyboard button")
        if asks and not private:
            raise malformed(f"Bad Request: {asks} can be requested in private chats only")
        found.append(Button(key["text"], asks=asks))
    return found


def commands(listed):
    if len(listed) > 100:
        raise malformed("Bad Request: BOT_COMMANDS_TOO_MUCH")
    for entry in listed:
        if not re.fullmatch(r"[a-z0-9_]{1,32}", entry.get("command", "")):
            raise malformed(f"Bad Request: BOT_COMMAND_INVALID ({entry.get('command')})")
        if not 1 <= len(entry.get("description", "")) <= 256:
            raise malformed("Bad Request: BOT_COMMAND_DESCRIPTION_INVALID")
    return {entry["command"]: entry["description"] for entry in listed}
