"""Who should hear of a fire."""

from sqlmodel import col, select

from actions.people.duty import enlaces_of
from actions.work import Work
from protocol.roles import DESK_ROLES, Role
from storage.tables import Incident, Person


def people_on(work: Work, incident: Incident) -> list[Person]:
    """Those in command, then the leaders of the crews that are there or on their way."""
    people = commanders(work, incident) + [each.leader for each in incident.working if each.leader]
    return list({person.id: person for person in people if person.role}.values())


def commanders(work: Work, incident: Incident) -> list[Person]:
    return [work.session.get_one(Person, each) for each in incident.commanders]


def followers(work: Work, incident: Incident | None) -> list[int]:
    """The desk and the subscribed groups. Someone tied to a COIIF hears of its fires, and of any
    that their institution attends."""
    query = select(Person.id, Person.role, Person.coiif, Person.institution).where(
        col(Person.role).in_(sorted(DESK_ROLES)) | (col(Person.is_group) & ~col(Person.opted_out))
    )
    rows = work.session.exec(query.order_by(col(Person.role) == Role.ENLACE, col(Person.id))).all()
    if incident is None or incident.coiif is None:
        return [row[0] for row in rows]
    key = work.centre.institutions.key
    attending = {key(each.institution) for each in incident.assignments}
    return [
        person
        for person, role, coiif, institution in rows
        if role == Role.GERENTE or coiif in (None, incident.coiif) or key(institution) in attending
    ]


def enlaces_for(work: Work, institution: str, incident: Incident) -> list[Person]:
    """The institution's Enlaces for this fire's COIIF and for the region, else all that it has."""
    enlaces = enlaces_of(work, institution) if institution else []
    return [each for each in enlaces if each.coiif in (None, incident.coiif)] or enlaces
