"""Calls for help, and their cancellation."""

import re
from dataclasses import dataclass

from reading.intents import stance
from reading.intents._harm import meant, only_pleads
from reading.intents._score import leans_to_mayday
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
    said = [span for span in _mayday_words(message) if _is_called(message, span)]
    cries = _cries(message)
    cancels = [span for span in message.spans("mayday_cancelled") if _cancels(message, span)]
    cancelled = bool(cancels) and not any(span.start >= cancels[-1].end for span in cries)
    if opening and intent in QUOTING:
        # A commander's own text may quote anything, but "enterado, estamos atrapados" is a cry.
        quoted = intent != "enterado" and opening.deliberate
        return Call(False) if (cries or said) and not (quoted or cancelled) else None
    if cancelled:
        return Call(True)
    if said:
        return Call(False, _leading(message, said))
    if cries:
        return Call(False)
    if opening and opening.deliberate and intent not in ("ayuda", "humo"):
        return None
    if meant(message, "own:peril"):
        return Call(False)
    hurt = meant(message, "injury") or meant(message, "distress")
    pleads = message.has("plea") and (hurt or message.has("sign_grave"))
    return Call(False) if (pleads or meant(message, "peril")) and leans_to_mayday(message) else None


def shows_distress(message: Message) -> bool:
    sections = ("cry", "bare_cry", "peril", "injury", "distress")
    return any(meant(message, section) for section in sections)


def _cries(message: Message) -> list[Span]:
    """Most cries are also figures of speech, so the score must agree."""
    sure = meant(message, "own:cry")
    bare = meant(message, "bare_cry")
    if bare and only_pleads(message):
        return bare
    likely = bare + meant(message, "cry")
    return sure + likely if likely and leans_to_mayday(message) else sure


def _is_called(message: Message, span: Span) -> bool:
    """As against "¿dónde es el mayday?" and "capacitación de mayday"."""
    if message.within("no_mayday", span.start):
        return False
    if message.within("declaring", span.start):
        supposed = (
            stance.said_before(message, span, "unless") or "si" in message.words[: span.start]
        )
        return not (supposed or stance.asked(message, span))
    if message.starting("after_a_mention", span.end):
        return False
    if span.start and message.word(span.end) == "?" and len(_mayday_words(message)) == 1:
        return False
    if message.ending("before_a_mention", span.start) is None:
        return True
    # Said twice, it is a call whatever word it follows.
    return bool(message.starting("mayday", span.end))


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
    if re.search(r"[. -]", written):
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
