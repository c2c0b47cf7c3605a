"""What follows a Mayday: its position, its rescuers, whether it is real, and a stranger's call."""

from datetime import datetime

from actions import _events as events
from actions._danger import circles, doubts
from actions.events import MaydayRaised
from actions.fires import log
from actions.fires._say import require_say
from actions.people.duty import require_duty
from actions.safety import maydays, posts
from actions.work import RefusalError, Work
from protocol.geometry import Point, distance_km
from storage.tables import Person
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


def name_team(
    work: Work, actor: Person, mayday: Mayday, team: str, leaders: list[Person], channel: str
) -> None:
    """Either may be blank, and is then left as it was. Whoever names them has answered the call."""
    asked = actor in maydays.answerers(work, mayday)
    if mayday.incident:
        require_say(work, actor, mayday.incident)
    elif not asked:
        require_duty(work, actor)
    if asked:
        maydays.acknowledge(work, actor, mayday)
    if team:
        mayday.rescuer_ids = [each.id for each in leaders]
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
    work.emit(events.CallerWritten(sender, actor, text))
    return sender


def mute(work: Work, actor: Person, cry: Mayday | Doubt, *, muted: bool) -> None:
    """Muting ends the sender's cries. A later one is still shown, but rings nobody."""
    require_duty(work, actor)
    sender = sender_of(work, cry)
    if sender.role:
        raise RefusalError("cannot_mute_member", name=sender.name)
    sender.muted = muted
    if muted and (mayday := maydays.open_for(work, sender)):
        maydays.close(work, actor, mayday, work.say("rescues.muted_reason"))
    if muted and (doubt := doubts.open_for(work, sender)):
        doubts.acknowledge(work, actor, doubt)


def _acknowledge(work: Work, actor: Person, cry: Mayday | Doubt) -> None:
    if isinstance(cry, Doubt):
        doubts.acknowledge(work, actor, cry)
    else:
        maydays.acknowledge(work, actor, cry)
