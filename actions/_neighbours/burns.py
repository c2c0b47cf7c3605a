"""Planned burns. One may explain a later smoke, and never decides anything about it."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from sqlmodel import col, select

from actions import sites
from actions.events import Event
from actions.people.duty import require_duty
from actions.reports.grouping import same_smoke
from actions.work import Work
from protocol.atlas import Place
from protocol.position import Position
from storage.tables import Person, Report, Sited
from storage.tables._neighbours import PlannedBurn
from templates import Words

# A farmer waits for the wind, and a burn smoulders overnight.
_AROUND = timedelta(days=1)


@dataclass
class BurnPlanned(Event):
    burn: PlannedBurn


def plan(
    work: Work,
    informant: Person,
    day: date,
    said: list[str],
    told_at: datetime,
    position: Position | None = None,
    place: Place | None = None,
) -> PlannedBurn:
    """Anyone may. Told again for the same place and day, it is still one burn."""
    burn = PlannedBurn(informant_id=informant.id, told_at=told_at, day=day, said=said)
    if position:
        sites.put(work, burn, position, place)
    theirs = select(PlannedBurn).where(
        PlannedBurn.informant_id == informant.id, PlannedBurn.day == day
    )
    same = next((each for each in work.session.exec(theirs) if each.position == position), None)
    if same and set(said) <= set(same.said):
        return same
    if same:
        burn, same.said = same, list(dict.fromkeys([*same.said, *said]))
    work.session.add(burn)
    work.session.flush()
    work.emit(BurnPlanned(burn))
    return burn


def coming(work: Work, actor: Person) -> list[PlannedBurn]:
    """Those that may be smoking now, and those still to come."""
    require_duty(work, actor)
    query = select(PlannedBurn).where(PlannedBurn.day >= work.today - _AROUND)
    return list(work.session.exec(query.order_by(col(PlannedBurn.day), col(PlannedBurn.id))))


def near(work: Work, site: Sited, seen_at: datetime) -> list[PlannedBurn]:
    """Those that a smoke there and then may be, the same day's first."""
    if site.position is None:
        return []
    day = seen_at.astimezone(work.centre.zone).date()
    query = select(PlannedBurn).where(col(PlannedBurn.day).between(day - _AROUND, day + _AROUND))
    found = [each for each in work.session.exec(query) if same_smoke(work, site, each)]
    return sorted(found, key=lambda each: (each.day != day, each.id))


def near_report(work: Work, report: Report) -> list[PlannedBurn]:
    return near(work, report, report.seen_at or report.told_at)


def hint(work: Work, found: list[PlannedBurn], code: str = "") -> Words:
    """What is added for the desk to the notice of a smoke."""
    return work.words("burns.nearby", burns=found, code=code) if found else Words("")
