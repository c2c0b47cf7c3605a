"""Short replies about an alarm: an ok, "this is real", and taking it back."""

from reading.intents import stance
from reading.intents._emoji import telling_emoji
from reading.language.message import Message
from reading.language.phrases import Span

_BETWEEN = frozenset(
    {"es", "era", "fue", "esto", "un", "una", "ningun", "ninguna", "de", "del", "en", "parte"}
    | {"estoy", "estamos", "todos", "hemos", "lo", "se"}
)


def assents(message: Message) -> bool:
    sections = ("assent", "address", "courtesy", "radio_talk")
    agreed = any(not _is_courtesy(message, span) for span in message.spans("assent"))
    if not agreed or "?" in message.words or telling_emoji(message.text):
        return False
    return all(
        message.is_edge(index) or any(message.within(each, index) for each in sections)
        for index in range(len(message))
    )


def says_real(message: Message) -> bool | None:
    """Where it says both, it is real: a rescue taken for a drill is the worse mistake."""
    said = [
        _is_denied(message, span) == (section == "practice")
        for section in ("real", "practice")
        for span in message.spans(section)
        if not _is_asked(message, span)
    ]
    return any(said) if said else None


def calls_off(message: Message) -> bool:
    if message.has("not_calling_off"):
        return False
    return any(_is_claimed(message, span) for span in message.spans("calling_off"))


def _is_claimed(message: Message, span: Span) -> bool:
    if stance.asked(message, span) or _is_denied(message, span):
        return False
    start = message.clause(span.start).start
    if any(message.has(each, start, span.start) for each in ("hedge", "future", "unless")):
        return False
    return not (message.word(span.end) == "no" and message.is_edge(span.end + 1))


def _is_denied(message: Message, span: Span) -> bool:
    """Without commas, the "no" of "no es simulacro es real" must not reach the second half."""
    index = span.start - 1
    while index > span.start - 5 and message.word(index) in _BETWEEN:
        index -= 1
    return bool(message.starting("denial", index))


def _is_asked(message: Message, span: Span) -> bool:
    return "?" in message.words[span.end : message.clause(span.end - 1).end]


def _is_courtesy(message: Message, span: Span) -> bool:
    return all(message.within("courtesy", index) for index in range(*span))
