"""The RIF, the initial conditions that begin it, and the review after the action."""

from dataclasses import replace
from typing import Any

from actions.fires import rif
from actions.fires.rights import require_real, require_voice
from actions.work import Work
from conversations import subjects
from conversations.dialogues import form
from conversations.dialogues.form import Form
from conversations.order import Order
from conversations.turn import NOTHING, Turn
from protocol.rif import FIELDS, INITIAL_CONDITIONS, POINTS, RDA
from protocol.text import fold
from reading.form_answers import split_points
from storage.tables import Incident
from templates import Words


def _incident(order: Order) -> Incident:
    incident = subjects.incident(order)
    require_voice(order.work, order.actor, incident)
    require_real(incident)
    return incident


def open_rif(order: Order) -> Words:
    turn, incident, asked = order.turn, _incident(order), fold(order.rest)
    if turn.says("blank", asked):
        _pause(turn)
        return order.words("rif.blank", rif=rif.of(order.work, incident), fields=FIELDS)
    if turn.says("show", asked):
        return order.words("rif.whole", rif=rif.of(order.work, incident))
    if turn.says("send", asked):
        _drop(turn, incident)
        return _submit(turn, incident)
    if asked in POINTS:
        return form.start(turn, RIF, incident, at=asked)
    if not asked:
        return order.words("rif.opening", incident=incident) + form.start(turn, RIF, incident)
    lines = order.rest.split("\n")
    hand_in = turn.says("send", fold(lines[-1]).strip(" ."))
    words = form.fill(turn, RIF, incident, "\n".join(lines[:-1] if hand_in else lines))
    # A list that completes the RIF of a fire that is out needs no further message.
    whole = incident.closed and not rif.of(order.work, incident).missing
    if whole or (hand_in and incident.closed):
        _drop(turn, incident)
        return words + _submit(turn, incident)
    return words + form.start(turn, RIF, incident)


def conditions(order: Order) -> Words:
    incident = _incident(order)
    words = form.fill(order.turn, CONDITIONS, incident, order.rest) if order.rest else NOTHING
    return words + form.start(order.turn, CONDITIONS, incident)


def review(order: Order) -> Words:
    turn, incident = order.turn, _incident(order)
    answers, _ = split_points(order.rest, ("1", "2", "3"))
    for number, text in (answers or ({"1": order.rest} if order.rest else {})).items():
        rif.answer_review(order.work, order.actor, incident, RDA[int(number) - 1].key, text)
    turn.recorded = order.rest
    return form.start(turn, REVIEW, incident)


def _pause(turn: Turn) -> None:
    for state in turn.dialogues:
        state["paused"] = True


def _drop(turn: Turn, incident: Incident) -> None:
    for state in turn.dialogues[:]:
        if (state.get("form"), state.get("subject")) == (RIF.name, incident.id):
            turn.close(state)


def _missing(work: Work, incident: Incident) -> list[str]:
    return rif.of(work, incident).missing


def _store(turn: Turn, incident: Incident, key: str, value: Any) -> None:
    rif.answer(turn.work, turn.person, incident, key, value)


def _submit(turn: Turn, incident: Incident) -> Words:
    if not incident.closed:
        return turn.words("rif.kept_for_later", incident=incident)
    rif.submit(turn.work, turn.person, incident)
    return turn.words("rif.submitted", rif=rif.of(turn.work, incident))


def _conditions_told(turn: Turn, incident: Incident) -> Words:
    rif.tell_conditions(turn.work, turn.person, incident)
    return turn.words("rif.conditions_sent", incident=incident)


RIF = Form(
    "rif",
    Incident,
    FIELDS,
    missing=_missing,
    store=_store,
    finish=_submit,
    review=lambda turn, incident: turn.words("rif.review", rif=rif.of(turn.work, incident)),
    points=FIELDS,
)
CONDITIONS = replace(
    RIF, name="conditions", fields=INITIAL_CONDITIONS, finish=_conditions_told, review=None
)
REVIEW = Form(
    "rda",
    Incident,
    RDA,
    missing=lambda _, incident: [each.key for each in RDA if each.key not in incident.rda],
    store=lambda turn, fire, key, text: rif.answer_review(turn.work, turn.person, fire, key, text),
    finish=lambda turn, incident: turn.words("rif.rda_done", incident=incident),
)

FORMS = (RIF, CONDITIONS, REVIEW)
