"""Questions that the records answer, and those that the public often asks. None files a report."""

from actions import sites
from actions.fires import views
from conversations import _asked
from conversations.order import Order
from protocol.lifecycle import BUSY
from storage import fires
from storage.tables import Incident, Report
from templates import Words


def where(order: Order) -> Words:
    about = _subject(order)
    if isinstance(about, Words):
        return about
    if isinstance(about, Incident) and order.actor.role:
        return order.words("questions.where", card=views.card(order.work, about))
    name = "where_yours" if isinstance(about, Incident) else "where_reported"
    return order.words(f"questions.{name}", about=about, site=sites.describe(order.work, about))


def when(order: Order) -> Words:
    about = _subject(order)
    if isinstance(about, Words):
        return about
    if isinstance(about, Report):
        return order.words("questions.nobody_sent", report=about)
    crews = [each for each in about.assignments if each.stage in BUSY]
    named = order.actor.role is not None
    return order.words(
        "questions.when", incident=about, crews=crews, named=named, now=order.work.now
    )


def how_yours_goes(order: Order) -> Words:
    """`estado`, in the loose words of someone who is not of the directory."""
    about = _subject(order)
    if isinstance(about, Words):
        return about
    words = order.words("status.own_report", report=_asked.own_report(order))
    return words + when(order) if isinstance(about, Incident) and not about.closed else words


def advise(order: Order) -> Words:
    _asked.take_question(order)
    return order.words(f"advice.{order.intent}")


def nothing_there(order: Order) -> Words:
    active = fires.active_incidents(order.work.session)
    words = order.words("questions.none_there", place=order.reading.places[0].name)
    return words + order.words("status.overview", fires=active, pending=[]) if active else words


def _subject(order: Order) -> Incident | Report | Words:
    """What the sender asks after and may know of, or else the reply that there is nothing."""
    _asked.take_question(order)
    if order.actor.role is None:
        if (report := _asked.own_report(order)) is None:
            return order.words("questions.no_report")
        return report.incident or report
    found = _asked.pointed_at(order)
    if found is None and (report := _asked.undecided(order)):
        return report
    if found == []:
        return nothing_there(order)
    if not (found := found or _asked.implied(order)):
        return order.words("status.overview", fires=[], pending=[])
    return _asked.one(order, found)
