"""One intent for a message: a call for help, else its command, else what its prose implies."""

from dataclasses import dataclass, replace

from reading._commands import Trait, having
from reading.intents import prose, stance
from reading.intents._desk import desk_intent
from reading.intents._score import is_unmistakable
from reading.intents._steps import STEPS, Step, find_steps, furthest
from reading.intents.commands import Opening, find_opening, rest_after, with_references
from reading.intents.mayday import find_call
from reading.intents.references import Incident, incident_at, incident_in_prose, reports_in_prose
from reading.intents.status import STATUSES, reached
from reading.language.message import Message
from reading.language.phrases import Span

_EVENTS = having(Trait.EVENT)
_OF_THE_TRADE = having(Trait.TRADE)


@dataclass(frozen=True)
class Decision:
    intent: str | None
    explicit: bool = False
    end: int = 0
    """The first token of the sender's own words."""
    incident: Incident | None = None
    reports: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    commanded: bool = False
    """The first step is a command, though the furthest may not be."""

    def rest(self, message: Message) -> str:
        return rest_after(message, self.end)


def opening_of(message: Message) -> Opening | None:
    opening = find_opening(message)
    return opening and with_references(message, opening)


def decide(message: Message, opening: Opening | None, clues: prose.Clues) -> Decision:
    call = find_call(message, opening)
    if call and not call.cancelled:
        return _mayday(message, opening, call.opening)
    if opening and opening.intent == "cancelar_mayday" and not call:
        return _in_prose(message, opening, None)
    if call and not (opening and opening.intent == "cancelar_mayday"):
        return _in_prose(message, opening, "cancelar_mayday")
    if opening and _is_command(message, opening):
        return _command(message, opening, clues)
    if opening and not opening.deliberate and _opens_a_report(message, opening):
        return _in_prose(message, None, "humo")
    incident = opening.incident if opening else None
    incident = incident or incident_in_prose(message, loosely=False)
    steps = find_steps(message, clues.timed)
    clues = replace(clues, incident=incident is not None)
    numbered = replace(clues, incident=clues.incident or message.has("desk_number"))
    intent = desk_intent(message, numbered, steps) or prose.infer(message, clues, steps)
    if opening and intent == opening.intent and intent in _EVENTS and opening.deliberate:
        intent = None
    if intent not in STEPS and not opening and is_unmistakable(message):
        intent = "mayday"
    decision = _in_prose(message, opening, intent)
    told = tuple(steps) if intent in STEPS else ()
    return replace(decision, incident=incident or decision.incident, steps=told)


def taken_as(message: Message, intent: str) -> Decision:
    """For a text whose intent is already known."""
    opening = find_opening(message)
    if opening is None or opening.intent != intent:
        return _in_prose(message, None, intent)
    opening = with_references(message, opening)
    return replace(_in_prose(message, opening, intent), explicit=True, end=opening.end)


def _command(message: Message, opening: Opening, clues: prose.Clues) -> Decision:
    decision = Decision(opening.intent, True, opening.end, opening.incident, opening.reports)
    if opening.intent not in STEPS:
        return decision
    command = Step(opening.intent, Span(0, opening.end))
    steps = tuple(find_steps(message, clues.timed, command))
    if (intent := furthest(steps).intent) != opening.intent:
        decision = _in_prose(message, opening, intent)
    return replace(decision, steps=steps, commanded=True)


def _mayday(message: Message, opening: Opening | None, leading: Span | None) -> Decision:
    if leading is None:
        return _in_prose(message, opening, "mayday")
    end = opening.end if opening and opening.intent == "mayday" else 0
    end = max(end, leading.end)
    incident = incident_at(message, end)
    if incident and message.starting("distress", incident.end):
        incident = None
    if incident:
        return Decision("mayday", True, incident.end, incident)
    return Decision("mayday", True, end, incident_in_prose(message, loosely=False))


def _in_prose(message: Message, opening: Opening | None, intent: str | None) -> Decision:
    loosely = intent not in (None, "humo", "mayday") or message.has("status_jargon")
    incident = (opening and opening.incident) or incident_in_prose(message, loosely=loosely)
    reports = (opening and opening.reports) or reports_in_prose(message)
    return Decision(intent, False, 0, incident or None, reports or ())


def _is_command(message: Message, opening: Opening) -> bool:
    intent, cue = opening.intent, Span(opening.span.start, opening.end)
    if intent == "evacuar" and stance.asked(message, cue, command=True):
        return False
    if intent in STATUSES:
        plain = opening.deliberate or _only_facts(message, opening.end)
        return plain and reached(message, intent, cue, command=True)
    if intent in _EVENTS or intent in ("disponible", "enterado"):
        if not stance.stated(message, cue, command=True):
            return False
        if intent in ("llegada", "regreso") and stance.is_due_later(message, cue):
            return False
    if opening.deliberate:
        return True
    if intent == "humo":
        return not message.starting("none_after", opening.end)
    everyday = message.starting("not_commands", opening.span.start)
    return not (everyday or _opens_a_report(message, opening))


def _opens_a_report(message: Message, opening: Opening) -> bool:
    if opening.intent in _OF_THE_TRADE or opening.intent in STATUSES:
        return False
    # "Lugar Piedras de Fuego 14.5 -88.5" names a hill.
    if opening.intent == "lugar" and not message.has("seeing"):
        return False
    crews = opening.intent in _EVENTS | {"recursos"} and message.has("people_in_general")
    return not crews and prose.is_sighting(message, opening.end)


def _only_facts(message: Message, start: int) -> bool:
    return all(
        index in message.taken or message.is_edge(index) or message.within("around_facts", index)
        for index in range(start, len(message))
    )
