"""Who got out: a leader who says so has answered the order, and its roll call too."""

from datetime import datetime

from actions._danger import evacuations
from actions.safety import roll_calls, roster
from actions.work import Work
from reading.facts import RollCall
from storage.tables import Person
from storage.tables._alarms import Evacuation
from storage.tables.safety import RollCallLine


def heads_in(work: Work, text: str) -> int | None:
    said = work.reader.read_roll_call(text)
    return said.people if said else work.reader.read_as("salida", text, work.now).people


def tell_out(
    work: Work, person: Person, evacuation: Evacuation, text: str, at: datetime
) -> RollCallLine | None:
    """Gives their line, if the roll call has been asked. If not, their count is kept for it.

    A count that falls short does not wait: everyone is counted at once.
    """
    evacuations.answer(work, person, evacuation, person)
    if (heads := heads_in(work, text)) is None:
        return None
    crews = roster.led_by(work, evacuation.incident, person)
    if evacuation.counted_at is None and heads < sum(each.people or 0 for each in crews):
        take(work, evacuation)
    line = roll_calls.latest_line(work, person)
    here = line is not None and line.roll_call.incident is evacuation.incident
    if line and here and line.roll_call.asked_at >= evacuation.ordered_at:
        _enter(work, person, line, text, at)
        return line
    evacuation.out = {**evacuation.out, str(person.id): text}
    return None


def take(work: Work, evacuation: Evacuation) -> None:
    """The roll call, which is not put to those who have given their count."""
    evacuation.counted_at = work.now
    roll_call = roll_calls.ask_everyone(work, evacuation.incident)
    for line in roll_call.lines if roll_call else ():
        if text := evacuation.out.get(str(line.person_id)):
            _enter(work, work.session.get_one(Person, line.person_id), line, text, work.now)


def _enter(work: Work, leader: Person, line: RollCallLine, text: str, at: datetime) -> None:
    """What matters now is that all are out. Words about harm have raised an alarm instead."""
    said = RollCall(heads_in(work, text), all_well=not work.reader.hedges_out(text))
    roll_calls.answer(work, leader, line, text, at, said=said)
