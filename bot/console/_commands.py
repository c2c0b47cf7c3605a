"""The chat's own commands, run for someone at the console.

A held step is kept as the words that were said, so only the chat's handlers can carry it out.
"""

from dataclasses import dataclass, field

from bot.console._asking import QuestionError, field_for
from bot.console.visit import Visit
from conversations import router
from conversations.commands import _pending
from conversations.incoming import Incoming
from conversations.order import TIME, Answer, Declined, Need, Order
from conversations.turn import Turn
from protocol.lifecycle import ImpossibleTimeError
from storage.tables import Address, Escalation, Inbound, Incident, Person

_CHANNEL = "console"


@dataclass
class _Turn(Turn):
    """Neither its message nor its address is stored, and nor is any dialogue that it opens."""

    member: Person = field(kw_only=True)

    @property
    def person(self) -> Person:
        return self.member


def visible(visit: Visit, incident: Incident | None = None) -> list[Escalation]:
    """What `pendientes` lists for this person."""
    return _pending.visible(_order(visit, "pendientes"), incident)


def confirm(visit: Visit, wait: Escalation) -> bool:
    """Asks whatever the chat would ask. False if they answered no."""
    order = _order(visit, "confirmar", wait.code)
    while True:
        try:
            with visit.work.attempt():
                router.ORDERS.handlers[order.intent](order)
        except Declined:
            return False
        except Need as need:
            _answer(visit, order, need)
        except ImpossibleTimeError as error:
            why = order.words("steps.impossible_time", moment=error.moment, limit=error.limit)
            _answer(visit, order, Need(TIME, why + order.words("steps.ask_time")))
        else:
            return True


def _answer(visit: Visit, order: Order, need: Need) -> None:
    options = {each.label: each.value for each in need.question.options}
    said = visit.text(field_for(need.question.text))
    if not said or need.key in order.answers:
        raise QuestionError(visit, need.question.text, tuple(options))
    order.answers[need.key] = Answer(said, options.get(said))


def _order(visit: Visit, intent: str, rest: str = "") -> Order:
    work, person, text = visit.work, visit.person, f"{intent} {rest}".strip()
    reading = work.reader.read(text, work.now)
    inbound = Inbound(channel=_CHANNEL, key="", sender="", received_at=work.now)
    address = Address(person_id=person.id, channel=_CHANNEL, value="")
    incoming = Incoming(text=text)
    turn = _Turn(work, inbound, incoming, address, text, None, reading, work.now, [], member=person)
    return Order(turn, intent, text, reading, work.now)
