"""A few readings of a message that could not be placed. Its sender picks one with a tap."""

from dataclasses import replace
from datetime import datetime

from actions.records._sentences import UNLABELLED
from conversations._taking import loose
from conversations.dialogues import _pile
from conversations.dialogues.base import Dialogue
from conversations.dialogues.ordering import Orders
from conversations.turn import NOTHING, State, Turn
from reading.intents._guesses import OTHER
from storage.tables import Inbound, InboundState
from templates import Choice, Words

KIND = "guess"


def offer(turn: Turn) -> bool:
    """False if no guess is worth offering."""
    turn.inbound.meant = UNLABELLED
    if intents := loose.offered(turn):
        state = turn.open(KIND, intents=intents, shown=False, inbound=turn.inbound.id)
        state |= {"text": turn.text, "said_at": turn.sent_at.isoformat()}
    return bool(intents)


class Guessing(Dialogue):
    def __init__(self, orders: Orders) -> None:
        self._orders = orders

    def question(self, turn: Turn, state: State) -> Words:
        """Asked once: it is an offer, and nothing waits for it."""
        if state["shown"]:
            turn.close(state)
            return NOTHING
        state["shown"] = True
        labels = turn.work.centre.wording.table("guesses.labels")
        options = (Choice(labels[each], each) for each in (*state["intents"], OTHER))
        return replace(turn.words("guesses.question"), options=tuple(options))

    def answer(self, turn: Turn, state: State) -> Words | None:
        said = turn.work.reader.read_yes_no(turn.text) if len(turn.text.split()) == 1 else None
        only = state["intents"][0] if len(state["intents"]) == 1 and said else None
        intent = turn.chosen or only or (OTHER if said is False else None)
        if intent is None and said:
            state["shown"], turn.spent = False, True
            return turn.words("general.pick_one")
        if intent not in (*state["intents"], OTHER):
            return None
        turn.close(state)
        turn.spent = True
        if inbound := turn.work.session.get(Inbound, state["inbound"]):
            inbound.meant = intent
            if intent != OTHER and inbound.state == InboundState.UNPLACED:
                inbound.state, inbound.in_digest = InboundState.HANDLED, False
        if intent == OTHER:
            return turn.words("guesses.none_of_these")
        return self._take_as(turn, state, str(intent))

    def _take_as(self, turn: Turn, state: State, intent: str) -> Words:
        text, at = state["text"], datetime.fromisoformat(state["said_at"])
        reading = turn.work.reader.read_as(intent, text, at)
        earlier = replace(turn, text=text, chosen=None, reading=reading, sent_at=at)
        earlier.incoming = turn.incoming.model_copy(update={"text": text})
        words = loose.act(earlier, self._orders, intent, tapped=True)
        turn.incident, turn.report, turn.about = earlier.incident, earlier.report, earlier.about
        pile = _pile.waiting(turn) if intent in _pile.PILED and words is not None else []
        # The tap was their yes, unless there is more to say yes to.
        if len(pile) == 1 and pile[0].incident and turn.current:
            return _pile.Pile(self._orders).confirm(turn, turn.current)
        return turn.words("guesses.known") if words is None else words
