"""Maydays, roll calls, sectors and plans."""

from datetime import datetime, timedelta

from sqlalchemy import JSON
from sqlmodel import Field, Relationship

from storage.tables.base import Row, json_field, parent, partial_index
from storage.tables.incidents import Assignment, Incident


class Mayday(Row, table=True):
    __table_args__ = (partial_index("ix_mayday_open", "id", where="closed_at IS NULL"),)

    incident_id: int | None = Field(default=None, foreign_key="incident.id", index=True)
    caller_id: int = Field(foreign_key="person.id", index=True)
    person_id: int | None = Field(default=None, foreign_key="person.id")
    """Who is in trouble: the caller, or whoever it was declared for if they have a phone."""
    declared_for: str | None = None
    raised_at: datetime
    said: list[str] = json_field(list)
    """The call, and everything added since, as written."""
    covered: list[str] = json_field(list)
    """The parts of LUNAR or LIP that need not be asked for."""
    latitude: float | None = None
    longitude: float | None = None
    located_at: datetime | None = None
    seen_by: str | None = None
    seen_at: datetime | None = None
    closed_by: str | None = None
    closed_at: datetime | None = None
    real: bool | None = None
    """In a drill: whether its caller says that it is no part of the exercise."""
    rescuers: str | None = None
    rescuer_ids: list[int] | None = Field(default=None, sa_type=JSON(none_as_null=True))
    """Their leaders, who get its news whether or not they are on the fire."""
    radio_channel: str | None = None
    written_by: list[int] | None = Field(default=None, sa_type=JSON(none_as_null=True))
    """Those whose words about it have been passed to its sender."""
    hearsay: bool | None = None
    """Its caller only forwarded the words of whoever is in danger."""

    incident: Incident | None = Relationship()

    @property
    def code(self) -> str:
        return f"M{self.id}"


class Sector(Row, table=True):
    incident_id: int = parent("incident")
    name: str
    supervisor_id: int | None = Field(default=None, foreign_key="person.id")


class CheckIn(Row, table=True):
    """A line of the SCI 211 and its place on the tag board.

    For a crew it holds only what its assignment does not.
    """

    incident_id: int = parent("incident")
    assignment_id: int | None = Field(default=None, foreign_key="assignment.id", unique=True)
    name: str | None = None
    people: int | None = None
    arrived_at: datetime | None = None
    left_at: datetime | None = None
    answers: dict[str, str] = json_field(dict)
    recorded_by: str | None = None
    recorded_at: datetime | None = None

    sector_id: int | None = Field(default=None, foreign_key="sector.id")
    task: str | None = None
    inside_since: datetime | None = None

    incident: Incident = Relationship()
    assignment: Assignment | None = Relationship()
    sector: Sector | None = Relationship()


class Tag(Row, table=True):
    """One person in the danger zone, apart from their crew. Removed when they come out."""

    incident_id: int = parent("incident")
    name: str
    sector_id: int | None = Field(default=None, foreign_key="sector.id")
    inside_since: datetime
    hung_by_id: int = Field(foreign_key="person.id")

    sector: Sector | None = Relationship()


class Staging(Row, table=True):
    """How one fire keeps count of its people."""

    incident_id: int = Field(foreign_key="incident.id", unique=True)
    manager_id: int | None = Field(default=None, foreign_key="person.id")
    place: str | None = None
    roll_call_minutes: int | None = None


class RollCall(Row, table=True):
    incident_id: int = parent("incident")
    sector_id: int | None = Field(default=None, foreign_key="sector.id")
    asked_by_id: int | None = Field(default=None, foreign_key="person.id")
    """None for one that follows a Mayday or an interval."""
    asked_at: datetime
    reported_at: datetime | None = None

    incident: Incident = Relationship()
    sector: Sector | None = Relationship()
    lines: list["RollCallLine"] = Relationship(
        back_populates="roll_call", sa_relationship_kwargs={"order_by": "RollCallLine.id"}
    )


class RollCallLine(Row, table=True):
    """One leader's part in a roll call, for all the people that they lead there."""

    roll_call_id: int = parent("rollcall")
    person_id: int | None = Field(default=None, foreign_key="person.id", index=True)
    """None for those who can only be asked by radio."""
    name: str
    crew: str
    expected: int | None = None
    people: int | None = None
    all_well: bool = False
    text: str | None = None
    answered_at: datetime | None = None
    relayed_by: str | None = None

    roll_call: RollCall = Relationship(back_populates="lines")


class Plan(Row, table=True):
    """The SCI 202 of one operational period."""

    incident_id: int | None = Field(default=None, foreign_key="incident.id", index=True)
    """None for the centre's own, which covers every fire."""
    number: int
    starts_at: datetime
    hours: int | None = None
    answers: dict[str, str] = json_field(dict)
    fires: list[str] = json_field(list)
    """The situation of each fire that it covers, as it stood on approval."""
    prepared_by: str
    prepared_as: str
    prepared_at: datetime
    approved_by: str | None = None
    approved_as: str | None = None
    approved_at: datetime | None = None
    evaluation: str | None = None
    evaluated_by: str | None = None

    incident: Incident | None = Relationship()

    @property
    def ends_at(self) -> datetime | None:
        return self.starts_at + timedelta(hours=self.hours) if self.hours else None
