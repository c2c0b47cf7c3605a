"""Words about an open emergency from those who see to it: whose they are, and who reads them."""

from datetime import datetime, timedelta

from sqlmodel import col

from actions._danger import doubts, rescues
from actions._events import Remarked
from actions.fires import log
from actions.safety import maydays
from actions.work import Work
from storage import _waits
from storage.tables import Message, Person
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

Cry = Mayday | Doubt


def is_party(work: Work, person: Person, cry: Cry) -> bool:
    """It is open and they were told of it, as someone who may help."""
    if cry.closed_at:
        return False
    if isinstance(cry, Doubt):
        return person in doubts.answerers(work, cry)
    forwarder = bool(cry.hearsay) and person.id == cry.caller_id
    return forwarder or person in maydays.audience(work, cry)


def in_hand(work: Work, person: Person, at: datetime) -> list[tuple[Cry, Message]]:
    """The emergencies that they are seeing to, each with the last that they read of it.

    A Mayday comes before a doubt, and one that they answered before one that they only know of.
    A Mayday that nobody has answered is as much theirs.
    """
    timers = work.centre.timers
    cries: list[Cry] = [*maydays.still_open(work), *doubts.still_open(work)]
    ranked: dict[tuple[bool, bool], dict[object, tuple[Cry, Message]]] = {}
    for cry in (each for each in cries if _runs(work, person, each)):
        certain = isinstance(cry, Mayday)
        seconds = timers.slowest_seconds if certain else timers.dialogue_seconds
        its = col(Message.about) == _waits.key_of(cry)
        lately = col(Message.created_at) > at - timedelta(seconds=seconds)
        if last := _waits.last_reached(work.session, person.id, at, its, lately):
            # Two doubts from one sender go to the same people.
            same = cry.person_id if isinstance(cry, Doubt) and not cry.report else cry.code
            theirs = cry.seen_by == person.name or (certain and cry.seen_by is None)
            ranked.setdefault((certain, theirs), {})[same] = cry, last
    return list(ranked[max(ranked)].values()) if ranked else []


def make(work: Work, author: Person, cry: Cry, text: str, at: datetime) -> list[Person]:
    """Gives those who get it. A stranger gets only what is written to them, so is not one."""
    sender = rescues.sender_of(work, cry)
    if isinstance(cry, Mayday):
        kind, others = "mayday_detail", rescues.followers(work, cry)
    else:
        kind, others = "doubt_detail", doubts.followers(work, cry)
    everyone = {each.id: each for each in [sender, *others] if each.role and each is not author}
    readers = [] if author.muted else list(everyone.values())
    if isinstance(cry, Mayday):
        own = author.id == cry.caller_id
        macro = "maydays.said_by" if sender.role else "rescues.said_aside"
        kept = text if own else work.say(macro, author=author, text=text)
        maydays._keep(cry, kept, None, at)
    if sender in readers:
        cry.written_by = sorted({*(cry.written_by or ()), author.id})
    if cry.incident:
        log.record(
            work, cry.incident, kind, author, at=at, broadcast=False, code=cry.code, text=text
        )
    work.emit(Remarked(cry, author, text, readers, unsent=bool(author.role) and not sender.role))
    return readers


def _runs(work: Work, person: Person, cry: Cry) -> bool:
    if isinstance(cry, Doubt):
        return person in doubts.followers(work, cry)
    if person.id == cry.person_id:
        return False
    asked = person in maydays.answerers(work, cry) and person in rescues.followers(work, cry)
    return asked or person.id == cry.caller_id
