"""Who is asked to answer an emergency: those in charge first, and then wider circles."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from actions.fires import audiences
from actions.people.duty import backup_staff, duty_staff
from actions.work import Work
from protocol.roles import Role
from storage import fires, people
from storage.tables import Crew, Escalation, Incident, Person

# Enough to wake someone. Hundreds of calls would hold up every other emergency.
_MOST_ENLACES = 20
WIDENINGS = 2


def asked(
    work: Work,
    wait: Escalation | None,
    incident: Incident | None,
    sender: Person,
    victim_id: int | None = None,
) -> list[Person]:
    """One more circle for each `widen_seconds` that the wait has lasted. Never the sender."""
    waited = ((wait.closed_at or work.now) - wait.opened_at).total_seconds() if wait else 0
    reach = 1 + int(waited // work.centre.timers.widen_seconds)

    def others(circle: Iterable[Person]) -> list[Person]:
        return [each for each in circle if each.role and each.id not in (sender.id, victim_id)]

    circles = filter(None, map(others, _circles(work, incident, sender)))
    first, wider = next(circles, []), chain(*islice(circles, reach - 1))
    # A muted sender wakes nobody new. Those whom they had woken still hear how it ends.
    woken = (each for each in wider if not sender.muted or (wait and each.id in wait.asked))
    return list({each.id: each for each in chain(first, woken)}.values())


def _circles(work: Work, incident: Incident | None, sender: Person) -> Iterator[list[Person]]:
    yield [*_in_command(work, incident, sender), *duty_staff(work)]
    yield _willing(people.members(work.session, [Role.COORDINADOR]))
    # A stranger's number goes to no more people than the desk's own reserve.
    yield _willing(backup_staff(work)) + (_enlaces(work, incident, sender) if sender.role else [])


def _in_command(work: Work, incident: Incident | None, sender: Person) -> list[Person]:
    if incident:
        crew = work.session.get(Crew, sender.crew_id) if sender.crew_id else None
        return audiences.commanders(work, incident) + (
            [crew.leader] if crew and crew.leader else []
        )
    if sender.role != Role.COMBATIENTE:
        return []
    # Nobody knows which fire they are on, but it is likely to be one of their institution's.
    same = work.centre.institutions.same
    return [
        commander
        for fire in fires.active_incidents(work.session)
        if any(same(each.institution, sender.institution) for each in fire.working)
        for commander in audiences.commanders(work, fire)
    ]


def _enlaces(work: Work, incident: Incident | None, sender: Person) -> list[Person]:
    """Those of the institutions on the fire come first, then those of its COIIF."""
    key = work.centre.institutions.key
    crews = incident.working if incident else []
    there = {key(sender.institution), *(key(each.institution) for each in crews)}
    near = (None, incident.coiif if incident else None)
    found = _willing(people.members(work.session, [Role.ENLACE]))
    found.sort(key=lambda each: (key(each.institution) not in there, each.coiif not in near))
    return found[:_MOST_ENLACES]


def _willing(found: list[Person]) -> list[Person]:
    return [each for each in found if not each.opted_out]
