"""A tower's word that there is nothing to report. It is kept, and told to nobody."""

from dataclasses import dataclass
from datetime import datetime

from sqlmodel import col, func, select

from actions.people.duty import require_member
from actions.reports import towers
from actions.work import Work
from protocol.roles import Role
from storage import people
from storage.tables import Person, Tower
from storage.tables._neighbours import TowerCheck


@dataclass(frozen=True)
class Watch:
    name: str
    """The tower's, or the lookout's where they have none on the list."""
    checked_at: datetime | None


def check_in(work: Work, actor: Person, tower: Tower | None, at: datetime) -> TowerCheck:
    require_member(actor)
    check = TowerCheck(person=actor, tower=tower, checked_at=at)
    work.session.add(check)
    return check


def watches(work: Work) -> list[Watch]:
    """When each tower last checked in."""
    listed = towers.all_towers(work)
    posted = {tower.lookout_id for tower in listed}
    others = [p for p in people.members(work.session, [Role.TORRERO]) if p.id not in posted]
    last = func.max(TowerCheck.checked_at)
    by_tower, by_person = (
        dict(work.session.exec(select(key, last).group_by(key)).all())
        for key in (col(TowerCheck.tower_id), col(TowerCheck.person_id))
    )
    return [
        *(Watch(tower.name, by_tower.get(tower.id)) for tower in listed),
        *(Watch(person.name, by_person.get(person.id)) for person in others),
    ]
