"""How a call for help stands, for whoever made it: who has it, or who is still being asked."""

from dataclasses import dataclass

from actions._danger import rescues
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
    writers: list[Person]
    """They have written to the caller without taking it on, and are left out of `asked`."""


def of(work: Work, cry: Mayday | Doubt) -> Standing:
    asked = rescues.answerers(work, cry)
    attendant = next((each for each in asked if each.name == cry.seen_by), None)
    late = cry.raised_at <= work.after(-REPEATS * work.centre.timers.mayday_repeat_seconds)
    writers = [each for each in asked if each.id in (cry.written_by or ())]
    silent = [each for each in reversed(asked) if each not in writers]
    return Standing(cry, attendant, silent, late and cry.seen_by is None, writers)
