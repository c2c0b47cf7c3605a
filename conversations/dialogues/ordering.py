"""Runs a command, and holds it while it waits for an answer."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime

from actions.events import Unconfirmed
from actions.work import RefusalError
from conversations import subjects
from conversations.dialogues.base import Dialogue
from conversations.order import TIME, Answer, Declined, Handler, Need, Order
from conversations.turn import NOTHING, State, Turn
from protocol.geometry import Point
from protocol.lifecycle import ImpossibleTimeError
from templates import Choice, Words

KIND = "order"
# The sender of a step may be out of signal for hours before they see the question.
_PATIENT_SECONDS = 6 * 3600

# What may be inferred from a member's prose: steps of a fire, and a crew's availability.
STEPS = frozenset(
    {"salida", "llegada", "recursos", "contenido", "controlado", "liquidado"}
    | {"reinicio", "retiro", "regreso", "falsa_alarma"}
)
INFERRED = STEPS | {"disponible", "no_disponible"}


class Orders(Dialogue):
    def __init__(self, handlers: Mapping[str, Handler]) -> None:
        self.handlers = handlers

    def give(self, turn: Turn, intent: str) -> Words:
        order = Order(turn, intent, turn.text, turn.reading, turn.sent_at, turn.incoming.pin)
        result = self._run(order)
        if isinstance(result, Words):
            return result
        self._hold(order, result)
        if intent in STEPS or (intent in INFERRED and not order.reading.explicit):
            turn.work.emit(Unconfirmed(turn.person, turn.text, turn.incident))
        return NOTHING

    def question(self, turn: Turn, state: State) -> Words:
        text, options, requests = state["question"]
        return Words(
            text,
            options=tuple(Choice(*each) for each in options),
            requests=tuple(Choice(*each) for each in requests),
        )

    def answer(self, turn: Turn, state: State) -> Words | None:
        order = self._restore(turn, state)
        order.answers[state["asking"]] = Answer(turn.text, turn.chosen, turn.incoming.pin)
        turn.close(state)
        result = self._run(order)
        if isinstance(result, Words):
            return result
        if result.key != state["asking"]:
            self._hold(order, result)
            return NOTHING
        if turn.reading.intent or not turn.text or len(turn.text.split()) > 5:
            return None
        del order.answers[result.key]
        self._hold(order, result)
        turn.missed = True
        return turn.words("general.not_understood")

    def back(self, turn: Turn, state: State) -> Words:
        order = self._restore(turn, state)
        if not order.answers:
            return self.cancel(turn, state)
        order.answers.popitem()
        turn.close(state)
        result = self._run(order)
        if isinstance(result, Words):
            return result
        self._hold(order, result)
        return NOTHING

    def takes_any_words(self, turn: Turn, state: State) -> bool:
        return bool(state["any_words"])

    def _run(self, order: Order) -> Words | Need:
        turn = order.turn
        before = turn.dialogues[:]
        try:
            with turn.work.attempt():
                if order.intent in INFERRED and not order.reading.explicit:
                    _confirm(order)
                return self.handlers[order.intent](order)
        except Need as need:
            result: Words | Need = need
        except ImpossibleTimeError as error:
            why = order.words("steps.impossible_time", moment=error.moment, limit=error.limit)
            result = Need(TIME, why + order.words("steps.ask_time"))
        except Declined:
            result = order.words("general.declined")
        except RefusalError as refusal:
            result = turn.work.explain(refusal)
        turn.dialogues[:] = before
        return result

    def _hold(self, order: Order, need: Need) -> None:
        question = need.question
        order.turn.open(
            KIND,
            seconds=_PATIENT_SECONDS if order.intent in STEPS and not need.any_words else None,
            intent=order.intent,
            text=order.text,
            sent_at=order.sent_at.isoformat(),
            pin=order.pin and asdict(order.pin),
            answers={key: asdict(answer) for key, answer in order.answers.items()},
            asking=need.key,
            any_words=need.any_words,
            question=[
                question.text,
                [[each.label, each.value] for each in question.options],
                [[each.label, each.value] for each in question.requests],
            ],
        )

    def _restore(self, turn: Turn, state: State) -> Order:
        sent_at = datetime.fromisoformat(state["sent_at"])
        answers = {
            key: Answer(said["text"], said["chosen"], said["pin"] and Point(**said["pin"]))
            for key, said in state["answers"].items()
        }
        reading = turn.work.reader.read(state["text"], sent_at)
        pin = state["pin"] and Point(**state["pin"])
        return Order(turn, state["intent"], state["text"], reading, sent_at, pin, answers)


def _confirm(order: Order) -> None:
    incident = subjects.incident(order) if order.intent in STEPS else None
    question = order.words(
        "steps.confirm", intent=order.intent, incident=incident, reading=order.reading
    )
    order.confirm("confirm", question)
