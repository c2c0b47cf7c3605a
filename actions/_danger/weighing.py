"""What alarming words amount to, given who says them and what is already going on."""

from actions.safety import maydays
from actions.work import Work
from protocol.roles import Role
from reading.facts import Alarm, Reading
from storage.tables import Incident, Person

# They may be on a hillside, or on the road, without the centre having it written down.
_AFIELD = (Role.COMANDANTE, Role.COMBATIENTE, Role.TORRERO)


def weigh(work: Work, person: Person, fires: list[Incident], reading: Reading) -> Alarm | None:
    """Plain words make a Mayday only from someone who would be the one in danger."""
    if reading.intent == "mayday":
        return Alarm.MAYDAY
    if reading.alarm != Alarm.MAYDAY:
        return Alarm.POSSIBLE if reading.uneasy and fires else reading.alarm
    # During a rescue everyone speaks of the hurt, and that is seldom a second Mayday.
    sure = (fires or person.role in _AFIELD) and not _is_rescuing(work, fires)
    return Alarm.MAYDAY if sure else Alarm.POSSIBLE


def _is_rescuing(work: Work, fires: list[Incident]) -> bool:
    return bool(fires) and any(each.incident in fires for each in maydays.still_open(work))
