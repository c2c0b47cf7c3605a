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


def only_calls_off(message: Message) -> bool:
    """It says nothing else, so it cannot be about anything but the alarm."""
    sections = ("calling_off", "mayday_cancelled", "mayday", "no", "address", "courtesy", "padding")
    return not any(
        not message.is_edge(index) and not any(message.within(each, index) for each in sections)
        for index in range(len(message))
    )


def reason_for_no(message: Message) -> str | None:
    """What follows a "no" that stands by itself. In "no hay salida" it does not."""
    first = next((i for i in range(len(message)) if not message.is_edge(i)), 0)
    if message.word(first) != "no" or {"?", "pero"} & set(message.words):
        return None
    if any(message.has(each) for each in ("unknown", "unsure", "not_calling_off")):
        return None
    after = first + 1
    if _worst_signs(message):
        return None
    if message.is_edge(after) or message.starting("opens_a_reason", after):
        return " ".join(message.words[after:]).strip(" ,.;:")
    denies = message.starting("after_no", after) and message.starting("calling_off", first)
    return " ".join(message.words[first:]) if denies else None


def _worst_signs(message: Message) -> list[Span]:
    """With the doubt's own words, any of these makes a plain cry: "no, no responde"."""
    signs = ("grave", "unable", "trapped", "overrun", "lost", "crushed", "death", "plea")
    found = [span for each in signs for span in message.spans(f"sign_{each}")]
    return [span for span in found if not message.within("calling_off", span.start)]


def tells_of_health(message: Message) -> bool:
    signs = ("grave", "hurt", "ill", "bite", "body", "unable", "crushed")
    return any(message.has(f"sign_{each}") for each in signs)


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
