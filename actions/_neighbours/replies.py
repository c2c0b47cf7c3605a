"""Words from the desk to one member, and whose words a notice carried."""

from dataclasses import dataclass
from datetime import datetime

from actions.events import Event
from actions.fires import log
from actions.fires.rights import at_desk
from actions.people.duty import require_member
from actions.safety import posts
from actions.work import RefusalError, Work
from storage import _waits
from storage.tables import Incident, Message, Person, ResourceRequest, Row
from storage.tables._alarms import HeldStep
from storage.tables._neighbours import Offer

# What a notice may be about, and the column that says whose words those are.
_AUTHORS: dict[type[Row], str] = {
    Person: "id",
    ResourceRequest: "asked_by_id",
    HeldStep: "author_id",
    Offer: "author_id",
}


@dataclass
class MemberWritten(Event):
    recipient: Person
    actor: Person
    text: str
    incident: Incident | None


def author_of(work: Work, message: Message | None) -> Person | None:
    """The member whose words this notice carried."""
    for table, column in _AUTHORS.items():
        if message and (row := _waits.id_in(message.about, table)):
            author = work.session.get_one(Person, getattr(work.session.get_one(table, row), column))
            return author if author.role else None
    return None


def may_write(work: Work, actor: Person, recipient: Person, quoted: Message | None = None) -> bool:
    """The desk, the commander of the recipient's fire, and whoever was sent their words."""
    if actor.role is None or actor is recipient:
        return False
    if at_desk(work, actor) or author_of(work, quoted) is recipient:
        return True
    return any(actor.id in fire.commanders for fire in posts.fires_of(work, recipient))


def write(
    work: Work,
    actor: Person,
    recipient: Person,
    text: str,
    at: datetime,
    quoted: Message | None = None,
) -> Incident | None:
    """Gives the fire in whose log it went: the quoted notice's, else the one that either is on."""
    require_member(actor)
    if not may_write(work, actor, recipient, quoted):
        raise RefusalError("duty_only")
    theirs = posts.fires_of(work, recipient)
    if recipient.opted_out and not theirs:
        raise RefusalError("replies.opted_out", person=recipient)
    incident = next(iter(theirs or posts.fires_of(work, actor)), None)
    if quoted and quoted.incident_id:
        incident = work.session.get_one(Incident, quoted.incident_id)
    if incident:
        name = recipient.name
        log.record(work, incident, "written", actor, at=at, broadcast=False, name=name, text=text)
    work.emit(MemberWritten(recipient, actor, text, incident))
    return incident
