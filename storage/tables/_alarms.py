"""What may be an emergency, orders to evacuate, and steps that wait for someone's yes."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON
from sqlmodel import Field, Relationship

from storage.tables.base import Row, json_field, parent
from storage.tables.incidents import Incident
from storage.tables.people import Person
from storage.tables.reports import Report


class Doubt(Row, table=True):
    """Words that may tell of a person in danger, and that are not plainly a Mayday."""

    person_id: int = parent("person")
    """Who wrote them, or who took the call."""
    incident_id: int | None = Field(default=None, foreign_key="incident.id", index=True)
    report_id: int | None = Field(default=None, foreign_key="report.id")
    """For a call that the desk wrote down."""
    raised_at: datetime
    said: list[str] = json_field(list)
    spoken: bool = False
    """The words are a machine's transcript."""
    hearsay: bool = False
    """The words were forwarded, so whoever is in danger is not their sender."""
    real: bool | None = None
    written_by: list[int] | None = Field(default=None, sa_type=JSON(none_as_null=True))
    """Those whose words about it have been passed to its sender."""
    seen_by: str | None = None
    closed_at: datetime | None = None
    """When it was taken back, was found to be nothing, or became a Mayday."""

    person: Person = Relationship()
    incident: Incident | None = Relationship()
    report: Report | None = Relationship()

    @property
    def code(self) -> str:
        return f"E{self.id}"


class Evacuation(Row, table=True):
    """An order to get out. It stands, also for those who come later, until it is lifted."""

    incident_id: int = parent("incident")
    author_id: int = parent("person", index=False)
    text: str
    ordered_at: datetime
    answered: list[int] = json_field(list)
    """The people who are known to have it."""
    out: dict[str, str] = json_field(dict)
    """By person id, the words in which a leader said that they were out before being asked."""
    real: bool | None = None
    """In a drill: whether its words say that it is no part of the exercise."""
    counted_at: datetime | None = None
    """When its roll call was asked."""
    lifted_at: datetime | None = None

    incident: Incident = Relationship()
    author: Person = Relationship()


class HeldStep(Row, table=True):
    """A step that was told and not taken: it lacks its author's yes, or the right to give it."""

    author_id: int = parent("person", index=False)
    incident_id: int | None = Field(default=None, foreign_key="incident.id", index=True)
    intent: str
    text: str
    said_at: datetime
    proposal: bool = False
    mended: dict[str, Any] = json_field(dict)
    """Facts that its author has corrected since, by their names in a reading."""
    settled_at: datetime | None = None

    author: Person = Relationship()
    incident: Incident | None = Relationship()
