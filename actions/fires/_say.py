"""Who has the last word on a fire: to end it, to hand over its command, to answer for its crews."""

from actions.people.duty import is_on_duty, require_member
from actions.work import RefusalError, Work
from protocol.lifecycle import Stage
from protocol.roles import Role
from storage.tables import Incident, Person


def has_say(work: Work, person: Person, incident: Incident) -> bool:
    """The commanders, the desk, and an Enlace whose institution is on the fire."""
    if person.role is None:
        return False
    if person.id in incident.commanders or person.role == Role.COORDINADOR:
        return True
    went = (a for a in incident.assignments if a.stage not in (Stage.DECLINED, Stage.RECALLED))
    there = [incident.commander_institution, *(each.institution for each in went)]
    return any(speaks_for(work, person, each) for each in there) or is_on_duty(work, person)


def speaks_for(work: Work, person: Person, institution: str | None) -> bool:
    same = work.centre.institutions.same
    return person.role == Role.ENLACE and bool(
        institution and same(person.institution, institution)
    )


def require_say(work: Work, actor: Person, incident: Incident) -> None:
    require_member(actor)
    if not has_say(work, actor, incident):
        raise RefusalError("commander_only", incident=incident)
