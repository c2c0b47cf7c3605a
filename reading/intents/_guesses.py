"""What loose words may mean, by a learned score. A guess is offered, and never acted on."""

from typing import NamedTuple

from reading._learned.features import SIGNS, text_features
from reading._learned.linear import Model, shipped
from reading.intents import stance
from reading.intents.status import STATUSES
from reading.language.message import Message
from reading.language.phrases import Span

OTHER = "otro"
"""The label of words that are none of the others."""


class Guess(NamedTuple):
    intent: str
    chance: float


def guess(message: Message) -> list[Guess]:
    return ranked(shipped("intents"), features_of(message))


def features_of(message: Message) -> set[str]:
    """The vocabulary's sections let it take a word that it never saw like its fellows."""
    return text_features(message, Span(0, len(message))) | {SIGNS + s for s in message.sections}


def is_withheld(message: Message, intent: str) -> bool:
    """For a step that the rules did not take: whether they had a reason."""
    if intent in ("llegada", "regreso") and message.has("promising") and not message.has("done"):
        return True
    cues = message.spans(intent)
    if intent == "recursos":  # A request is often put as an "if you can".
        return any(stance.denied(message, cue) for cue in cues)
    if intent == "salida" and any(message.starting("within_time", cue.end) for cue in cues):
        return True
    if intent not in STATUSES:
        return any(not stance.stated(message, cue) for cue in cues)
    doubts = ("denial", "hedge", "status_hedge", "part_only", "supposing", "future", *STATUSES)
    return "%" in message.words or any(
        stance.unexcused(message, s, 0, len(message)) for s in doubts
    )


def ranked(model: Model, features: set[str]) -> list[Guess]:
    """Every label, the likeliest first."""
    found = (Guess(*each) for each in model.chances(features).items())
    return sorted(found, key=lambda each: -each.chance)
