"""Who commands a fire, and their orders to everyone on it."""

from datetime import datetime

from actions._danger import evacuations
from actions.events import CommandChanged, CommandVacated, OrderGiven
from actions.fires import log
from actions.fires._say import require_say
from actions.fires.rights import (
    assignments_of,
    leads,
    require_command,
    require_real,
    require_voice,
    speaking_for,
)
from actions.safety import maydays
from actions.work import RefusalError, Work
from protocol.lifecycle import Stage
from storage.tables import Assignment, Incident, Person


def take_if_free(incident: Incident, arrival: Assignment) -> bool:
    """The first arrival received takes command; so does the first at an abandoned fire."""
    others = [a for a in incident.assignments if a.stage == Stage.ON_SCENE and a is not arrival]
    abandoned = incident.command_vacant and not others and arrival.stage == Stage.ON_SCENE
    if arrival.leader is None or not (incident.commander_name is None or abandoned):
        return False
    _appoint(incident, arrival.leader, arrival.leader.name)
    return True


def transfer(
    work: Work,
    actor: Person,
    incident: Incident,
    successor: Person | str,
    at: datetime,
    *,
    correction: bool = False,
) -> None:
    """A successor who is not in the directory is given by name."""
    require_real(incident)
    if _is_open_to(work, actor, incident):
        require_voice(work, actor, incident)
    else:
        require_say(work, actor, incident)
    person = successor if isinstance(successor, Person) else None
    name = person.name if person else str(successor)
    previous, relayed = incident.commander_name, speaking_for(actor, incident)
    if name == previous and not incident.command_vacant and not incident.unified:
        raise RefusalError("already_commands", name=name, incident=incident)
    _appoint(incident, person, name)
    incident.unified = []
    log.record(
        work,
        incident,
        "command",
        actor,
        at=at,
        on_behalf_of=relayed,
        correction=correction,
        name=name,
        previous=previous,
    )
    work.emit(CommandChanged(incident, actor))


def _is_open_to(work: Work, actor: Person, incident: Incident) -> bool:
    """A leader may settle the command when nobody holds it, or its holder has called a Mayday."""
    if actor.id == incident.commander_id:
        return True  # One who has left still names a successor.
    if not leads(work, actor):
        return False
    free = incident.commander_name is None or incident.command_vacant
    in_trouble = {m.person_id for m in maydays.still_open(work)} & set(incident.commanders)
    return free or bool(in_trouble and assignments_of(incident, actor))


def unify(work: Work, actor: Person, incident: Incident, partners: list[Person]) -> None:
    """Shares the command. With no partners, it goes back to the commander alone."""
    require_say(work, actor, incident)
    if incident.commander_name is None or incident.command_vacant:
        raise RefusalError("no_commander", incident=incident)
    partners = [person for person in partners if person.id != incident.commander_id]
    relayed = speaking_for(actor, incident)
    incident.unified = [person.id for person in partners]
    names = [person.name for person in partners]
    log.record(work, incident, "unified", actor, on_behalf_of=relayed, names=names)
    work.emit(CommandChanged(incident, actor))


def leave(work: Work, actor: Person, crew: Assignment) -> None:
    """A leader whose crew leaves a burning fire leaves its command too."""
    incident, leader = crew.incident, crew.leader
    if leader is None or incident.closed or leader.id not in incident.commanders:
        return
    if any(each.stage == Stage.ON_SCENE for each in assignments_of(incident, leader)):
        return
    partners = [each for each in incident.unified if each != leader.id]
    if leader.id == incident.commander_id and partners:
        successor = work.session.get_one(Person, partners.pop(0))
        _appoint(incident, successor, successor.name)
    elif leader.id == incident.commander_id:
        incident.command_vacant = True
        work.emit(CommandVacated(incident, actor))
        return
    incident.unified = partners
    work.emit(CommandChanged(incident, actor))


def give_order(
    work: Work, actor: Person, incident: Incident, text: str, *, evacuation: bool
) -> None:
    if evacuation:
        evacuations.require_caller(work, actor, incident)
        evacuations.order(work, actor, incident, text)
    else:
        require_command(work, actor, incident)
    kind = "evacuation" if evacuation else "order"
    log.record(work, incident, kind, actor, broadcast=False, text=text)
    work.emit(OrderGiven(incident, actor, text, evacuation))


def _appoint(incident: Incident, person: Person | None, name: str) -> None:
    incident.commander_id = person.id if person else None
    incident.commander_institution = person.institution if person else None
    incident.commander_name, incident.command_vacant = name, False
