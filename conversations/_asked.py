"""Which fire loose words are about, and whether a question was all that they held."""

from datetime import timedelta

from sqlmodel import col, select

from actions.people.duty import is_on_duty
from actions.reports.grouping import same_smoke
from actions.sites import position_of, put
from conversations import subjects
from conversations.order import Answer, Order
from storage import _waits, fires
from storage.tables import Incident, Message, Report, ReportState, Sited

_LATELY = timedelta(days=2)
_LISTED = 9


def is_typed(order: Order) -> bool:
    """Loose words may happen to open with the word of another command."""
    return order.reading.explicit and order.reading.intent == order.intent


def take_question(order: Order) -> None:
    """On a fire any odd word may matter, so there it still goes to a person."""
    if not is_typed(order):
        asked, turn = order.work.reader.read_enquiry(order.text), order.turn
        turn.spent = turn.spent or asked.bare or (asked.whole and not turn.fires)


def own_report(order: Order) -> Report | None:
    """The sender's report that they quote or name, else their last. Never another's."""
    session = order.work.session
    named = [fires.report_by_code(session, code) for code in order.reading.reports]
    if order.quoted and (quoted := _waits.id_in(order.quoted.about, Report)):
        named.append(session.get_one(Report, quoted))
    own = (each for each in named if each and each.informant_id == order.actor.id)
    return next(own, None) or fires.latest_report(session, order.actor)


def pointed_at(order: Order) -> list[Incident] | None:
    """By number, by place or by quoting. None if it points nowhere; empty if at no known fire."""
    work, reading = order.work, order.reading
    if reading.incident is not None:
        return [subjects.numbered(order, reading.incident, reading.year)]
    if not is_typed(order) and (number := work.reader.read_enquiry(order.text).incident):
        return [subjects.numbered(order, number.serial, number.year)]
    reports = (fires.report_by_code(work.session, code) for code in reading.reports)
    if found := [each.incident for each in reports if each and each.incident]:
        return found[:1]
    if reading.places:
        return _at_the_place(order)
    if order.quoted and order.quoted.incident_id:
        return [work.session.get_one(Incident, order.quoted.incident_id)]
    return None


def implied(order: Order) -> list[Incident]:
    """The sender's own, else the last that they were told of, else all that are burning."""
    work, since = order.work, order.work.now - _LATELY
    if order.turn.fires:
        return order.turn.fires[:1]
    about_a_fire = col(Message.incident_id).is_not(None), col(Message.created_at) > since
    told = _waits.last_reached(work.session, order.actor.id, order.sent_at, *about_a_fire)
    last = [work.session.get_one(Incident, told.incident_id)] if told else []
    active = fires.active_incidents(work.session)
    return last or active


def undecided(order: Order) -> Report | None:
    """A member's own report, if that is the likeliest thing for them to be asking after."""
    work, report = order.work, own_report(order)
    if report is None or order.turn.fires or is_on_duty(work, order.actor):
        return None
    fresh = report.told_at > work.after(-60 * work.centre.settings.smoke.same_minutes)
    return report if fresh and report.state == ReportState.PENDING else None


def one(order: Order, found: list[Incident]) -> Incident:
    """Asks which, if there are several."""

    def read(answer: Answer) -> Incident | None:
        named = pointed_at(order.restated(f"estado {answer.text}")) or []
        if not named and (places := order.work.reader.read_place(answer.text)):
            codes = {place.municipality.code for place in places if place.municipality}
            named = [each for each in found if each.municipality_code in codes]
        return named[0] if len(named) == 1 else None

    if len(found) > 1:
        question = order.words("steps.which_fire", fires=found[-_LISTED:])
        found = [order.need("incident", question, read)]
    order.turn.incident = found[0]
    return found[0]


def _at_the_place(order: Order) -> list[Incident]:
    """Those that are burning there, else those that were lately."""
    work, sites = order.work, []
    for place in order.reading.places:
        sites.append(Sited())
        put(work, sites[-1], position_of(place), place)
    lately = select(Incident).where(Incident.updated_at > work.now - _LATELY)
    for known in (fires.active_incidents(work.session), list(work.session.exec(lately))):
        near = [fire for fire in known if any(same_smoke(work, fire, site) for site in sites)]
        codes = {site.municipality_code for site in sites} - {None}
        if found := near or [fire for fire in known if fire.municipality_code in codes]:
            return found
    return []
