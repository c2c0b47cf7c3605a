"""The vocabulary's phrases of harm that a message means, and does not deny or use as a figure."""

from reading.language.message import Message
from reading.language.phrases import Span


def meant(message: Message, section: str) -> list[Span]:
    return [span for span in message.spans(section) if _is_meant(message, span)]


def only_pleads(message: Message) -> bool:
    """A plea that does not say what for."""
    pleas = ("bare_cry", "plea")
    sections = (*pleas, "sign_plea", "sign_hurry", "please", "address", "wanting")
    return any(map(message.has, pleas)) and all(
        message.is_edge(index) or any(message.within(each, index) for each in sections)
        for index in range(len(message))
    )


def is_excused(message: Message, span: Span) -> bool:
    return any(message.within("no_distress", index) for index in range(*span))


def is_ruled_out(message: Message, span: Span) -> bool:
    if message.ending("ruling_out", span.start) is not None or message.word(span.start - 1) == "no":
        return True
    return bool(message.starting("none_after", span.end))


def _is_meant(message: Message, span: Span) -> bool:
    if is_excused(message, span) or is_ruled_out(message, span):
        return False
    start = max(message.clause(span.start).start, span.start - 6)
    return not message.has("averted", start, span.start)
