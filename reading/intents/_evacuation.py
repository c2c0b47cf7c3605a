"""Orders to get out now, as against plans, questions and reports of having left."""

from reading.intents import stance
from reading.language.message import Message
from reading.language.phrases import Span

_NOT_ORDERING = ("lo", "la", "los", "se", "nos", "me", "cuando", "quien", "quienes")


def is_ordered(message: Message) -> bool:
    orders = message.spans("evacuation")
    orders += [span for span in message.spans("leaving") if _is_to_safety(message, span)]
    if message.word(0).isalpha() and message.value(1) is not None:
        orders += _after_a_command(message)
    return any(_is_for_now(message, span) for span in orders)


def _after_a_command(message: Message) -> list[Span]:
    """In "aviso 1 evacuar la ladera" the infinitive opens the sender's own words."""
    bare = message.word(2) == "evacuacion" and message.is_edge(3)
    return [Span(2, 3)] if bare or message.word(2) in ("evacuar", "desalojar") else []


def _is_to_safety(message: Message, span: Span) -> bool:
    start, end = message.clause(span.start)
    if message.has("errand", span.end, end):
        return False
    alone = span.end == end or message.is_edge(span.end)
    urged = message.has("getting_out", max(start, span.start - 2), span.end + 6)
    plain = message.word(span.start) in ("salgan", "retirense", "corran", "alejense")
    return urged or (alone and plain)


def _is_for_now(message: Message, span: Span) -> bool:
    if stance.denied(message, span, 4) or stance.asked(message, span, command=True):
        return False
    if message.word(span.start - 1) in _NOT_ORDERING or stance.said_before(message, span, "future"):
        return False
    start, end = message.sentence(span.start)
    clause_end = message.clause(span.end - 1).end
    if (
        "?" in message.words[span.end : clause_end]
        or message.word(span.end) == "no" == (message.words[-1])
    ):
        return False
    before = range(max(start, span.start - stance.REACH), span.start)
    after = range(span.end, min(end, clause_end))
    if any(message.word(index) == "manana" for index in (*before[-3:], *after)):
        return False
    return not any(_is_a_condition(message, index) for index in (*before, *after))


def _is_a_condition(message: Message, index: int) -> bool:
    if message.word(index) == "si":
        yes = "í" in message.written(index).lower() or message.is_edge(index + 1)
        return not (yes or message.starting("evacuation", index + 1))
    # "Salgan antes de que los alcance" gives the reason, and no later time.
    reason = message.word(index) in ("antes", "para") and message.has("leaving", 0, index)
    reason = reason or (message.word(index) == "antes" and message.has("evacuation", 0, index))
    return bool(message.starting("unless", index)) and not reason
