"""What the centre is told that is no fire: planned burns, offers of people, towers' check-ins."""

from datetime import date, datetime

from sqlmodel import Field, Relationship

from storage.tables.base import Row, Sited, json_field, parent
from storage.tables.incidents import Incident
from storage.tables.people import Person
from storage.tables.resources import Tower


class PlannedBurn(Sited, table=True):
    """Someone's word that they will burn. It is no permit, and no report."""

    informant_id: int | None = Field(default=None, foreign_key="person.id", index=True)
    told_at: datetime
    day: date = Field(index=True)
    said: list[str] = json_field(list)
    """The informant's own words, message by message."""

    informant: Person | None = Relationship()

    @property
    def text(self) -> str:
        return "\n".join(self.said)


class Offer(Row, table=True):
    """People whom an Enlace could send to a fire. They are of no listed crew."""

    incident_id: int = parent("incident")
    author_id: int = parent("person", index=False)
    offered_at: datetime
    text: str
    people: int | None = None
    accepted: bool | None = None
    """None until the desk answers."""

    incident: Incident = Relationship()
    author: Person = Relationship()


class TowerCheck(Row, table=True):
    """A lookout's word that there is nothing to report."""

    person_id: int = parent("person")
    tower_id: int | None = Field(
        default=None, foreign_key="tower.id", index=True, ondelete="CASCADE"
    )
    """None for a lookout whose tower is not on the list."""
    checked_at: datetime

    person: Person = Relationship()
    tower: Tower | None = Relationship()
