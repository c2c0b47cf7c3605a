"""Whether a message tells of a person in danger."""

from reading.facts import Alarm
from reading.intents import mayday
from reading.intents.deciding import opening_of
from reading.language.message import Message


def judge(message: Message) -> Alarm | None:
    call = mayday.find_call(message, opening_of(message))
    if call:
        return None if call.cancelled else Alarm.MAYDAY
    return Alarm.POSSIBLE if mayday.shows_distress(message) else None
