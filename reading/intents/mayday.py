"""Calls for help, and their cancellation."""

import re
from dataclasses import dataclass

from reading.intents import stance
from reading.intents.commands import Opening
from reading.language.message import Message
from reading.language.phrases import Span

QUOTING = frozenset({"aviso", "enterado", "bitacora", "responder"})
"""Commands whose text may speak of a Mayday without being one."""


@dataclass(frozen=True)
class Call:
    cancelled: bool
    opening: Span | None = None
    """The words that make the message a command, when it begins with them."""


def find_call(message: Message, opening: Opening | None) -> Call | None:
    """`opening` is the command that the message begins with, if any."""
    intent = opening.intent if opening else None
    said = [span for span in _mayday_words(message) if not message.within("no_mayday", span.start)]
    cries = [span for span in message.spans("cry") if _is_meant(message, span)]
    cancels = [span for span in message.spans("mayday_cancelled") if _cancels(message, span)]
    if opening and intent in QUOTING:
        # A commander's own text may quote anything, but "enterado, estamos atrapados" is a cry.
        quoted = intent != "enterado" and opening.deliberate
        return Call(False) if cries and not quoted else None
    if cancels and not any(span.start >= cancels[-1].end for span in cries):
        return Call(True)
    if said:
        return Call(False, _leading(message, said))
    if cries:
        return Call(False)
    if opening and opening.deliberate and intent not in ("ayuda", "humo"):
        return None
    perils = (span for span in message.spans("peril") if _is_meant(message, span))
    pleads = message.has("plea") and (_hurt(message, "injury") or _hurt(message, "distress"))
    return Call(False) if pleads or any(perils) else None


def shows_distress(message: Message) -> bool:
    return any(_hurt(message, section) for section in ("cry", "peril", "injury", "distress"))


def _hurt(message: Message, section: str) -> bool:
    return any(_is_meant(message, span) for span in message.spans(section))


def _is_meant(message: Message, span: Span) -> bool:
    if any(message.within("no_distress", index) for index in range(*span)):
        return False
    if message.ending("ruling_out", span.start) is not None or message.word(span.start - 1) == "no":
        return False
    if message.starting("none_after", span.end):
        return False
    start = max(message.clause(span.start).start, span.start - 6)
    return not message.has("averted", start, span.start)


def _cancels(message: Message, span: Span) -> bool:
    if stance.asked(message, span) or stance.denied(message, span, 4):
        return False
    if message.starting("not_cancelled", span.end) or stance.said_before(message, span, "future"):
        return False
    inner = any(message.word(i) in ("no", "sin") for i in range(span.start + 1, span.end))
    later = any(word.start >= span.end for word in _mayday_words(message))
    hedged = message.has("supposing", message.clause(span.start).start, span.start)
    return not (inner or hedged or (later and not message.has("mayday_cancelled", span.end)))


def _mayday_words(message: Message) -> list[Span]:
    spans = message.spans("mayday")
    signals = [Span(i, i + 1) for i, word in enumerate(message.words) if word == "sos"]
    return sorted([*spans, *(span for span in signals if _is_signal(message, span.start))])


def _is_signal(message: Message, index: int) -> bool:
    """SOS, as against the verb of "vos sos"."""
    written = message.written(index)
    if re.search(r"[. ]", written):
        return True
    if message.starting("before_the_verb_sos", index - 1):
        return False
    if message.is_edge(index + 1):
        return message.word(index + 1) != "?"
    shouted = written.isupper() and message.mixed_case
    return shouted or bool(message.starting("after_the_signal_sos", index + 1))


def _leading(message: Message, said: list[Span]) -> Span | None:
    end = 0
    for span in said:
        if not all(message.is_edge(index) for index in range(end, span.start)):
            break
        end = span.end
    return Span(said[0].start, end) if end else None
