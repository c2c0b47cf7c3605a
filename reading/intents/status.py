"""Whether a message says that a fire is contained, controlled or out.

A false "controlado" sends crews home, so it is not enough to find no word of doubt: in prose, the
words on both sides of the cue must be ones that are known to leave it whole.
"""

from reading.intents import stance
from reading.intents.stance import REACH
from reading.language.message import Message
from reading.language.numerals import ARTICLES
from reading.language.phrases import Span
from reading.measures.times import is_tomorrow

STATUSES = ("liquidado", "controlado", "contenido")
"""The furthest first."""


def reached(message: Message, status: str, cue: Span, *, command: bool = False) -> bool:
    """For a command, `cue` takes in its incident, and any other words may follow."""
    start, end = stance.own_clause(message, cue)
    if not command and not (_fits_before(message, cue, start) and _fits_after(message, cue, end)):
        return False
    return stance.stated(message, cue, command=command) and not (
        stance.said_before(message, cue, "status_hedge")
        or stance.unexcused(message, "part_only", start, end)
        or stance.unexcused(message, "doubt_after", cue.end, end)
        or stance.is_due_later(message, cue)
        or _is_for_tomorrow(message, cue, end)
        or _is_a_promise(message, cue, start)
        or _is_a_share(message, cue, end)
        or _undone(message, status, cue)
    )


def _fits_before(message: Message, cue: Span, start: int) -> bool:
    """Not "el radio está apagado", "relativamente controlado" or "el contenido del mensaje"."""
    if message.within("not_status", cue.start) or message.within("not_status", cue.end - 1):
        return False
    if message.starting("determiner", cue.start - 1) and message.word(cue.start - 1) != "esta":
        return False
    index = cue.start - 1
    while index >= start and (message.within("linking", index) or message.is_edge(index)):
        index -= 1
    if index < start or index in message.taken or message.within("status_subject", index):
        return True
    if message.starting("other_things", index) or message.word(index).endswith("mente"):
        return False
    of_the_fire = message.has("fire_noun", start, index)
    if message.value(index) is not None:
        return of_the_fire or message.word(index - 1) in ("el", "#")
    if of_the_fire and message.has("locating", start, index) and _is_a_name(message, index):
        return True
    if message.starting("determiner", index - 1) and message.word(index - 2) not in ("en", "de"):
        return False
    done = message.has("done", index + 1, cue.end) or message.word(cue.start).endswith("mos")
    return done or (index == start and _is_a_name(message, index) and index + 1 == cue.start)


def _fits_after(message: Message, cue: Span, end: int) -> bool:
    """Not "controlado por arriba", "apagamos el motor" or "controlado es mentira"."""
    index = cue.end
    while index < end:
        if message.starting("new_subject", index):
            return True
        if after := message.starting("status_sequel", index):
            index = after
        elif message.starting("locating", index) and _is_a_name(message, _noun(message, index + 1)):
            return True
        elif _is_incidental(message, index):
            index += 1
        else:
            return False
    return True


def _is_incidental(message: Message, index: int) -> bool:
    if index in message.taken or message.is_edge(index) or message.word(index) == "#":
        return True
    if message.word(index).replace("-", "").isdecimal():
        return message.word(index - 1) in ("el", "#") or "-" in message.word(index)
    return any(message.within(each, index) for each in ("around_facts", "please", "harmless"))


def _noun(message: Message, index: int) -> int:
    return index + (message.word(index) in ("el", "la", "los", "las"))


def _is_a_name(message: Message, index: int) -> bool:
    if index in message.named:
        return True
    word = message.word(index)
    return (
        word.isalpha() and message.written(index).istitle() and not message.vocabulary.knows(word)
    )


def _is_for_tomorrow(message: Message, cue: Span, end: int) -> bool:
    tomorrow = any(is_tomorrow(message, index) for index in range(cue.end, end))
    return tomorrow and not message.has("next_step", cue.end, end)


def _is_a_promise(message: Message, cue: Span, start: int) -> bool:
    """As in "ahorita lo apagamos" and "con diez más lo controlamos"."""
    said = message.words[cue.start : cue.end]
    tenseless = any(word.endswith("amos") for word in said) and said[:2] != ["acabamos", "de"]
    promised = message.has("promising", start, cue.start)
    return tenseless and promised and not message.has("done", start, cue.end)


def _is_a_share(message: Message, cue: Span, end: int) -> bool:
    """A percentage anywhere that is not of something else, or a fraction right after."""
    for index in range(cue.end, min(end, cue.end + 4)):
        value = None if index in message.taken else message.value(index)
        of_so_many = message.word(index + 1) == "de" and message.word(index) not in ARTICLES
        if value is not None and (value < 1 or of_so_many):
            return True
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
        message.starting(section, index) and not stance.denied(message, Span(index, index + 1), 3)
        for section in sections
        if message.has(section, cue.end, end)
        for index in range(cue.end, end)
    )
