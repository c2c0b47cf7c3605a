"""Requests for more resources, which stay open until filled or cancelled."""

from datetime import datetime

from actions.events import RequestClosed, ResourcesRequested
from actions.fires import log
from actions.fires.rights import require_open, require_voice, speaking_for
from actions.work import RefusalError, Work
from protocol.text import fold
from storage.tables import Assignment, Incident, Person, ResourceRequest

FILLED, CANCELLED = "filled", "cancelled"


def request(
    work: Work,
    actor: Person,
    incident: Incident,
    text: str,
    at: datetime,
    *,
    people: int | None = None,
    only_people: bool = False,
) -> ResourceRequest:
    require_voice(work, actor, incident)
    require_open(incident)
    # Someone with no signal sends the same thing twice; it is still one request.
    asked = next((each for each in incident.open_requests if fold(each.text) == fold(text)), None)
    if asked is None:
        asked = ResourceRequest(
            incident=incident,
            asked_by_id=actor.id,
            asked_at=at,
            text=text,
            people=people,
            only_people=only_people,
        )
        work.session.add(asked)
        work.session.flush()
        relayed = speaking_for(actor, incident)
        log.record(work, incident, "requested", actor, at=at, on_behalf_of=relayed, text=text)
    work.emit(ResourcesRequested(asked, actor))
    return asked


def settle(
    work: Work, actor: Person, incident: Incident, which: list[ResourceRequest], outcome: str
) -> None:
    require_voice(work, actor, incident)
    if not which:
        raise RefusalError("no_requests", incident=incident)
    for each in which:
        close(work, actor, each, outcome)


def count_arrivals(work: Work, actor: Person, crew: Assignment, newcomers: int) -> None:
    """Fills the requests for people, oldest first, with those who came after they were made."""
    for asked in crew.incident.open_requests:
        came_after = crew.arrived_at is not None and crew.arrived_at >= asked.asked_at
        own = crew.leader is not None and crew.leader.id == asked.asked_by_id
        if asked.people and newcomers > 0 and came_after and not own:
            taken = min(newcomers, asked.people - asked.arrived)
            asked.arrived, newcomers = asked.arrived + taken, newcomers - taken
            if asked.only_people and asked.arrived == asked.people:
                close(work, actor, asked, FILLED)


def close(work: Work, actor: Person, asked: ResourceRequest, outcome: str) -> None:
    asked.outcome = outcome
    log.record(work, asked.incident, f"request_{outcome}", actor, text=asked.text)
    work.emit(RequestClosed(asked, actor))
