"""Local names, such as a hill that is on no map."""

from sqlmodel import col, select

from actions.centre import map_changed
from actions.people.duty import require_duty
from actions.work import RefusalError, Work
from protocol.atlas import Municipality
from protocol.geometry import Point
from protocol.text import fold
from storage.tables import Person, Settlement


def add_place(work: Work, actor: Person, name: str, point: Point) -> Municipality:
    """A name given again in the same municipality is moved."""
    require_duty(work, actor)
    municipality = work.atlas.municipality_at(point)
    if municipality is None:
        raise RefusalError("outside_honduras")
    query = select(Settlement).where(
        col(Settlement.local), Settlement.municipality_code == municipality.code
    )
    known = (each for each in work.session.exec(query) if fold(each.name) == fold(name))
    if earlier := next(known, None):
        work.session.delete(earlier)
    work.session.add(
        Settlement(
            name=name,
            latitude=point.latitude,
            longitude=point.longitude,
            municipality_code=municipality.code,
            local=True,
        )
    )
    map_changed(work.session)
    return municipality
