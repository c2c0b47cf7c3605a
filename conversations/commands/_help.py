"""`ayuda`: what this person can do."""

from actions.fires import rights
from actions.people import duty
from conversations.turn import NOTHING, Turn
from templates import Words


def show(turn: Turn) -> Words:
    work, person = turn.work, turn.person
    offer = turn.words("maydays.offer") if turn.fires else NOTHING
    commands = turn.words(
        "help.help",
        person=person,
        duty=duty.is_on_duty(work, person),
        field=rights.leads(work, person) or rights.at_desk(work, person),
        channel=turn.address.channel,
    )
    return offer + commands + (turn.words("maydays.help") if person.role else NOTHING)
