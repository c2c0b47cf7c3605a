"""Runs a command, and holds it while it waits for an answer."""

from collections.abc import Mapping
from dataclasses import asdict
from datetime import datetime

from actions._waiting import steps
from actions.work import RefusalError
from conversations import _declared, subjects
from conversations.dialogues.base import BRIEF_WORDS, Dialogue
from conversations.order import TIME, Answer, Declined, Handler, Need, Order
from conversations.turn import NOTHING, State, Turn
from protocol.geometry import Point
from protocol.lifecycle import ImpossibleTimeError
from protocol.text import words as words_of
from reading._commands import Trait
from storage.tables import Message
from storage.tables._alarms import HeldStep
from templates import Choice, Words

KIND = "order"
# The sender of a step may be out of signal for hours before they see the question.
_PATIENT_SECONDS = 6 * 3600

STEPS = _declared.having(Trait.STEP)
INFERRED = _declared.having(Trait.INFERRED)
_PROPOSED = _declared.having(Trait.PROPOSED)
_NO_RIGHT = frozenset({"commander_only", "leaders_only", "not_on_fire"})


class Orders(Dialogue):
    def __init__(self, handlers: Mapping[str, Handler]) -> None:
        self.handlers = handlers

    def give(self, turn: Turn, intent: str) -> Words:
        incoming = turn.incoming
        blind = turn.quoted is None and (incoming.tapped or incoming.quoted is not None)
        said_so = not turn.keywords("enterado").isdisjoint(words_of(turn.text))
        order = Order(turn, intent, turn.text, turn.reading, turn.sent_at, incoming.pin)
        order.quoted, order.loose = turn.quoted, blind or not (turn.reading.explicit or said_so)
        result = self._run(order)
        if isinstance(result, Words):
            return result
        state = self._hold(order, result)
        if intent in STEPS or _is_inferred(order):
            _settle(order, taken=True)
            held = steps.hold(
                turn.work, turn.person, turn.incident, intent, turn.text, turn.sent_at
            )
            state["held"] = held.id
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
        if isinstance(result, Words) or result.key != state["asking"]:
            turn.spent = turn.spent or len(turn.text.split()) <= BRIEF_WORDS
        if isinstance(result, Words):
            return result
        if result.key != state["asking"]:
            self._hold(order, result)["held"] = state.get("held")
            return NOTHING
        if turn.reading.intent or not turn.text or len(turn.text.split()) > 5:
            return None
        del order.answers[result.key]
        self._hold(order, result)["held"] = state.get("held")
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

    def cancel(self, turn: Turn, state: State) -> Words:
        if state.get("held"):
            held = turn.work.session.get_one(HeldStep, state["held"])
            steps.settle(turn.work, turn.person, held, taken=False)
        return super().cancel(turn, state)

    def is_alive(self, turn: Turn, state: State) -> bool:
        held = turn.work.session.get(HeldStep, state["held"]) if state.get("held") else None
        return not (held and steps.settled_by_another(turn.work, held))

    def takes_any_words(self, turn: Turn, state: State) -> bool:
        return bool(state["any_words"])

    def _run(self, order: Order) -> Words | Need:
        turn = order.turn
        before = turn.dialogues[:]
        try:
            with turn.work.attempt():
                if _is_inferred(order):
                    _confirm(order)
                words = self.handlers[order.intent](order)
                _settle(order, taken=True)
                return words
        except Need as need:
            result: Words | Need = need
        except ImpossibleTimeError as error:
            why = order.words("steps.impossible_time", moment=error.moment, limit=error.limit)
            result = Need(TIME, why + order.words("steps.ask_time"))
        except Declined:
            _settle(order, taken=False)
            result = order.words("general.declined")
        except RefusalError as refusal:
            result = turn.work.explain(refusal) + _propose(order, refusal)
        turn.dialogues[:], turn.recorded = before, ""
        return result

    def _hold(self, order: Order, need: Need) -> State:
        question = need.question
        return order.turn.open(
            KIND,
            seconds=_PATIENT_SECONDS if order.intent in STEPS and not need.any_words else None,
            intent=order.intent,
            text=order.text,
            sent_at=order.sent_at.isoformat(),
            pin=order.pin and asdict(order.pin),
            answers={key: asdict(answer) for key, answer in order.answers.items()},
            quoted=order.quoted and order.quoted.id,
            loose=order.loose,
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
        order = Order(turn, state["intent"], state["text"], reading, sent_at, pin, answers)
        order.quoted = (
            turn.work.session.get(Message, state["quoted"]) if state.get("quoted") else None
        )
        order.loose = bool(state.get("loose"))
        return order


def _is_inferred(order: Order) -> bool:
    return order.intent in INFERRED | {"evacuar"} and not order.reading.explicit


def _confirm(order: Order) -> None:
    incident = subjects.incident(order) if order.intent in STEPS | {"evacuar"} else None
    if order.intent == "evacuar":
        question = order.words("evacuations.confirm", incident=incident)
    else:
        question = order.words(
            "steps.confirm", intent=order.intent, incident=incident, reading=order.reading
        )
    order.confirm("confirm", question)


def _settle(order: Order, *, taken: bool) -> None:
    """Ends the wait for this same step, told earlier. Two requests are two things."""
    if order.intent not in INFERRED | _PROPOSED | {"evacuar"}:
        return
    for held in steps.held_for(order.work, order.actor, order.intent):
        same = order.intent != "recursos" or held.text == order.text
        if same and held.incident in (None, order.turn.incident):
            steps.settle(order.work, order.actor, held, taken=taken)


def _propose(order: Order, refusal: RefusalError) -> Words:
    """A member who may not decide it may still be right, so it goes to those who may."""
    incident = order.turn.incident
    _settle(order, taken=True)
    if not (order.intent in _PROPOSED and refusal.reason in _NO_RIGHT and incident):
        return NOTHING
    successor = order.answers["who"].text if "who" in order.answers else ""
    said = f"{order.text} {successor}".strip()
    steps.hold(order.work, order.actor, incident, order.intent, said, order.sent_at, proposal=True)
    return order.words("waits.proposed")
