"""Sectors with their supervisors, and the tag board of who is in the danger zone."""

from datetime import datetime
from typing import Any

from sqlmodel import select

from actions.events import CrewPosted, SupervisorNamed
from actions.fires import log
from actions.fires.rights import at_desk, require_command, require_real
from actions.people.duty import require_member
from actions.safety import posts, roster
from actions.safety.roster import Resource
from actions.work import RefusalError, Work
from protocol.text import one_line, words
from storage.tables import Assignment, Incident, Person
from storage.tables.safety import CheckIn, Sector, Tag

_LONGEST_NAME = 40


def keeps_count(work: Work, actor: Person, incident: Incident) -> bool:
    """Whether they may speak for anyone on the fire."""
    require_member(actor)
    commands = actor.id in incident.commanders or at_desk(work, actor)
    return commands or actor in posts.holders(work, incident)


def require_say(work: Work, actor: Person, incident: Incident, resource: Resource | None) -> None:
    if not (keeps_count(work, actor, incident) or (resource and resource.leader is actor)):
        raise RefusalError("safety_refusals.keepers_only", incident=incident)


def entry_of(work: Work, incident: Incident, resource: Resource) -> CheckIn:
    """A crew has no line of its own until there is something to put on it."""
    entry = resource.entry or CheckIn(incident=incident, assignment=resource.assignment)
    work.session.add(entry)
    work.session.flush()
    return entry


def set_up(
    work: Work, actor: Person, incident: Incident, name: str, supervisor: Person | None = None
) -> Sector:
    """Opens a sector, or changes its supervisor."""
    require_command(work, actor, incident)
    require_real(incident)
    if not words(name) or len(name) > _LONGEST_NAME:
        raise RefusalError("safety_refusals.bad_sector", incident=incident)
    same = (each for each in roster.sectors(work, incident) if words(each.name) == words(name))
    sector = next(same, None) or Sector(incident_id=incident.id, name=one_line(name))
    work.session.add(sector)
    work.session.flush()
    if supervisor:
        sector.supervisor_id = supervisor.id
        for crew in roster.led_by(work, incident, supervisor):
            if crew.sector is None:
                entry_of(work, incident, crew).sector = sector
        work.emit(SupervisorNamed(incident, sector))
    named = supervisor.name if supervisor else None
    _log(work, incident, "sector", actor, work.now, sector=sector.name, supervisor=named)
    return sector


def post(
    work: Work, actor: Person, incident: Incident, resource: Resource, sector: Sector, task: str
) -> None:
    require_member(actor)
    if actor.id != sector.supervisor_id:
        require_command(work, actor, incident)
    entry = entry_of(work, incident, resource)
    entry.task = task or (entry.task if entry.sector is sector else None)
    entry.sector = sector
    _log(
        work, incident, "posted", actor, work.now, crew=resource.name, sector=sector.name, text=task
    )
    work.emit(CrewPosted(incident, resource.leader, resource.name, sector, entry.task))


def enter(
    work: Work,
    actor: Person,
    incident: Incident,
    who: Resource | str,
    sector: Sector | None,
    at: datetime,
) -> None:
    """A whole crew, or one person by name."""
    if isinstance(who, Resource):
        require_say(work, actor, incident, who)
        entry = entry_of(work, incident, who)
        if sector and sector is not entry.sector:
            entry.sector, entry.task = sector, None
        entry.inside_since, name = entry.inside_since or at, who.name
    else:
        if not (who == actor.name and actor.role) and not roster.led_by(work, incident, actor):
            require_say(work, actor, incident, None)
        name = one_line(who)
        same = (tag for tag in roster.tags(work, incident) if words(tag.name) == words(name))
        tag = next(same, None) or Tag(
            incident_id=incident.id, name=name, inside_since=at, hung_by_id=actor.id
        )
        work.session.add(tag)
        tag.sector = sector or tag.sector
    _log(work, incident, "inside", actor, at, crew=name, sector=sector.name if sector else None)


def leave(work: Work, actor: Person, incident: Incident, who: Resource | Tag, at: datetime) -> None:
    if isinstance(who, Resource):
        require_say(work, actor, incident, who)
        entry_of(work, incident, who).inside_since = None
    else:
        if actor.id != who.hung_by_id and not (who.name == actor.name and actor.role):
            require_say(work, actor, incident, None)
        work.session.delete(who)
    _log(work, incident, "outside", actor, at, crew=who.name)


def clear(work: Work, crew: Assignment) -> None:
    """A crew that has left the fire is off the board, and comes back with no assignment."""
    if entry := work.session.exec(select(CheckIn).where(CheckIn.assignment_id == crew.id)).first():
        entry.inside_since = entry.sector = entry.task = None


def _log(
    work: Work, incident: Incident, kind: str, actor: Person, at: datetime, **details: Any
) -> None:
    log.record(work, incident, kind, actor, at=at, broadcast=False, **details)
