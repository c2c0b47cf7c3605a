"""The intent of loose words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reading.intents import stance
from reading.intents._steps import Step, find_steps, furthest
from reading.intents.status import STATUSES
from reading.language.message import Message
from reading.language.phrases import Span


@dataclass(frozen=True)
class Clues:
    """What else the message holds, which tells a crew's news from a passer-by's."""

    incident: bool
    people: bool
    place: bool
    bearing: bool
    timed: frozenset[int] = frozenset()
    """The tokens that tell a time."""


def infer(message: Message, clues: Clues, steps: Sequence[Step] | None = None) -> str | None:
    steps = find_steps(message, clues.timed) if steps is None else steps
    sighted = is_sighting(message)
    if steps:
        intent = furthest(steps).intent
        if intent in STATUSES:
            # Another fire, seen after the last was put out, must not be lost in that news.
            return "humo" if _another_fire(message) else intent
        # "Manden a los bomberos al incendio de Corquín" is a report.
        calls = len(steps) == 1 and intent == "recursos" and message.has("rescuers", *steps[0].cue)
        sighted = sighted or (calls and any(fire_mentions(message)))
        if not sighted or any(_is_a_crews(message, *step, clues) for step in steps):
            return intent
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
    return any(span.start >= start and is_news(message, span) for span in fire_mentions(message))


def is_news(message: Message, mention: Span) -> bool:
    return (
        message.ending("known", mention.start) is None
        and not message.within("not_news", mention.start)
        and message.value(mention.end) is None
    )


def _another_fire(message: Message) -> bool:
    return any(not stance.denied(message, span, 4) for span in message.spans("another_fire"))


def _is_a_crews(message: Message, intent: str, cue: Span, clues: Clues) -> bool:
    """Against "llegamos a la finca y hay un incendio", which is a report."""
    if intent in ("reinicio", "falsa_alarma", "enterado", "acepto", "rechazo"):
        return intent in ("reinicio", "falsa_alarma")
    if clues.incident or (clues.people and not _another_fire(message)):
        return True
    if _another_fire(message):
        return False
    if intent == "recursos":
        return message.has("reinforcements")
    if intent in ("llegada", "salida") and message.has("crew_talk"):
        return True
    if intent in ("llegada", "salida"):
        return message.is_edge(cue.end) or message.has("the_site", cue.start, cue.end + 3)
    return intent == "retiro"


def _reports_smoke(message: Message, sighted: bool, clues: Clues) -> bool:
    mentions = list(fire_mentions(message))
    if not mentions:
        return clues.bearing and message.has("lookout")
    if clues.incident:
        return _another_fire(message)
    if all(message.within("fire_in_general", span.start) for span in mentions):
        return False
    if sighted or clues.place or message.has("desk_witness"):
        return True
    if all(stance.asked(message, span) for span in mentions):
        return False
    # Only someone who is already on a fire speaks of its containment.
    return not message.has("status_jargon")
