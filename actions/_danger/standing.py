"""How a call for help stands, for whoever made it: who has it, or who is still being asked."""

from dataclasses import dataclass

from actions._danger import doubts
from actions.safety import maydays
from actions.work import Work
from storage.tables import Person
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

REPEATS = 2
"""After this many repeats, the lack of an answer is news."""


@dataclass(frozen=True)
class Standing:
    cry: Mayday | Doubt
    attendant: Person | None
    asked: list[Person]
    """The last to be brought in come first: the others have had longer to answer."""
    overdue: bool
    """Nobody has answered, and someone should have by now."""


def of(work: Work, cry: Mayday | Doubt) -> Standing:
    asked = maydays.answerers(work, cry) if isinstance(cry, Mayday) else doubts.answerers(work, cry)
    attendant = next((each for each in asked if each.name == cry.seen_by), None)
    late = cry.raised_at <= work.after(-REPEATS * work.centre.timers.mayday_repeat_seconds)
    return Standing(cry, attendant, asked[::-1], late and cry.seen_by is None)
