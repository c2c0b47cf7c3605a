"""An Enlace's offer of people for a fire, and the desk's answer."""

from actions._events import WordsLeft
from actions._neighbours import offers
from actions.fires import parties, rights
from actions.people.duty import is_on_duty, require_member
from actions.resources import crews
from actions.work import RefusalError
from conversations import _asked, subjects
from conversations.commands import _codes
from conversations.order import Answer, Order
from conversations.turn import Turn
from protocol.roles import Role
from reading.measures.quantities import MAX_PEOPLE
from storage import fires
from storage.tables import Escalation, Incident
from storage.tables._neighbours import Offer
from templates import Words


def is_offer(turn: Turn, text: str) -> bool:
    """Whether words read as `disponible` are an Enlace's, and of no crew on the list."""
    work, person = turn.work, turn.person
    if person.role != Role.ENLACE or rights.leads(work, person):
        return False
    return not parties.crews_named(work, text)


def offer(order: Order) -> Words:
    work, actor = order.work, order.actor
    offers.require_offerer(work, actor)
    if not (active := fires.active_incidents(work.session)):
        return _pass_on(order)
    # A place in an offer is as likely where the people are, so one with no fire says nothing.
    found = [each for each in _asked.pointed_at(order) or () if _may_be_meant(order, each)]
    incident = _asked.one(order, found or active)
    rights.require_open(incident)
    people, earlier = _people(order), offers.standing(work, actor, incident)
    if not order.reading.explicit:
        asked = order.words("offers.confirm", people=people, incident=incident, earlier=earlier)
        order.confirm("confirm", asked)
    made = offers.make(work, actor, incident, order.text, people, order.sent_at)
    order.turn.spent = True
    duty = is_on_duty(work, actor)
    return order.words("offers.made", offer=made, replaced=earlier is not None, duty=duty)


def accept(order: Order) -> Words:
    return settle(order, _answered(order, accepted=True), accepted=True)


def decline(order: Order) -> Words:
    return settle(order, _answered(order, accepted=False), accepted=False)


def settle(order: Order, offer: Offer, *, accepted: bool) -> Words:
    order.turn.incident = offer.incident
    if accepted:
        crew = offers.accept(order.work, order.actor, offer)
        return order.words("offers.accepted", offer=offer, crew=crew)
    offers.decline(order.work, order.actor, offer)
    return order.words("offers.declined", offer=offer)


def _may_be_meant(order: Order, fire: Incident) -> bool:
    return not fire.closed or not order.reading.places


def _pass_on(order: Order) -> Words:
    work, same = order.work, order.work.centre.institutions.same
    work.emit(WordsLeft(order.actor, order.text))
    listed = [each.crew for each in crews.board(work) if each.crew.listed]
    theirs = [crew for crew in listed if same(crew.institution, order.actor.institution)]
    order.turn.spent = True
    return order.words("offers.no_fire", crews=theirs)


def _people(order: Order) -> int | None:
    reader = order.work.reader

    def read(answer: Answer) -> int | None:
        if reader.read_unknown(answer.text):
            return 0
        count = reader.read_number(answer.text) or 0
        return int(count) if count % 1 == 0 and 0 < count <= MAX_PEOPLE else None

    people = order.reading.people or order.need("people", order.words("offers.ask_people"), read)
    return people or None


def _answered(order: Order, *, accepted: bool) -> Offer:
    require_member(order.actor)
    found = _meant(order)
    if not found:
        raise RefusalError("offers.none_waiting")
    choices = [(each, order.work.say("offers.what", offer=each)) for each in found[-9:]]
    offer = order.one_of("offer", order.words("offers.which"), choices)
    offers.require_answerer(order.work, order.actor, offer)
    if not _asked.is_typed(order):
        question = order.words("offers.confirm_answer", offer=offer, accepted=accepted)
        order.confirm("confirm", question)
    return offer


def _meant(order: Order) -> list[Offer]:
    work = order.work
    if _codes.has_code(order):
        wait = _codes.named(order, Escalation)
        ours = wait is not None and wait.kind == offers.KIND
        return [work.session.get_one(Offer, wait.subject_id)] if wait and ours else []
    if order.reading.incident is not None:
        incident = subjects.incident(order)
        return [each for each in offers.waiting(work) if each.incident is incident]
    quoted = _codes.quoted(work, order.quoted, Offer)
    return [quoted] if quoted else offers.waiting(work)
