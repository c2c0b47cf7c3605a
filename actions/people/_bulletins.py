"""Each reader's choice of bulletins, and the duties that outweigh it."""

from sqlmodel import col, select

from actions.people.duty import duty_staff, require_gerente, require_member
from actions.safety import posts
from actions.work import RefusalError, Work
from protocol._bulletins import Level
from protocol.roles import Role
from storage import people
from storage.tables import Address, Channel, Incident, Person


def level_of(work: Work, person: Person) -> Level:
    """A gerente is always on duty, so gets all unless they ask, and never only the needs."""
    if person.role == Role.GERENTE:
        return Level.ALL if person.bulletins in (None, Level.ALL) else Level.IMPORTANT
    return Level(person.bulletins or work.centre.settings.bulletins)


def levels(
    work: Work, incident: Incident, readers: list[int], *, duties: bool = True
) -> dict[int, Level]:
    """What each gets of this fire. With `duties`, whoever is on duty or on it gets everything."""
    query = select(Person.id, Person.bulletins).where(col(Person.bulletins).is_not(None))
    chosen, default = dict(work.session.exec(query).all()), work.centre.settings.bulletins
    found = {each: Level(chosen.get(each) or default) for each in readers}
    if set(found.values()) <= {Level.ALL}:
        return found
    for person in duty_staff(work):
        found[person.id] = level_of(work, person)
        if duties and person.role != Role.GERENTE:
            found[person.id] = Level.ALL
    if duties:
        found |= {person.id: Level.ALL for person in posts.everyone_on(work, incident)}
    return {each: found[each] for each in readers}


def choose(person: Person, level: Level) -> None:
    require_member(person)
    person.bulletins = level.value


def choose_for_group(work: Work, actor: Person, chat: str, level: Level | None) -> Address:
    """With no level it changes nothing."""
    require_gerente(actor)
    address = people.find_address(work.session, Channel.TELEGRAM, chat)
    if address is None or not address.person.is_group or address.person.opted_out:
        raise RefusalError("bulletins.not_subscribed")
    if level:
        address.person.bulletins = level.value
    return address
