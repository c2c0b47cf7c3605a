"""Contained, controlled, extinguished; the area burnt and the firebreak built."""

from typing import Any

from actions._danger import rescues
from actions._waiting import steps
from actions.fires import details, progress
from actions.fires.rights import require_voice
from conversations import subjects
from conversations.commands import rif_forms
from conversations.dialogues import form
from conversations.dialogues.form import Form
from conversations.order import Answer, Order
from conversations.turn import Turn
from protocol.forms import Field, Kind
from storage.tables import Incident
from templates import Words

MILESTONES = steps.MILESTONES


def reach(order: Order) -> Words:
    work, turn, reading = order.work, order.turn, order.reading
    incident, milestone = subjects.incident(order), MILESTONES[order.intent]
    was_closed = incident.closed
    told = work, order.actor, incident, milestone, order.when(), reading.hectares
    if not order.despite_stakes(lambda sure: progress.reach(*told, sure=sure)):
        return order.words("steps.outdated", incident=incident, step=milestone)
    if reading.firebreak_metres is not None:
        details.set_firebreak(work, order.actor, incident, reading.firebreak_metres)
    if rescues.outlasts(work, incident):
        return order.words("stakes.closed_in_rescue", incident=incident)
    words = order.words("steps.reached", incident=incident, step=milestone)
    if incident.closed and not was_closed:
        if order.actor.id == incident.commander_id:
            words += order.words("rif.opening", incident=incident)
            words += form.start(turn, rif_forms.RIF, incident)
        if incident.final_hectares is None:
            words += form.start(turn, FINAL_AREA, incident)
    return words


def rekindle(order: Order) -> Words:
    incident = subjects.incident(order)
    progress.rekindle(order.work, order.actor, incident, order.when())
    return order.words("steps.rekindled", incident=incident)


def false_alarm(order: Order) -> Words:
    incident = subjects.incident(order)
    told = order.work, order.actor, incident, order.rest
    order.despite_stakes(lambda sure: progress.false_alarm(*told, sure=sure))
    words = order.words("steps.false_alarm", incident=incident)
    return words + order.words("stakes.how_to_undo", incident=incident)


def area(order: Order, *, correction: bool = False) -> Words:
    work, incident = order.work, subjects.incident(order)
    require_voice(work, order.actor, incident)

    def read(answer: Answer) -> float | None:
        return work.reader.read_area(answer.text)

    hectares = order.reading.hectares or read(Answer(order.rest))
    if hectares is None:
        hectares = order.need("area", order.words("steps.ask_area"), read)
    estimated = order.turn.mentions("estimated", order.rest)
    final = order.turn.mentions("final", order.rest) or (incident.closed and not estimated)
    details.set_area(work, order.actor, incident, hectares, final=final, correction=correction)
    return order.words("steps.area", incident=incident)


def firebreak(order: Order) -> Words:
    work, incident = order.work, subjects.incident(order)
    require_voice(work, order.actor, incident)

    def read(answer: Answer) -> float | None:
        stated = work.reader.read(f"{answer.text} de ronda", order.sent_at).firebreak_metres
        return work.reader.read_number(answer.text) if stated is None else stated

    metres = order.reading.firebreak_metres or read(Answer(order.rest))
    if metres is None:
        metres = order.need("metres", order.words("steps.ask_firebreak"), read)
    details.set_firebreak(work, order.actor, incident, metres)
    return order.words("steps.firebreak", incident=incident)


def _measure(turn: Turn, incident: Incident, key: str, value: Any) -> None:
    if key == "firebreak":
        details.set_firebreak(turn.work, turn.person, incident, value)
    else:
        hectares = value if isinstance(value, int | float) else value.hectares
        details.set_area(turn.work, turn.person, incident, hectares, final=True)


FINAL_AREA = Form(
    "final_area",
    Incident,
    (Field("area", Kind.AREA),),
    missing=lambda _, incident: ["area"] if incident.final_hectares is None else [],
    store=_measure,
    finish=lambda turn, incident: turn.words("steps.area", incident=incident),
    brief=True,
    glean=lambda reading: {"area": reading.hectares, "firebreak": reading.firebreak_metres},
)

FORMS = (FINAL_AREA,)
