"""Whether a message says that a fire is contained, controlled or out.

A false "controlado" sends crews home, so every reason for doubt is a veto: a denial, a question,
a promise, hearsay, a part of the fire, or a thing that is not the fire. An unknown word is none,
unless it stands where the subject, the object or a word of degree would.
"""

import re

from reading.intents import _scope, stance
from reading.intents.stance import REACH
from reading.language.message import Message
from reading.language.numerals import ARTICLES
from reading.language.phrases import Span
from reading.measures.times import is_tomorrow

STATUSES = ("liquidado", "controlado", "contenido")
"""The furthest first."""
_UNREAL = re.compile(r"\w{2,}(?:[aei]r(?:l[oa]s?|se|ia[sn]?|iamos|emos)|[ai]ndolo|iendo|ando)")
_FRIENDLY = ("address", "courtesy", "status_subject")


def reached(message: Message, status: str, cue: Span, *, command: bool = False) -> bool:
    """For a command, `cue` takes in its incident, and any other words may follow."""
    start, end = stance.own_clause(message, cue)
    if not command and (
        _is_of_something_else(message, cue, start, end)
        or _is_qualified(message, cue, start)
        or _is_of_one_spot(message, cue, end)
        or _is_second_hand(message, cue, start)
    ):
        return False
    said = _own_words(message, cue, end)
    return stance.stated(message, cue, command=command, strict=True) and not (
        stance.governed(message, cue, "status_hedge")
        or stance.unexcused(message, "part_only", start, end)
        or stance.unexcused(message, "doubt_after", cue.end, said)
        or message.has("status_unsure", cue.end, end)
        or message.has("status_long_ago", *message.sentence(cue.start))
        or stance.is_due_later(message, cue)
        or _is_for_tomorrow(message, cue, said)
        or _is_a_promise(message, cue, start)
        or _is_a_share(message, cue, end)
        or _undone(message, status, cue)
    )


def _own_words(message: Message, cue: Span, end: int) -> int:
    """Where the talk turns to something else, as in "quedó liquidado vamos para la base"."""
    return next((at for at in range(cue.end, end) if message.starting("new_subject", at)), end)


def _is_of_something_else(message: Message, cue: Span, start: int, end: int) -> bool:
    """As in "el radio está apagado", "apagamos el motor" and "el contenido del mensaje"."""
    other = message.within("not_status", cue.start) or message.within("not_status", cue.end - 1)
    if other and not message.starting("status_entirely", cue.end):
        return True
    noun = message.starting("determiner", cue.start - 1) and message.word(cue.start - 1) != "esta"
    if noun and not message.starting("fire_noun", cue.start):
        return True
    group = _scope.verb_group(message, cue)
    said = _own_words(message, cue, end)
    for index in range(max(start, group - 4), min(said, cue.end + 5)):
        thing = message.starting("other_things", index) or message.starting("status_things", index)
        if thing and not message.has("status_means", max(index - 2, 0), index):
            return True
    named = message.has("fire_noun", start, cue.end)
    return _has_other_subject(message, cue, start, group) or _has_other_object(
        message, cue, said, named=named or "lo" in message.words[group : cue.end]
    )


def _has_other_subject(message: Message, cue: Span, start: int, group: int) -> bool:
    last = group - 1
    while last >= start and (message.is_edge(last) or _is_friendly(message, last, fire=False)):
        last -= 1
    if last < start or last in message.taken or message.within("status_subject", last):
        return False
    if message.has("fire_noun", start, cue.end) and not message.is_edge(group - 1):
        # "El fuego del cerro quedó apagado", but not "por el fuego el pueblo quedó apagado".
        fire = max(at for at in range(start, cue.end) if message.starting("fire_noun", at))
        return any(_opens_a_subject(message, at) for at in range(fire + 1, group))
    if message.value(last) is not None:
        return message.word(last - 1) not in ("el", "#") and not _scope.is_past(message, cue)
    verb = message.word(cue.start)
    if _scope.is_own(message, cue) and (
        verb.endswith("mos") or "lo" in message.words[group : cue.end]
    ):
        return False
    if message.starting("status_ground", last) or last in message.named:
        return False
    if group == cue.start and verb.endswith(("ado", "ido", "into", "bajo")):
        return not _is_a_name(message, last)
    subjects = [at for at in range(max(start, last - 4), last) if _opens_a_subject(message, at)]
    if subjects and message.starting("status_people", subjects[-1] + 1):
        return not verb.endswith("ron")
    return bool(subjects) or not (_scope.is_past(message, cue) or last > start)


def _opens_a_subject(message: Message, index: int) -> bool:
    """A noun with its article, that is not the object of the word before."""
    if not message.starting("determiner", index) or message.word(index) == "esta":
        return False
    return not (message.starting("status_governing", index - 1) or index + 1 in message.named)


def _has_other_object(message: Message, cue: Span, end: int, *, named: bool) -> bool:
    index = cue.end
    while index < end and (index in message.taken or _is_friendly(message, index, fire=False)):
        index += 1
    if index >= end or message.is_edge(index) or message.starting("status_sequel", index):
        return False
    if message.has("fire_noun", index, index + 3) or message.starting("status_whole", index):
        return False
    if message.starting("determiner", index) or message.value(index) is not None:
        # "La gente está cansada" is a sentence of its own.
        return not (named and message.has("status_verb", index + 2, min(index + 5, end))) and not (
            message.starting("status_people", index + 1) or message.value(index + 1) is not None
        )
    transitive = not message.word(cue.end - 1).endswith(("ado", "ido", "ito", "lo", "control"))
    transitive |= message.word(cue.start) == "contenido" and not message.within(
        "linking", cue.start - 1
    )
    return transitive and not named and not message.starting("status_governing", index)


def _is_qualified(message: Message, cue: Span, start: int) -> bool:
    """As in "relativamente controlado", "está dizque controlado" and "dejarlo liquidado"."""
    group = _scope.verb_group(message, cue)
    for index in (group - 1, cue.end):
        word = message.word(index)
        if index >= start and word.endswith("mente") and not _is_friendly(message, index):
            return not message.within("linking", index) and not message.within(
                "status_sequel", index
            )
    if group <= start or _is_friendly(message, group - 1) or group - 1 in message.named:
        return False
    finite = _scope.is_own(message, cue) or message.has("scope_finite", group, cue.end)
    if _UNREAL.fullmatch(message.word(group - 1)):
        return not _scope.is_past(message, cue)
    return not finite and message.within("linking", group - 2)


def _is_of_one_spot(message: Message, cue: Span, end: int) -> bool:
    """As in "controlado por arriba" and "lo de la quebrada ya está apagado"."""
    start = max(message.clause(cue.start).start, _scope.verb_group(message, cue) - 4)
    if message.has("status_spot", start, min(_own_words(message, cue, end), cue.end + 6)):
        return True
    index = cue.end + (message.word(cue.end) in ("ya", "aqui", "solo"))
    if message.starting("status_sequel", index) or index in message.taken:
        return False
    if not (
        after := message.starting("status_beside", index) or message.starting("locating", index)
    ):
        return False
    noun = _noun(message, after)
    whole = message.starting("fire_noun", noun) or _is_a_name(message, noun)
    return bool(message.starting("terrain", noun)) and not whole


def _is_second_hand(message: Message, cue: Span, start: int) -> bool:
    """Whatever verb comes before "que": "me comentan que", "yo diría que", "los que apagaron"."""
    # With no subject, "ya lo apagaron" is as likely a question or a rumour.
    if message.word(cue.start).endswith("ron") and not message.has("status_people"):
        return True
    return any(
        message.word(index) == "que" and _scope.subordinates(message, index)
        for index in range(start, cue.start)
        if not stance.is_excused(message, index)
    )


def _is_friendly(message: Message, index: int, *, fire: bool = True) -> bool:
    return any(message.within(each, index) for each in _FRIENDLY[: 3 if fire else 2])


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
    if _scope.is_past(message, cue):
        return False
    group = _scope.verb_group(message, cue)
    unclear = _scope.is_tenseless(message, cue) or "queda" in message.words[group : cue.start]
    if not (unclear or message.has("status_present", group, cue.start)):
        return False
    opened, closed = message.sentence(cue.start)
    opened = max(opened, cue.start - 2 * REACH)
    if message.has("status_soon", start, cue.end + 3) or message.has("promising", start, cue.start):
        return True
    if not unclear or message.has("status_told", opened, min(closed, cue.end + 6)):
        return False
    if any(message.word(at)[:1].isdecimal() for at in range(cue.end, min(closed, cue.end + 4))):
        return False
    # Whatever else leads up to it may be its condition: "manden agua y lo apagamos".
    return not all(
        at in message.taken or message.is_edge(at) or _is_friendly(message, at)
        for at in range(opened, group)
    )


def _is_a_share(message: Message, cue: Span, end: int) -> bool:
    """A percentage anywhere that is not of something else, or a fraction right after."""
    for index in range(cue.end, min(end, cue.end + 4)):
        value = None if index in message.taken else message.value(index)
        of_so_many = message.word(index + 1) == "de" and message.word(index) not in ARTICLES
        percent = message.word(index - 1) in ("al", "un") and 10 <= (value or 0) < 100
        if value is not None and (value < 1 or of_so_many or percent):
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
