"""The duty staff's decisions in their own words, and questions that the records answer.

Whoever may not give these is not obeyed, so none of them may take the place of a report of smoke.
"""

from collections.abc import Sequence

from reading.intents import stance
from reading.intents._evacuation import is_ordered
from reading.intents._questions import asks, opens_a_clause
from reading.intents._steps import Step
from reading.intents.prose import Clues, fire_mentions, is_news
from reading.intents.references import reports_in_prose
from reading.intents.status import STATUSES
from reading.language.message import Message
from reading.language.phrases import Span

DECISIONS = ("unir", "descartar", "validar", "mando", "desmovilizar", "despachar", "cubierto")
"""Where a text has several, the first of these."""
QUESTIONS = ("resumen", "estado")
_OF_A_REPORT = ("unir", "descartar", "validar")


def desk_intent(message: Message, clues: Clues, steps: Sequence[Step]) -> str | None:
    coded = bool(reports_in_prose(message))
    found = {intent: _cues(message, intent, clues, coded) for intent in DECISIONS}
    cues = [cue for each in found.values() for cue in each]
    intent = next((intent for intent in DECISIONS if found[intent]), None)
    if intent and not is_ordered(message):
        crews = any(_outweighs(step, cues, coded) for step in steps)
        referred = coded or (clues.incident and not message.has("another_fire"))
        if not crews and (referred or not _tells_of_fire(message, cues, clues, intent)):
            return intent
    return None if any(step.intent != "enterado" for step in steps) else _question(message, clues)


def _cues(message: Message, intent: str, clues: Clues, coded: bool) -> list[Span]:
    cues = message.spans(f"desk_{intent}")
    if coded if intent in _OF_A_REPORT else clues.incident:
        cues += message.spans(f"desk_{intent}_numbered")
    return [
        cue
        for cue in cues
        if not message.has("desk_nothing", cue.start, cue.end)
        and not message.within("desk_nothing", cue.start)
        and stance.stated(message, cue)
    ]


def _outweighs(step: Step, cues: list[Span], coded: bool) -> bool:
    if step.intent == "enterado" or (step.intent == "falsa_alarma" and coded):
        return False
    shared = any(cue.start < step.cue.end and step.cue.start < cue.end for cue in cues)
    return step.intent == "falsa_alarma" or not shared


def _tells_of_fire(message: Message, cues: list[Span], clues: Clues, intent: str) -> bool:
    mentions = list(fire_mentions(message))
    if mentions and (clues.place or _is_alarming(message)):
        return True
    loose = [span for span in mentions if not any(cue.covers(span) for cue in cues)]
    if intent == "despachar" and not message.has("desk_anyone"):
        # "Manda a los pinos al incendio" only says where to.
        loose = [span for span in loose if message.word(span.start - 1) not in ("al", "ese")]
    if intent in ("mando", "desmovilizar", "cubierto"):
        loose = [span for span in loose if message.word(span.start - 1) != "del"]
    return bool(loose)


def _question(message: Message, clues: Clues) -> str | None:
    found = {intent: _asked_for(message, intent) for intent in QUESTIONS}
    cues = [cue for each in found.values() for cue in each]
    mentions = list(fire_mentions(message))
    if not (cues or ((mentions or clues.incident) and asks(message))):
        return None
    if mentions and not clues.incident and _is_alarming(message):
        return None
    for span in mentions:
        if any(cue.covers(span) for cue in cues):
            continue
        beside = any(message.clause(cue.start).covers(span) and cue < span for cue in cues)
        if is_news(message, span) or not (beside or stance.asked(message, span, command=True)):
            return None
    if cues:
        return next(intent for intent in QUESTIONS if found[intent])
    progress = any(message.has(each) for each in (*STATUSES, "asks_progress"))
    return "estado" if progress else None


def _asked_for(message: Message, intent: str) -> list[Span]:
    """Some phrases ask wherever they stand, and others only in a question."""
    cues = [
        cue
        for cue in message.spans(f"asks_{intent}")
        if opens_a_clause(message, cue.start)
        or message.has("wondering", 0, cue.start + 1)
        or stance.asked(message, cue)
    ]
    wanted = message.spans(f"asks_{intent}_outright")
    return cues + [cue for cue in wanted if not stance.denied(message, cue, 2)]


def _is_alarming(message: Message) -> bool:
    """The sender sees the fire, or says what it is doing."""
    return any(map(message.has, ("desk_witness", "homes_at_risk", "another_fire", "smoke_escaped")))
