"""An order to evacuate stands until it is lifted, and waits for everyone on the fire to answer."""

from sqlalchemy import bindparam
from sqlmodel import col, select

from actions._events import EvacuationAnswered, EvacuationLifted
from actions.fires import log
from actions.fires._say import has_say, require_say
from actions.fires.rights import require_voice
from actions.safety import posts
from actions.work import RefusalError, Work
from storage.tables import Incident, Person
from storage.tables._alarms import Evacuation

_STANDING = select(Evacuation).where(
    Evacuation.incident_id == bindparam("fire"), col(Evacuation.lifted_at).is_(None)
)


def standing(work: Work, incident: Incident) -> Evacuation | None:
    return work.session.exec(_STANDING, params={"fire": incident.id}).first()


def silent(work: Work, evacuation: Evacuation) -> list[Person]:
    if evacuation.lifted_at:
        return []
    there = posts.everyone_on(work, evacuation.incident)
    return [each for each in there if each.id not in evacuation.answered]


def require_caller(work: Work, actor: Person, incident: Incident) -> None:
    """Whoever on the fire sees the danger may call it; the commander may have no signal."""
    if actor not in posts.everyone_on(work, incident):
        require_voice(work, actor, incident)


def order(work: Work, actor: Person, incident: Incident, text: str) -> Evacuation:
    """A second order takes the place of the first, and everyone must answer again."""
    lapse(work, incident)
    evacuation = Evacuation(
        incident=incident, author=actor, text=text, ordered_at=work.now, answered=[actor.id]
    )
    evacuation.real = work.reader.says_real(text)
    work.session.add(evacuation)
    work.session.flush()
    return evacuation


def answer(work: Work, actor: Person, evacuation: Evacuation, person: Person) -> None:
    """`actor` is the person, or whoever heard them on the radio."""
    if person not in silent(work, evacuation):
        return
    evacuation.answered = [*evacuation.answered, person.id]
    log.record(
        work,
        evacuation.incident,
        "evacuation_seen",
        actor,
        at=work.now,
        on_behalf_of=None if actor is person else person.name,
        broadcast=False,
    )
    work.emit(EvacuationAnswered(evacuation, person))


def may_lift(work: Work, person: Person, evacuation: Evacuation) -> bool:
    own = bool(person.role) and person.id == evacuation.author_id
    return own or has_say(work, person, evacuation.incident)


def lift(work: Work, actor: Person, incident: Incident) -> None:
    if (evacuation := standing(work, incident)) is None:
        raise RefusalError("evacuations.not_ordered", incident=incident)
    if not may_lift(work, actor, evacuation):
        require_say(work, actor, incident)
    evacuation.lifted_at = work.now
    log.record(work, incident, "evacuation_lifted", actor, at=work.now, broadcast=False)
    work.emit(EvacuationLifted(evacuation, actor))


def lapse(work: Work, incident: Incident) -> None:
    """Ends it with nobody told, since something newer says how things stand."""
    if evacuation := standing(work, incident):
        evacuation.lifted_at = work.now
