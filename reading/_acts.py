"""A message's steps as acts with their own figures, and the short texts that complete an act."""

from dataclasses import dataclass, replace
from datetime import datetime

from reading._corrections import is_mending
from reading._figures import Figures, measure, settle
from reading.facts import Act, Reading
from reading.intents import stance
from reading.intents._scope import is_tenseless
from reading.intents._steps import Step, furthest
from reading.intents._stretches import day_before, stretches, text_of
from reading.intents.deciding import Decision, taken_as
from reading.intents.status import STATUSES
from reading.language.message import Message
from reading.language.phrases import Span

_MAX_ACTS = 12
_FOLLOW_UP_WORDS = 14
_STRAY_WORDS = 3
_TRAVEL = ("people", "time", "transport", "eta_minutes")
_DETAILS = {
    **dict.fromkeys(("acepto", "salida", "retiro"), _TRAVEL),
    **dict.fromkeys((*STATUSES, "reinicio"), ("time", "hectares", "firebreak_metres")),
    "llegada": ("people", "time", "transport", "hectares"),
    "regreso": ("people", "time"),
    "recursos": ("people",),
    "disponible": ("people", "transport"),
    "falsa_alarma": ("time",),
}


@dataclass(frozen=True)
class _Part:
    act: Act
    figures: Figures
    incident: int | None


def tell_apart(
    message: Message, decision: Decision, whole: Figures, now: datetime
) -> tuple[Decision, tuple[Act, ...], Figures]:
    """The acts, with the decision and the figures of the furthest."""
    steps = decision.steps[:_MAX_ACTS]
    if not steps:
        return decision, (), whole
    parts = _parts(message, replace(decision, steps=steps), whole, now) if steps[1:] else []
    if len(parts) < 2:
        return decision, (Act(steps[0].intent, message.text.strip(), decision.commanded),), whole
    if _is_expected(message, steps[-1], parts):
        intent = furthest(steps[:-1]).intent
        return tell_apart(message, replace(decision, intent=intent, steps=steps[:-1]), whole, now)
    own = ([part for part in parts if part.act.intent == decision.intent] or parts)[-1].figures
    # The crew and the burnt area are the same at every step, unlike the hour.
    told = [own, *(part.figures for part in reversed(parts) if part.act.intent != "recursos")]
    counts = [each.people for each in told if each.people is not None]
    people = counts[0] if counts and decision.intent != "recursos" else own.people
    hectares = whole.amounts.hectares if own.amounts.hectares is None else own.amounts.hectares
    amounts = replace(whole.amounts, hectares=hectares)
    acts = tuple(part.act for part in parts)
    return decision, acts, replace(own, people=people, amounts=amounts)


def may_follow(message: Message) -> bool:
    """Short, and neither a denial nor a correction."""
    if len(message) > _FOLLOW_UP_WORDS or is_mending(message):
        return False
    return not stance.unexcused(message, "denial", 0, len(message))


def adds_details(message: Message, reading: Reading) -> bool:
    stray = len(reading.unread)
    if reading.intent == "recursos" and (wanted := message.spans("supplies")):
        return stray - len(wanted) < _STRAY_WORDS and not message.has("supplied")
    details = _DETAILS.get(str(reading.intent), ())
    return stray <= _STRAY_WORDS and any(getattr(reading, each) is not None for each in details)


def _is_expected(message: Message, last: Step, parts: list[_Part]) -> bool:
    """At four, "salimos a las 3, llegamos a las 5" has not arrived at five in the morning."""
    left, due = parts[-2].figures.time, parts[-1].figures.time
    travelled = (parts[-2].act.intent, last.intent) in (
        ("salida", "llegada"),
        ("retiro", "regreso"),
    )
    return bool(travelled and left and due and due < left and is_tenseless(message, last.cue))


def _parts(message: Message, decision: Decision, whole: Figures, now: datetime) -> list[_Part]:
    parts: list[_Part] = []
    spans: list[Span] = []
    cuts = stretches(message, decision.steps, whole.timed)
    for step, span in zip(decision.steps, cuts, strict=True):
        act = Act(step.intent, text_of(message, span), decision.commanded and not parts)
        part = _part(message, act, now)
        # A step that is told twice is one act, unless it is told of two fires.
        for at, other in enumerate(parts):
            same_fire = other.incident == part.incident or None in (other.incident, part.incident)
            if other.act.intent == step.intent and same_fire:
                text = f"{other.act.text}\n{act.text}"
                if spans[at].end == span.start:
                    spans[at] = Span(spans[at].start, span.end)
                    text = text_of(message, spans[at])
                parts[at] = _part(message, replace(other.act, text=text), now)
                break
        else:
            parts.append(part)
            spans.append(span)
    for at in range(1, len(parts)):
        parts[at] = _dated(message, parts[at], spans[at], parts[at - 1].figures.time, now)
    return parts


def _dated(
    message: Message, part: _Part, span: Span, earlier: datetime | None, now: datetime
) -> _Part:
    """In "ayer salimos a las 2 y llegamos a las 3" the arrival was yesterday too."""
    if part.figures.time is None or (day := day_before(message, span)) is None:
        return part
    dated = _part(message, replace(part.act, text=f"{day} {part.act.text}"), now)
    time = dated.figures.time
    fits = time and time != part.figures.time and (earlier is None or earlier <= time)
    return dated if fits else part


def _part(whole: Message, act: Act, now: datetime) -> _Part:
    message = Message(act.text, whole.vocabulary)
    figures = measure(message, now)
    decision = taken_as(message, act.intent)
    incident = decision.incident.serial if decision.incident else None
    return _Part(act, settle(message, decision, figures, now), incident)
