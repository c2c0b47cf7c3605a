"""What follows a Mayday: its position, its rescuers, whether it is real, and a stranger's call."""

from datetime import datetime

from actions import _events as events
from actions._danger import circles, doubts
from actions.events import MaydayRaised
from actions.fires import log, parties
from actions.fires._say import has_say, require_say
from actions.people.duty import is_on_duty, require_duty
from actions.safety import maydays, posts
from actions.work import RefusalError, Work
from protocol.geometry import Point, distance_km
from storage.tables import Incident, Person
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

# A phone that lies still wanders by less than the first. Past the second, it cannot wait.
_STILL_KM, _FAR_KM = 0.015, 0.25


def followers(work: Work, mayday: Mayday) -> list[Person]:
    """Who gets its news. Those who were only woken to answer it are let be once someone has."""
    everyone = maydays.audience(work, mayday)
    if mayday.seen_at is None:
        return everyone
    caller = work.session.get_one(Person, mayday.caller_id)
    near = [caller, *circles.asked(work, None, mayday.incident, caller, mayday.person_id)]
    near += posts.everyone_on(work, mayday.incident) if mayday.incident else []
    sent = mayday.rescuer_ids or []
    return [p for p in everyone if p in near or p.id in sent or p.name == mayday.seen_by]


def follow(work: Work, person: Person, point: Point, at: datetime) -> None:
    """The next point of a live location, if its owner is in trouble."""
    if (mayday := maydays.open_for(work, person)) is None:
        return
    km = _FAR_KM
    if mayday.latitude is not None and mayday.longitude is not None:
        km = distance_km(point, Point(mayday.latitude, mayday.longitude))
    if km >= _STILL_KM:
        mayday.latitude, mayday.longitude, mayday.located_at = point.latitude, point.longitude, at
        work.emit(events.MaydayMoved(mayday, far=km >= _FAR_KM))


def may_direct(work: Work, person: Person, mayday: Mayday) -> bool:
    """Whether they may name its rescuers."""
    if mayday.incident:
        return has_say(work, person, mayday.incident)
    return person in maydays.answerers(work, mayday) or is_on_duty(work, person)


def outlasts(work: Work, incident: Incident) -> bool:
    """Whether the fire is closed with a Mayday still open on it."""
    return incident.closed and any(m.incident_id == incident.id for m in maydays.still_open(work))


def name_team(work: Work, actor: Person, mayday: Mayday, team: str, channel: str) -> None:
    """Either may be blank, and is then left as it was. Whoever names them has answered the call."""
    if not may_direct(work, actor, mayday):
        require_say(work, actor, mayday.incident) if mayday.incident else require_duty(work, actor)
    if actor in maydays.answerers(work, mayday):
        maydays.acknowledge(work, actor, mayday)
    if team:
        found = parties.crews_named(work, team, whole=True) or parties.crews_named(work, team)
        mayday.rescuer_ids = [g[0].leader.id for g in found if len(g) == 1 and g[0].leader]
    mayday.rescuers, mayday.radio_channel = team or mayday.rescuers, channel or mayday.radio_channel
    if mayday.incident:
        fire, code, text = mayday.incident, mayday.code, work.say("rescues.team", mayday=mayday)
        log.record(work, fire, "rescue", actor, at=work.now, broadcast=False, code=code, text=text)
    work.emit(events.RescueNamed(mayday, actor))


def say_whether_real(work: Work, actor: Person, mayday: Mayday, *, real: bool) -> None:
    """What went out as practice was answered as practice, so a real one rings again."""
    if mayday.real or not (mayday.incident and mayday.incident.drill):
        return
    mayday.real = real
    kind = "mayday_real" if real else "mayday_practice"
    log.record(work, mayday.incident, kind, actor, at=work.now, broadcast=False, code=mayday.code)
    if real:
        mayday.seen_by = mayday.seen_at = None
        work.emit(MaydayRaised(mayday))


def answerers(work: Work, cry: Mayday | Doubt) -> list[Person]:
    return maydays.answerers(work, cry) if isinstance(cry, Mayday) else doubts.answerers(work, cry)


def sender_of(work: Work, cry: Mayday | Doubt) -> Person:
    if isinstance(cry, Doubt):
        return cry.person
    return work.session.get_one(Person, cry.person_id or cry.caller_id)


def write_to(work: Work, actor: Person, cry: Mayday | Doubt, text: str) -> Person:
    """Writing to the sender answers their cry."""
    if isinstance(cry, Doubt) and cry.report:
        raise RefusalError("no_informant", code=cry.code)
    _acknowledge(work, actor, cry)
    sender = sender_of(work, cry)
    work.emit(events.CallerWritten(sender, actor, text, cry))
    return sender


def mute(work: Work, actor: Person, cry: Mayday | Doubt, *, muted: bool) -> None:
    """Muting ends the sender's cries. A later one is still shown, but rings nobody."""
    require_duty(work, actor)
    sender = sender_of(work, cry)
    if sender.role:
        raise RefusalError("cannot_mute_member", name=sender.name)
    sender.muted = muted
    if not muted:
        return
    for mayday in maydays.still_open(work):
        if mayday.caller_id == sender.id:
            maydays.close(work, actor, mayday, work.say("rescues.muted_reason"))
    for doubt in doubts.still_open(work):
        if doubt.person is sender:
            doubts.close(work, actor, doubt)


def _acknowledge(work: Work, actor: Person, cry: Mayday | Doubt) -> None:
    if isinstance(cry, Doubt):
        doubts.acknowledge(work, actor, cry)
    else:
        maydays.acknowledge(work, actor, cry)
