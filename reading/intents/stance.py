"""Whether the sender states an event, or only denies, asks, hopes or half claims it."""

from reading.language.message import Message
from reading.language.phrases import Span
from reading.measures.times import is_tomorrow

REACH = 14
"""How many words away another word can still change what a cue means."""


def denied(message: Message, cue: Span, reach: int = REACH) -> bool:
    return said_before(message, cue, "denial", reach)


def asked(message: Message, cue: Span, *, command: bool = False) -> bool:
    """After a command, a question in a clause of its own is about something else."""
    start, end = message.sentence(cue.start)
    if message.word(start) == "¿" or said_before(message, cue, "asking"):
        return True
    if message.word(end) == "¿" and message.starting("tag", end + 1):
        return True
    if "?" not in message.words[cue.end : end]:
        return False
    tail = message.clause(cue.end - 1).end
    return not command or end - tail <= 3 or message.word(tail) == "o"


def stated(message: Message, cue: Span, *, command: bool = False) -> bool:
    if asked(message, cue, command=command) or denied(message, cue):
        return False
    if any(said_before(message, cue, section) for section in ("hedge", "future")):
        return False
    start, end = own_clause(message, cue)
    if any(is_tomorrow(message, index) for index in range(start, cue.start)):
        return False
    following = next_free(message, cue.end, end)
    if message.starting("taking_back", following) and not message.within("harmless", following):
        return False
    return not (is_tomorrow(message, following) or _conditional(message, cue))


def is_due_later(message: Message, cue: Span) -> bool:
    """As in "llegamos en 20 minutos". With "ya" or a past verb, that is how long it took."""
    start, end = own_clause(message, cue)
    for index in range(start, end):
        if message.starting("within_time", index):
            soon = message.starting("within_time", index) or index
            done = message.has("done", start, cue.end) and index > cue.start
            other_verb = message.has("next_step", cue.end, index)
            if not (done or other_verb or cue.covers(Span(index, soon))):
                return True
    return False


def own_clause(message: Message, cue: Span) -> Span:
    start, end = message.clause(cue.start).start, message.clause(cue.end - 1).end
    # In "casi contenido y controlado" the second word shares what came before the first.
    if start and cue.start == start + 1 and message.word(start) in ("y", "o"):
        start = message.clause(start - 1).start
    return Span(max(start, cue.start - REACH), min(end, cue.end + REACH))


def said_before(message: Message, cue: Span, section: str, reach: int = REACH) -> bool:
    start = max(own_clause(message, cue).start, cue.start - reach)
    return unexcused(message, section, start, cue.start)


def unexcused(message: Message, section: str, start: int, end: int) -> bool:
    return message.has(section, start, end) and any(
        message.starting(section, index) and not message.within("harmless", index)
        for index in range(start, end)
    )


def next_free(message: Message, index: int, end: int) -> int:
    while index < end - 1 and (index in message.taken or message.word(index) in (":", "-", "#")):
        index += 1
    return index


def _conditional(message: Message, cue: Span) -> bool:
    """An "if", a "when" or a "they say" governs the rest of its sentence, commas or no."""
    start, end = message.sentence(cue.start)
    for index in range(cue.start - 1, max(start, cue.start - 2 * REACH) - 1, -1):
        if message.word(index) == "pero":
            break
        if message.within("harmless", index):
            continue
        if message.starting("supposing", index):
            return True
        if message.word(index) == "si" and not message.is_edge(index + 1):
            # "Si ya está controlado", with nothing after it, is a yes.
            between = range(index + 1, cue.start)
            sections = ("linking", "fire_noun", "determiner", "please")
            alone = all(any(message.within(each, i) for each in sections) for i in between)
            alone = alone and end - cue.end <= 1
            alone = alone and (index == start or message.word(index - 1) == "pero")
            if not alone and "í" not in message.written(index).lower():
                return True
    return False
