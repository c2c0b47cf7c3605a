"""An Enlace's offer of people for a fire. Accepted, they go as a crew of their own."""

from dataclasses import dataclass
from datetime import datetime

from actions.events import Event
from actions.fires import dispatch, log
from actions.fires.rights import at_desk, require_open
from actions.people.duty import require_duty, require_member
from actions.work import RefusalError, Work
from storage import _waits
from storage.tables import Assignment, Crew, Incident, Person
from storage.tables._neighbours import Offer

KIND = "offer"


@dataclass
class OfferMade(Event):
    offer: Offer


@dataclass
class OfferAnswered(Event):
    offer: Offer
    actor: Person


def waiting(work: Work) -> list[Offer]:
    found = _waits.still_open(work.session, [KIND])
    return [work.session.get_one(Offer, wait.subject_id) for wait in found]


def standing(work: Work, author: Person, incident: Incident) -> Offer | None:
    return next((o for o in waiting(work) if o.author is author and o.incident is incident), None)


def require_offerer(work: Work, actor: Person) -> None:
    require_member(actor)
    if not at_desk(work, actor):
        raise RefusalError("offers.enlaces_only")


def make(
    work: Work, actor: Person, incident: Incident, text: str, people: int | None, at: datetime
) -> Offer:
    """It takes the place of their last for this fire, if that has had no answer."""
    require_offerer(work, actor)
    require_open(incident)
    offer = standing(work, actor, incident) or Offer(
        incident=incident, author=actor, offered_at=at, text=text
    )
    offer.text, offer.people, offer.offered_at = text, people, at
    work.session.add(offer)
    work.session.flush()
    log.record(work, incident, "offered", actor, at=at, broadcast=False, people=people, text=text)
    work.emit(OfferMade(offer))
    return offer


def accept(work: Work, actor: Person, offer: Offer) -> Assignment:
    """They are dispatched as any crew is, so that someone is asked until they have left."""
    _answer(work, actor, offer, accepted=True)
    author = offer.author
    name = work.say("offers.crew_name", person=author)
    if earlier := sum(each.name.startswith(name) for each in offer.incident.assignments):
        name = f"{name} {earlier + 1}"
    crew = Crew(name=name, institution=author.institution, people=offer.people, listed=False)
    work.session.add(crew)
    work.session.flush()
    return dispatch.dispatch(work, actor, offer.incident, crew)


def decline(work: Work, actor: Person, offer: Offer) -> None:
    _answer(work, actor, offer, accepted=False)


def require_answerer(work: Work, actor: Person, offer: Offer) -> None:
    if not dispatch.may_dispatch(work, actor, offer.incident):
        require_duty(work, actor)
    if offer.accepted is not None:
        raise RefusalError("offers.already_answered", offer=offer)
    require_open(offer.incident)


def _answer(work: Work, actor: Person, offer: Offer, *, accepted: bool) -> None:
    require_answerer(work, actor, offer)
    offer.accepted = accepted
    kind = "offer_accepted" if accepted else "offer_declined"
    log.record(
        work, offer.incident, kind, actor, at=work.now, broadcast=False, name=offer.author.name
    )
    work.emit(OfferAnswered(offer, actor))
