"""The possible emergencies and the evacuations that stand, anywhere in the centre."""

from dataclasses import dataclass

from sqlmodel import col, select

from actions._danger import doubts, evacuations, rescues
from actions._waiting import kinds
from actions.fires._say import has_say
from actions.work import Work
from bot.console.visit import Visit
from protocol.lifecycle import CLOSED
from storage import _waits
from storage.tables import Incident, Person
from storage.tables._alarms import Doubt, Evacuation
from storage.tables.safety import Mayday

_MUTED_SHOWN = 20


@dataclass(frozen=True)
class Possible:
    doubt: Doubt
    may_answer: bool


@dataclass(frozen=True)
class Evacuating:
    order: Evacuation
    silent: list[Person]
    may_vouch: bool
    may_lift: bool


def possible(visit: Visit) -> list[Possible]:
    work = visit.work
    found = doubts.still_open(work)
    return [Possible(each, visit.person in doubts.answerers(work, each)) for each in found]


def evacuating(visit: Visit) -> list[Evacuating]:
    work, person = visit.work, visit.person
    unanswered = [w.subject_id for w in _waits.still_open(work.session, [kinds.EVACUATION.name])]
    query = (
        select(Evacuation)
        .join(Incident)
        .where(col(Evacuation.lifted_at).is_(None))
        .where(col(Incident.status).not_in(CLOSED) | col(Evacuation.id).in_(unanswered))
    )
    found = []
    for order in work.session.exec(query.order_by(col(Evacuation.id))).all():
        say, lifts = (
            has_say(work, person, order.incident),
            evacuations.may_lift(work, person, order),
        )
        found.append(Evacuating(order, evacuations.silent(work, order), say, lifts))
    return found


def muted(work: Work) -> list[tuple[Person, Mayday | Doubt]]:
    """The strangers who raised an alarm and were muted, each with their last one."""
    silenced = select(Person.id).where(col(Person.muted))
    calls = select(Mayday).where(col(Mayday.caller_id).in_(silenced))
    doubted = select(Doubt).where(col(Doubt.person_id).in_(silenced))
    cries: list[Mayday | Doubt] = [*work.session.exec(calls), *work.session.exec(doubted)]
    last: dict[int, tuple[Person, Mayday | Doubt]] = {}
    for cry in sorted(cries, key=lambda each: each.raised_at, reverse=True):
        sender = rescues.sender_of(work, cry)
        last.setdefault(sender.id, (sender, cry))
    return list(last.values())[:_MUTED_SHOWN]
