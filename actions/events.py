"""What has happened. The notifier decides who hears of each, in the same transaction."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from storage.tables import (
    Assignment,
    Attachment,
    Escalation,
    Inbound,
    Incident,
    Person,
    Report,
    ResourceRequest,
)
from storage.tables.safety import Mayday, Plan, RollCall, RollCallLine, Sector


class Event:
    pass


T = TypeVar("T")
Handlers = dict[type[Event], Callable[[T, Any], None]]


@dataclass
class ReportFiled(Event):
    report: Report


@dataclass
class ReportUpdated(Event):
    report: Report
    new_danger: bool = False


@dataclass
class ReportDecided(Event):
    """Validated, joined to an incident, or discarded."""

    report: Report


@dataclass
class ReportReopened(Event):
    """It stands alone now: split from its group, or the first of the group was discarded."""

    report: Report
    actor: Person


@dataclass
class InformantAsked(Event):
    report: Report
    question: str


@dataclass
class InformantAnswered(Event):
    report: Report
    answer: str


@dataclass
class BearingWanted(Event):
    """A tower saw smoke, and no other has crossed its bearing."""

    report: Report


@dataclass
class FileStored(Event):
    attachment: Attachment


@dataclass
class FileLost(Event):
    attachment: Attachment


@dataclass
class FileTranscribed(Event):
    attachment: Attachment


@dataclass
class MessageUnplaced(Event):
    inbound: Inbound


@dataclass
class MessageFailed(Event):
    inbound: Inbound


@dataclass
class Unconfirmed(Event):
    """A member said something that waits for their confirmation; they may have lost signal."""

    person: Person
    text: str
    incident: Incident | None


@dataclass
class IncidentOpened(Event):
    incident: Incident
    actor: Person


@dataclass
class IncidentChanged(Event):
    incident: Incident
    change: str
    actor: Person | None
    correction: bool = False


@dataclass
class NoteAdded(Event):
    incident: Incident
    actor: Person
    text: str


@dataclass
class CrewEvent(Event):
    assignment: Assignment
    actor: Person


class Dispatched(CrewEvent):
    pass


class DispatchAccepted(CrewEvent):
    pass


@dataclass
class DispatchDeclined(CrewEvent):
    reason: str


class DispatchRecalled(CrewEvent):
    pass


class CrewDeparted(CrewEvent):
    pass


class CrewArrived(CrewEvent):
    pass


class CrewReleased(CrewEvent):
    pass


@dataclass
class CommandChanged(Event):
    incident: Incident
    actor: Person


@dataclass
class CommandVacated(Event):
    incident: Incident
    actor: Person


@dataclass
class ResourcesRequested(Event):
    request: ResourceRequest
    actor: Person


@dataclass
class RequestClosed(Event):
    request: ResourceRequest
    actor: Person


@dataclass
class OrderGiven(Event):
    """Someone's own words, for everyone on a fire."""

    incident: Incident
    actor: Person
    text: str
    evacuation: bool


@dataclass
class FireEnded(Event):
    """Extinguished, or found to be a false alarm."""

    incident: Incident
    actor: Person


@dataclass
class ConditionsTold(Event):
    incident: Incident
    actor: Person


@dataclass
class RifSubmitted(Event):
    incident: Incident
    actor: Person


@dataclass
class Acknowledged(Event):
    escalation: Escalation
    person: Person


@dataclass
class MemberOptedOut(Event):
    person: Person


@dataclass
class ChatBlocked(Event):
    person: Person


@dataclass
class MaydayEvent(Event):
    mayday: Mayday


class MaydayRaised(MaydayEvent):
    """Also for one that was answered long ago, and is called again."""


@dataclass
class MaydayDetailed(MaydayEvent):
    author: Person
    text: str
    pinned: bool
    asked: str | None = None
    """The part of LUNAR or LIP that the words were an answer to."""


@dataclass
class MaydaySeen(MaydayEvent):
    person: Person


@dataclass
class MaydayClosed(MaydayEvent):
    reason: str


@dataclass
class RollCallAsked(Event):
    roll_call: RollCall


@dataclass
class RollCallAnswered(Event):
    line: RollCallLine
    late: bool


@dataclass
class RollCallReported(Event):
    roll_call: RollCall


@dataclass
class RollCallsScheduled(Event):
    incident: Incident
    minutes: int | None


@dataclass
class SupervisorNamed(Event):
    incident: Incident
    sector: Sector


@dataclass
class CrewPosted(Event):
    """A crew was given its sector."""

    incident: Incident
    leader: Person | None
    name: str
    sector: Sector
    task: str | None


@dataclass
class StagingManagerNamed(Event):
    incident: Incident
    person: Person


@dataclass
class PlanProposed(Event):
    plan: Plan


@dataclass
class PlanApproved(Event):
    plan: Plan
