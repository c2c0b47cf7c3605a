"""The words of a message that nothing accounts for."""

from reading.intents._emoji import telling_emoji
from reading.intents.deciding import Decision
from reading.language.message import HIDDEN, Message
from reading.language.phrases import Span

_WITHOUT_NEWS = ("filler", "courtesy", "address", "radio_talk", "assent")
_CUES = {
    "humo": ("fire", "seeing"),
    "cancelar_mayday": ("mayday_cancelled",),
    "llegada": ("llegada", "at_work"),
    "falsa_alarma": ("falsa_alarma", "nothing_there"),
}
# What a cue takes in besides its verb is news all the same: "ocupamos una motosierra".
_NEWS = ("supplies", "homes", "vegetation")


def unread_words(message: Message, decision: Decision, read: set[int]) -> tuple[str, ...]:
    """`read` has the tokens of the facts that the reading holds."""
    known = read | set(range(decision.end)) | _cue(message, decision)
    found = {
        token.start: message.written(index)
        for index, token in enumerate(message.tokens)
        if index not in known and not _is_empty(message, index)
    }
    spoken_for = {message.tokens[index].start for index in known if index < len(message)}
    found |= {at: sign for at, sign in telling_emoji(message.text) if at not in spoken_for}
    # A phone number is hidden from the rules, and is still something to pass on.
    hidden = (i for i, word in enumerate(message.words) if word == HIDDEN and i not in read)
    found |= {message.tokens[index].start: message.written(index) for index in hidden}
    return tuple(found[at] for at in sorted(found))


def _cue(message: Message, decision: Decision) -> set[int]:
    if decision.intent is None:
        return set()
    sections = _CUES.get(decision.intent, (decision.intent, *_named(decision.intent)))
    spans: list[Span] = [span for section in sections for span in message.spans(section)]
    cue = {
        index
        for span in spans
        for index in range(*span)
        if message.vocabulary.knows(message.word(index)) or index in (span.start, span.end - 1)
        if not any(message.starting(each, index) for each in _NEWS)
        or message.starting("base", index)
    }
    # A crew's news names the fire that it is about, or the site, and adds nothing by that.
    for span in (*message.spans("fire_noun"), *message.spans("the_site")):
        if message.word(span.start - 1) in ("el", "al", "del", "la") or span.start == 0:
            cue.update(range(*span))
    return cue


def _named(intent: str) -> tuple[str, ...]:
    return (
        f"desk_{intent}",
        f"desk_{intent}_numbered",
        f"asks_{intent}",
        f"asks_{intent}_outright",
    )


def _is_empty(message: Message, index: int) -> bool:
    if message.is_edge(index) or message.word(index) == "#":
        return True
    return any(message.within(each, index) for each in _WITHOUT_NEWS)
