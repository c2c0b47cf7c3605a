"""Whether the sender states an event, or only denies, asks, hopes or half claims it."""

from reading.intents import _scope
from reading.language.message import Message
from reading.language.phrases import Span
from reading.measures.times import is_sequel, is_tomorrow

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


def stated(message: Message, cue: Span, *, command: bool = False, strict: bool = False) -> bool:
    """`strict` is for a status, where hearsay or a guess anywhere in the sentence is enough."""
    if asked(message, cue, command=command) and not _asks_something_else(message, cue, strict):
        return False
    # One "no" does not undo another: "negativo no podemos ir".
    if message.word(cue.start) != "no" and governed(message, cue, "denial"):
        return False
    if _is_planned(message, cue):
        return False
    start, end = own_clause(message, cue)
    tomorrow = (Span(at, at + 1) for at in range(start, cue.start) if is_tomorrow(message, at))
    if any(not _scope.is_past(message, cue) or _scope.reaches(message, at, cue) for at in tomorrow):
        return False
    following = next_free(message, cue.end, end)
    if message.starting("taking_back", following) and not is_excused(message, following):
        return False
    if message.starting("scope_failed", following) and not _scope.is_own(message, cue):
        return False
    later = is_tomorrow(message, following) and not _scope.is_past(message, cue)
    return not (later or _conditional(message, cue, strict))


def governed(message: Message, cue: Span, section: str) -> bool:
    """One of the section's words comes before the cue in its clause, and bears on it."""
    return any(_scope.reaches(message, word, cue) for word in _before(message, cue, section))


def is_excused(message: Message, index: int) -> bool:
    return message.within("harmless", index) or message.within("scope_harmless", index)


def is_due_later(message: Message, cue: Span) -> bool:
    """As in "llegamos en 20 minutos". With "ya" or a past verb, that is how long it took."""
    start, end = own_clause(message, cue)
    for index in range(start, end):
        if message.starting("within_time", index) and not message.starting("status_sequel", index):
            soon = message.starting("within_time", index) or index
            done = _scope.is_past(message, cue) and index > cue.start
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


def _before(message: Message, cue: Span, section: str) -> list[Span]:
    start = own_clause(message, cue).start
    if not message.has(section, start, cue.start):
        return []
    ends = ((at, message.starting(section, at)) for at in range(start, cue.start))
    return [
        Span(at, end)
        for at, end in ends
        if end and not (message.within("harmless", at) or is_sequel(message, at))
    ]


def _is_planned(message: Message, cue: Span) -> bool:
    if not _scope.is_tenseless(message, cue):
        return governed(message, cue, "hedge") or governed(message, cue, "future")
    # In "vamos a comer y nos retiramos" the second verb is as much a plan as the first.
    start = _scope.verb_group(message, cue)
    joined = [Span(start - 1, start)] if message.word(start - 1) == "y" else []
    if joined and any(is_tomorrow(message, at) for at in range(*message.clause(start - 2))):
        return True
    ahead = _before(message, Span(start - 2, start - 1), "future") if joined and start > 1 else []
    return bool(ahead or _before(message, cue, "hedge") or _before(message, cue, "future"))


def _asks_something_else(message: Message, cue: Span, strict: bool) -> bool:
    """As in "ya llegamos, ¿por dónde entramos?" without its first mark."""
    start, end = message.sentence(cue.start)
    if message.word(start) == "¿":
        return False
    if asking := _before(message, cue, "asking"):
        narrated = all(message.within("scope_narrating", word.start) for word in asking)
        return narrated and "?" not in message.words[cue.end : end]
    if message.word(message.clause(cue.end - 1).end) == "o":
        return False
    if message.has("asking_leave", cue.end, end) or message.has("asking_for", cue.end, end):
        return True
    return not strict and _scope.is_own(message, cue) and message.has("question", cue.end, end)


def _conditional(message: Message, cue: Span, strict: bool) -> bool:
    """An "if", a "when" or a "they say" governs the rest of its sentence, commas or no."""
    start = message.sentence(cue.start).start
    # What a crew says that it did or needs is not in doubt for a guess about something else.
    firm = not strict and _scope.is_own(message, cue) and not _scope.is_tenseless(message, cue)
    for index in range(cue.start - 1, max(start, cue.start - 2 * REACH) - 1, -1):
        if message.word(index) == "pero":
            break
        if is_excused(message, index):
            continue
        if end := message.starting("supposing", index):
            if message.within("scope_narrating", index) and end < cue.start:
                continue
            asks_for = message.within("wanting", cue.start)
            if not firm or (end + 2 >= _scope.verb_group(message, cue) and not asks_for):
                return True
        elif message.word(index) == "si" and not _is_a_yes(message, index, cue, firm):
            return True
    return False


def _is_a_yes(message: Message, index: int, cue: Span, firm: bool) -> bool:
    """As in "si ya está controlado", with no consequence after it."""
    if message.is_edge(index + 1) or "í" in message.written(index).lower():
        return True
    if message.starting("scope_yes", index):
        return True
    start, end = message.sentence(cue.start)
    sections = ("linking", "fire_noun", "determiner", "please", "address")
    between = range(index + 1, cue.start)
    if not all(any(message.within(each, at) for each in sections) for at in between):
        return False
    if index != start and not any(
        message.within(each, index - 1) for each in ("address", "courtesy", "assent", "joining")
    ):
        return False
    if firm and not message.within("wanting", cue.start):
        return True
    return all(
        at in message.taken
        or message.is_edge(at)
        or any(message.within(each, at) for each in ("address", "courtesy", "fire_noun", "filler"))
        for at in range(cue.end, end)
    )
