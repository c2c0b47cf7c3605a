"""The learned judgement of whether a person is in danger."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from reading._learned.linear import Model, shipped
from reading.facts import Alarm
from reading.intents._signs import SIGNED, UNSIGNED, Evidence, evidence_in
from reading.language.message import Message

NOTHING = "nada"
UNMISTAKABLE = "unmistakable"


class Score(NamedTuple):
    """Each chance is that of the stretch where it is highest."""

    footing: str
    stated: bool
    bodily: bool
    harm: float
    mayday: float

    def alarm(self, thresholds: Mapping[str, float], *, afield: bool = False) -> Alarm | None:
        """`afield` is for someone on a fire, who is not making small talk."""
        footing = (SIGNED if self.stated else UNSIGNED) if afield else self.footing
        if self.harm < thresholds[footing] and not (self.bodily and footing == SIGNED):
            return None
        return Alarm.MAYDAY if self.mayday >= thresholds[Alarm.MAYDAY] else Alarm.POSSIBLE


def score(model: Model, evidence: Evidence) -> Score:
    found = [model.chances(features) for features in evidence.stretches]
    harm = max(1 - each[NOTHING] for each in found)
    mayday = max(each[Alarm.MAYDAY] for each in found)
    return Score(evidence.footing, evidence.stated, evidence.bodily, harm, mayday)


def learned_alarm(message: Message, *, afield: bool = False) -> Alarm | None:
    return _score(message).alarm(shipped("danger").thresholds, afield=afield)


def tells_of_harm(message: Message) -> bool:
    return _score(message).stated


def leans_to_mayday(message: Message) -> bool:
    """Enough to confirm a phrase that is itself a cry."""
    return learned_alarm(message) is not None and _score(message).mayday >= 0.5


def is_unmistakable(message: Message) -> bool:
    sure = _score(message).mayday >= shipped("danger").thresholds[UNMISTAKABLE]
    return sure and tells_of_harm(message) and learned_alarm(message) is Alarm.MAYDAY


# One reading asks several times: for the intent, and for the alarm.
@lru_cache(maxsize=4)
def _score(message: Message) -> Score:
    return score(shipped("danger"), evidence_in(message))
