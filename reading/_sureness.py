"""When a guess is sure enough to be gone by, in place of what the rules made of a text."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from reading import phrases
from reading.facts import Reading
from reading.intents._guesses import OTHER, Guess
from reading.intents._steps import STEPS
from reading.intents.status import STATUSES
from reading.reader import Reader

OVER, LATER, MENDING, COURTESY = "apagado", "despues", "correccion", "cortesia"
INERT = frozenset({OTHER, LATER, MENDING, COURTESY, "enterado"})
"""Labels that there is nothing to offer for."""
ADVICE = frozenset({"permiso", "multa", "voluntario", "que_hacer"})
QUESTIONS = ADVICE | {"estado", "donde", "cuando", "resumen", "cuadrillas", "pendientes", "guardia"}
_HARMLESS = QUESTIONS | {"ayuda", "sin_novedad"}
_DECISIONS = frozenset({"validar", "unir", "despachar"})
_FINAL = frozenset({*STATUSES, "falsa_alarma"})
# Whoever reports a fire may in the same breath ask after it, call for a crew or play it down.
_SAID_WITH_A_REPORT = _DECISIONS | {
    "estado",
    "donde",
    "cuando",
    "salida",
    "falsa_alarma",
    "que_hacer",
}

# The chance from which a guess is answered, put as a yes-or-no question, or listed among others.
_ANSWERED, _PUT, _PUT_A_STATUS, _LISTED = 0.4, 0.5, 0.65, 0.12
# A report costs a person a look. One that is missed may cost a forest.
_REPORTED, _NOT_A_REPORT, _MAYBE_A_REPORT = 0.55, 0.55, 0.2
_OVERRULES, _OVERRULED = 0.7, 0.15
_MOST_LISTED = 3


@dataclass(frozen=True)
class Weighing:
    reader: Reader
    text: str
    now: datetime
    reading: Reading
    guesses: Sequence[Guess]
    """The likeliest first."""
    known: bool = False
    """The sender has a fire or a report in hand, and the text names no other place."""

    def sure(self) -> str | None:
        best, read = self.guesses[0], self.reading.intent
        settled = self.reading.explicit or len(self.reading.acts) > 1 or read in STATUSES
        if settled or read in ("mayday", "cancelar_mayday") or not self._is_credible(best.intent):
            return None
        if best.intent == OVER:
            return None  # It would be told to the desk with no question asked.
        if read == "humo":
            return best.intent if self._is_no_report(best) else None
        if read and not (read in QUESTIONS and best.intent in QUESTIONS):
            overrules = best.chance >= _OVERRULES and self._chance(read) < _OVERRULED
            overrules &= best.intent not in (*_FINAL, "humo", "acepto")
            # "Ya llegaron" is of what was asked for only if it says what that was.
            vague = best.intent == "cubierto" and not self.reader.has_phrase("supplies", self.text)
            return best.intent if overrules and not vague else None
        return best.intent if best.chance >= _least(best.intent) else None

    def listed(self) -> list[str]:
        """Those that are worth a tap."""
        worth = [
            intent
            for intent, chance in self.guesses
            if chance >= _LISTED and (self._is_credible(intent) or self._is_unclear(intent, chance))
        ]
        return worth[:_MOST_LISTED]

    def _chance(self, intent: str) -> float:
        return dict(self.guesses).get(intent, 0)

    def _is_no_report(self, best: Guess) -> bool:
        """The rules take any mention of a fire for one, and may be wrong. A sighting is one."""
        seen = phrases.sights_smoke(self.text) or phrases.names_another_fire(self.text)
        if seen or self.reading.homes_at_risk or best.intent == "humo":
            return False
        news = self.reading.sighting or self.reading.places
        if news and not self.known and best.intent in _SAID_WITH_A_REPORT:
            return False
        return best.chance >= _NOT_A_REPORT and self._chance("humo") < _MAYBE_A_REPORT

    def _is_credible(self, intent: str) -> bool:
        """The rules have the last word on a step that they found denied, asked or promised."""
        reader, text = self.reader, self.text
        if intent in INERT:
            return False
        if intent in (*STEPS, "area"):
            asked = self.reading.asks and intent != "recursos"
            return not (asked or reader.withholds(intent, text))
        if intent in _DECISIONS:
            return not (self.reading.asks or reader.has_phrase("denial", text))
        if intent == "quema" and self.reading.intent == "humo":
            return bool(reader.read_days(text, self.now)) or reader.has_phrase("plan", text)
        return True

    def _is_unclear(self, intent: str, chance: float) -> bool:
        """What is doubted for a lesser reason may still be offered for a tap."""
        if intent in _DECISIONS:
            return True
        if intent not in STATUSES or chance < _PUT or self.reading.asks or "%" in self.text:
            return False
        doubts = ("denial", "status_hedge", "part_only")
        return not any(self.reader.has_phrase(each, self.text) for each in doubts)


def _least(intent: str) -> float:
    if intent == "humo":
        return _REPORTED
    return _ANSWERED if intent in _HARMLESS else _PUT_A_STATUS if intent in _FINAL else _PUT
