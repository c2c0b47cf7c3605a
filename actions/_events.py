"""More of what may happen: doubts, evacuations, held steps, and words that are passed on."""

from dataclasses import dataclass

from actions.events import CrewEvent, Event, MaydayEvent
from storage.tables import Escalation, Incident, Person, Report
from storage.tables._alarms import Doubt, Evacuation, HeldStep
from storage.tables.safety import Mayday


@dataclass
class HeardFrom(Event):
    """A member wrote, or someone spoke for their crew."""

    person: Person


@dataclass
class WordsLeft(Event):
    """Words that no act accounts for, from a member who is on no fire."""

    person: Person
    text: str


@dataclass
class PlaceDisputed(Event):
    """An informant corrects the place of a fire that is already open."""

    report: Report
    said: str
    located: bool
    """False while several places share the name that they gave."""


@dataclass
class InformantWithdrew(Event):
    report: Report
    said: str


@dataclass
class FireMoved(Event):
    incident: Incident


@dataclass
class DoubtEvent(Event):
    doubt: Doubt


class DoubtRaised(DoubtEvent):
    pass


@dataclass
class DoubtDetailed(DoubtEvent):
    text: str


@dataclass
class DoubtSeen(DoubtEvent):
    person: Person


@dataclass
class DoubtClosed(DoubtEvent):
    person: Person


@dataclass
class DoubtWithdrawn(DoubtEvent):
    reason: str = ""


class DoubtBecameMayday(DoubtEvent):
    pass


@dataclass
class MaydayMoved(MaydayEvent):
    far: bool


@dataclass
class RescueNamed(MaydayEvent):
    actor: Person


@dataclass
class Remarked(Event):
    """Words about an emergency from someone who is seeing to it."""

    cry: Mayday | Doubt
    author: Person
    text: str
    readers: list[Person]
    unsent: bool = False
    """The call is a stranger's, who does not get them."""


@dataclass
class CallerWritten(Event):
    """The desk's words to someone whose cry it has."""

    recipient: Person
    actor: Person
    text: str
    cry: Mayday | Doubt


@dataclass
class EvacuationAnswered(Event):
    evacuation: Evacuation
    person: Person


@dataclass
class EvacuationLifted(Event):
    evacuation: Evacuation
    actor: Person


@dataclass
class StepHeld(Event):
    step: HeldStep
    text: str | None = None
    """The words to show, if they are more than the step's own."""
    quiet: bool = False
    """A later step of the same message tells of it."""


@dataclass
class StepSettled(Event):
    step: HeldStep
    actor: Person
    taken: bool
    quiet: bool = False
    """A later step, settled with it, tells of it."""


@dataclass
class WaitDismissed(Event):
    wait: Escalation
    actor: Person


class CrewRestored(CrewEvent):
    """The closing that sent it away was a mistake."""


@dataclass
class DrillEnded(Event):
    incident: Incident
    people: list[Person]


@dataclass
class Troubled(Event):
    """Something of the service's own went wrong, and was worked round."""

    reason: str
    subject: str
