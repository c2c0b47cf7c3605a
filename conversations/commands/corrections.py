"""`corregir`: any fact of a fire can be put right, and a step told by mistake taken back."""

import re
from collections.abc import Callable

from actions import sites
from actions.fires import details, parties, progress, views
from actions.fires.rights import When, require_voice
from actions.people.duty import is_on_duty, require_duty
from actions.reports import _mending
from actions.work import RefusalError
from conversations import _declared, subjects
from conversations.commands import fire_progress, incident_command
from conversations.order import Order
from protocol.lifecycle import BUSY, Status
from protocol.text import fold
from reading.form_answers import read_count
from storage import fires
from storage.tables import Assignment, Incident, Report
from templates import Words


def correct(order: Order) -> Words:
    incident = subjects.incident(order)
    require_voice(order.work, order.actor, incident)
    first, value = [*re.sub(r"(?i)^(la )?hora del? ", "", order.rest).split(None, 1), "", ""][:2]
    what = order.turn.meaning("fact", first) or fold(first).strip(":")
    if what not in _FACTS and order.reading.hectares is not None:
        what, value = "area", order.rest
    if what not in _FACTS and order.reading.places:
        what, value = "lugar", order.rest
    if what in ("", "lugar") and not value and (report := _agreed_place(order, incident)):
        what, value = "lugar", report.code
    if what not in _FACTS:
        choices = list(order.work.centre.wording.table("steps.correctable").items())
        what, value = order.choose("what", order.words("steps.ask_what"), choices), ""
    return _FACTS[what](order, incident, what, value)


def _value(order: Order, what: str, value: str) -> str:
    return value or order.need_words("value", order.words("steps.ask_value", what=what))


def _agreed_place(order: Order, incident: Incident) -> Report | None:
    """The report whose informant has corrected the place, if the fire is to be moved there."""
    if order.pin or not is_on_duty(order.work, order.actor):
        return None
    if (report := _mending.disputing(order.work, incident)) is None:
        return None
    site, reader = sites.describe(order.work, report), order.work.reader
    question = order.words("steps.ask_move", report=report, site=site)
    agreed = order.need("move", question, lambda said: reader.read_yes_no(said.text))
    return report if agreed else None


def _place(order: Order, incident: Incident, _: str, value: str) -> Words:
    code = value.strip().upper()
    if re.fullmatch(r"A\d{1,9}", code):
        require_duty(order.work, order.actor)
        if (report := fires.report_by_code(order.work.session, code)) is None:
            raise RefusalError("unknown_report", code=code)
        order.turn.spent = True
        _mending.move_to(order.work, order.actor, incident, report)
    else:
        details.move(order.work, order.actor, incident, *subjects.whereabout(order, value))
    return _done(order, incident)


def _site(order: Order, incident: Incident, what: str, value: str) -> Words:
    details.name_site(order.work, order.actor, incident, _value(order, what, value))
    return _done(order, incident)


def _area(order: Order, incident: Incident, _: str, value: str) -> Words:
    return fire_progress.area(order.restated(f"area {incident.number} {value}"), correction=True)


def _firebreak(order: Order, incident: Incident, _: str, value: str) -> Words:
    return fire_progress.firebreak(order.restated(f"ronda {incident.number} {value}"))


def _commander(order: Order, incident: Incident, _: str, value: str) -> Words:
    return incident_command.transfer(
        order.restated(f"mando {incident.number} {value}"), correction=True
    )


def _crew(order: Order, incident: Incident) -> Assignment:
    party = subjects.party(order, incident, BUSY)
    if crew := parties.find_assignment(order.work, incident, party):
        return crew
    raise RefusalError("crew_not_there", name=party.name, incident=incident)


def _people(order: Order, incident: Incident, what: str, value: str) -> Words:
    count = read_count(order.work.reader, _value(order, what, value), order.sent_at)
    if count is None:
        raise RefusalError("bad_correction", incident=incident, example="personas 8")
    details.set_people(order.work, order.actor, _crew(order, incident), count)
    return _done(order, incident)


def _danger(order: Order, incident: Incident, what: str, value: str) -> Words:
    danger = order.work.reader.read_yes_no(_value(order, what, value))
    if danger is None:
        raise RefusalError("bad_correction", incident=incident, example="peligro no")
    details.set_danger(order.work, order.actor, incident, danger=danger)
    return _done(order, incident)


def _status(order: Order, incident: Incident, *_: str) -> Words:
    """Takes back the latest step."""
    steps = fire_progress.MILESTONES
    if incident.status not in (*steps, Status.FALSE_ALARM):
        raise RefusalError("nothing_to_retract", incident=incident)
    progress.retract(order.work, order.actor, incident, steps.get(incident.status))
    return _done(order, incident)


def _time(order: Order, incident: Incident, what: str, value: str) -> Words:
    value = _value(order, what, value)
    if what in fire_progress.MILESTONES and order.turn.mentions("undo", value):
        progress.retract(order.work, order.actor, incident, fire_progress.MILESTONES[what])
        return _done(order, incident)
    step = order.restated(f"{what} {incident.number} {value}")
    if what == "aviso":
        moment = order.work.reader.read_time(value, order.sent_at)
        if moment is not None:
            when = step.when() if "time" in order.answers else When(moment, stated=True)
            details.correct_notice_time(order.work, order.actor, incident, when)
            return order.words("steps.notice_time", incident=incident)
    elif step.intent == what and (
        step.reading.time or step.reading.people or step.reading.hectares
    ):
        return _declared.HANDLERS[what](step)
    raise RefusalError("bad_correction", incident=incident, example=f"{what} 14:30")


def _done(order: Order, incident: Incident) -> Words:
    return order.words("steps.corrected", card=views.card(order.work, incident))


_TIMES = ("aviso", "salida", "llegada", *fire_progress.MILESTONES, "retiro", "regreso")
_FACTS: dict[str, Callable[[Order, Incident, str, str], Words]] = {
    "lugar": _place,
    "sitio": _site,
    "area": _area,
    "ronda": _firebreak,
    "mando": _commander,
    "personas": _people,
    "peligro": _danger,
    "estado": _status,
    **dict.fromkeys(_TIMES, _time),
}
