"""Whether people and homes are in the fire's way, and orders to get out of it."""

from reading.intents import stance
from reading.intents._alarm import judge
from reading.intents._evacuation import is_ordered
from reading.intents.mayday import shows_distress
from reading.language.message import Message


def people_at_risk(message: Message) -> bool | None:
    # A plea for a forest is no word of people, and the informant is asked about them.
    harmed = shows_distress(message) and judge(message, afield=True) is not None
    return harmed or _at_risk(message, "people_at_risk", "people_safe")


def homes_at_risk(message: Message) -> bool | None:
    return _at_risk(message, "homes_at_risk", "homes_safe")


def orders_evacuation(message: Message) -> bool:
    return is_ordered(message)


def _at_risk(message: Message, risk: str, safety: str) -> bool | None:
    spans = message.spans(risk)
    for span in spans:
        if not stance.denied(message, span, 4) and not message.within(safety, span.start):
            return True
    return False if spans or message.has(safety) else None
