"""Whether the sender states an event, or only denies, asks, hopes or half claims it."""

from reading.language.message import Message
from reading.language.phrases import Span
from reading.measures.times import is_tomorrow

STATUSES = ("liquidado", "controlado", "contenido")
"""The furthest first."""
REACH = 14
"""How many words away another word can still change what a cue means."""


def denied(message: Message, cue: Span, reach: int = REACH) -> bool:
    return _before(message, cue, "denial", reach)


def asked(message: Message, cue: Span, *, command: bool = False) -> bool:
    """After a command, a question in a clause of its own is about something else."""
    start, end = message.sentence(cue.start)
    if message.word(start) == "¿" or _before(message, cue, "asking"):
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
    if any(_before(message, cue, section) for section in ("hedge", "future")):
        return False
    start, end = _own_clause(message, cue)
    if any(is_tomorrow(message, index) for index in range(start, cue.start)):
        return False
    following = _next_free(message, cue.end, end)
    if message.starting("taking_back", following) and not message.within("harmless", following):
        return False
    return not (is_tomorrow(message, following) or _conditional(message, cue))


def status_stated(message: Message, status: str, cue: Span, *, command: bool = False) -> bool:
    """Stricter, since a false "controlado" sends crews home."""
    if not stated(message, cue, command=command) or _percent_done(message):
        return False
    start, end = _own_clause(message, cue)
    if _before(message, cue, "status_hedge") or _unexcused(message, "part_only", start, end):
        return False
    if _unexcused(message, "doubt_after", cue.end, end) or is_due_later(message, cue):
        return False
    if any(is_tomorrow(message, i) for i in range(cue.end, end)) and not message.has(
        "next_step", cue.end, end
    ):
        return False
    if _undone(message, status, cue):
        return False
    return command or _is_of_the_fire(message, cue, start)


def is_due_later(message: Message, cue: Span) -> bool:
    """As in "llegamos en 20 minutos". With "ya" or a past verb, that is how long it took."""
    start, end = _own_clause(message, cue)
    for index in range(start, end):
        if message.starting("within_time", index):
            soon = message.starting("within_time", index) or index
            done = message.has("done", start, cue.end) and index > cue.start
            other_verb = message.has("next_step", cue.end, index)
            if not (done or other_verb or cue.covers(Span(index, soon))):
                return True
    return False


def _own_clause(message: Message, cue: Span) -> Span:
    start, end = message.clause(cue.start).start, message.clause(cue.end - 1).end
    # In "casi contenido y controlado" the second word shares what came before the first.
    if start and cue.start == start + 1 and message.word(start) in ("y", "o"):
        start = message.clause(start - 1).start
    return Span(max(start, cue.start - REACH), min(end, cue.end + REACH))


def _before(message: Message, cue: Span, section: str, reach: int = REACH) -> bool:
    start = max(_own_clause(message, cue).start, cue.start - reach)
    return _unexcused(message, section, start, cue.start)


def _unexcused(message: Message, section: str, start: int, end: int) -> bool:
    return message.has(section, start, end) and any(
        message.starting(section, index) and not message.within("harmless", index)
        for index in range(start, end)
    )


def _next_free(message: Message, index: int, end: int) -> int:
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
            alone = index == start and cue.start - index <= 4 and end - cue.end <= 1
            if not alone and "í" not in message.written(index).lower():
                return True
    return False


def _percent_done(message: Message) -> bool:
    for index, word in enumerate(message.words):
        if word != "%" or message.value(index - 1) == 100:
            continue
        start = max(message.clause(index).start, index - 5)
        before = message.has("other_percent", start, index - 1)
        if not (before or message.has("other_percent", index + 1, index + 3)):
            return True
    return False


def _undone(message: Message, status: str, cue: Span) -> bool:
    """What follows takes it back: "controlado, pero no del todo"."""
    end = min(len(message), cue.end + 3 * REACH)
    tail = message.clause(cue.end - 1).end
    if message.starting("tag", tail) and not message.within("harmless", tail):
        return True
    sections = ["undoing", "still_burning"] if status == "liquidado" else ["undoing"]
    return any(
        message.starting(section, index) and not denied(message, Span(index, index + 1), 3)
        for section in sections
        if message.has(section, cue.end, end)
        for index in range(cue.end, end)
    )


def _is_of_the_fire(message: Message, cue: Span, start: int) -> bool:
    """Not "el radio está apagado", "apagamos el motor" or "el contenido del mensaje"."""
    if message.within("not_status", cue.start) or message.within("not_status", cue.end - 1):
        return False
    if message.starting("determiner", cue.start - 1) and message.word(cue.start - 1) != "esta":
        return False
    if message.has("fire_noun", start, cue.end):
        return True
    if message.starting("determiner", cue.end) and cue.end + 1 not in message.taken:
        noun = cue.end + 1
        if not (message.within("the_fire", noun) or message.within("time_words", noun)):
            return message.value(noun) is not None
    index = cue.start - 1
    while index >= start and message.within("linking", index):
        index -= 1
    if index < start or index in message.taken or message.value(index) is not None:
        return True
    if message.starting("other_things", index):
        return False
    thing = message.starting("determiner", index - 1) and not message.starting("the_fire", index)
    return not thing or message.word(index - 2) in ("en", "de")
