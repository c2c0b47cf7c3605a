"""The intent of loose words."""

from collections.abc import Iterator
from dataclasses import dataclass

from reading.intents import stance
from reading.intents.status import STATUSES, reached
from reading.language.message import Message
from reading.language.phrases import Span

# Where a message tells of several things, the first of these is what it is taken to be about.
_EVENTS = ("regreso", "retiro", "llegada", "salida", "recursos", "no_disponible", "disponible")


@dataclass(frozen=True)
class Clues:
    """What else the message holds, which tells a crew's news from a passer-by's."""

    incident: bool
    people: bool
    place: bool
    bearing: bool


def infer(message: Message, clues: Clues) -> str | None:
    if any(_restarted(message, span) for span in message.spans("reinicio")):
        return "reinicio"
    sighted = is_sighting(message)
    for status in STATUSES:
        cues = message.spans(status)
        if any(reached(message, status, cue) for cue in cues):
            # Another fire, seen after the last was put out, must not be lost in that news.
            return "humo" if _another_fire(message) else status
    for intent in _EVENTS:
        for cue in _events(message, intent, clues):
            if not sighted or _is_a_crews(message, intent, cue, clues):
                return intent
    if not sighted and any(stance.stated(message, cue) for cue in message.spans("enterado")):
        return "enterado"
    return "humo" if _reports_smoke(message, sighted, clues) else None


def fire_mentions(message: Message) -> Iterator[Span]:
    for span in message.spans("fire"):
        if message.within("not_fire", span.start) or message.within("not_fire", span.end - 1):
            continue
        ruled_out = message.ending("ruling_out", span.start) is not None
        if not ruled_out and not message.starting("none_after", span.end):
            yield span


def is_sighting(message: Message, start: int = 0) -> bool:
    """The text tells of a fire as news ("hay un incendio"), and not as known ("el incendio")."""
    return any(
        span.start >= start
        and message.ending("known", span.start) is None
        and not message.within("not_news", span.start)
        and message.value(span.end) is None
        for span in fire_mentions(message)
    )


def _another_fire(message: Message) -> bool:
    return any(not stance.denied(message, span, 4) for span in message.spans("another_fire"))


def _restarted(message: Message, cue: Span) -> bool:
    about_else = message.has("other_things", max(cue.start - 2, 0), cue.end + 2)
    return not about_else and stance.stated(message, cue)


def _events(message: Message, intent: str, clues: Clues) -> Iterator[Span]:
    for cue in message.spans(intent):
        # A request may be put as a question: "¿pueden mandar agua?"
        polite = intent == "recursos" and message.word(cue.start).startswith(("pued", "podria"))
        if message.within("not_events", cue.start) or not (polite or stance.stated(message, cue)):
            continue
        if intent in ("llegada", "regreso", "retiro") and stance.is_due_later(message, cue):
            continue
        # "Salimos en diez minutos" is a plan, and "salimos, llegamos en diez minutos" is not.
        if intent == "salida" and message.starting("within_time", cue.end):
            continue
        if intent in ("llegada", "salida") and message.within("homeward", cue.start):
            continue
        yield cue
    if intent == "recursos" and clues.people:
        yield from (cue for cue in message.spans("wanting") if _wants_people(message, cue))
    if intent == "no_disponible":
        for cue in message.spans("disponible"):
            if stance.denied(message, cue, 4) and not stance.asked(message, cue):
                yield cue


def _wants_people(message: Message, cue: Span) -> bool:
    counted = any(index in message.taken for index in range(cue.end, cue.end + 4))
    return counted and stance.stated(message, cue)


def _is_a_crews(message: Message, intent: str, cue: Span, clues: Clues) -> bool:
    """Against "llegamos a la finca y hay un incendio", which is a report."""
    if clues.incident or (clues.people and not _another_fire(message)):
        return True
    if _another_fire(message):
        return False
    if intent == "recursos":
        return message.has("reinforcements")
    if intent in ("llegada", "salida"):
        return message.is_edge(cue.end) or message.has("the_site", cue.start, cue.end + 3)
    return intent == "retiro"


def _reports_smoke(message: Message, sighted: bool, clues: Clues) -> bool:
    mentions = list(fire_mentions(message))
    if not mentions:
        return clues.bearing and message.has("lookout")
    if clues.incident:
        return _another_fire(message)
    if sighted or clues.place:
        return True
    if all(stance.asked(message, span) for span in mentions):
        return False
    # Only someone who is already on a fire speaks of its containment.
    return not message.has("status_jargon")
