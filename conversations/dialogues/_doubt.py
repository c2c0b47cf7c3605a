"""After words that may be a cry: their sender can make it a Mayday, or take it back, in one tap."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from actions._danger import doubts
from conversations._taking import leftovers
from conversations.dialogues import mayday
from conversations.dialogues.base import Dialogue
from conversations.turn import State, Turn
from protocol.text import words
from reading import phrases
from storage import _waits
from storage.tables._alarms import Doubt
from templates import Words

KIND = "doubt"
_MAYDAY, _NOTHING_WRONG = "mayday", "calm"


def ask(turn: Turn, doubt: Doubt, *, unread: bool) -> None:
    """`unread` keeps the message, to be taken as written if it turns out to be no emergency."""
    turn.dialogues[:] = [each for each in turn.dialogues if each["kind"] != KIND]
    wanted = unread and not turn.incoming.forwarded and (turn.current or turn.reading.intent)
    kept = [turn.text, turn.sent_at.isoformat()] if wanted else None
    turn.open(KIND, doubt=doubt.id, kept=kept)


def add(turn: Turn, doubt: Doubt) -> Words:
    said = turn.work.say("doubts.with_extras", text=turn.text, incoming=turn.incoming)
    doubts.add(turn.work, doubt, said, turn.sent_at)
    turn.incident, turn.about = doubt.incident, doubt
    return turn.words("doubts.added", doubt=doubt) + mayday.how_it_stands(turn, doubt)


def withdraw(turn: Turn, doubt: Doubt) -> Words:
    turn.dialogues[:] = [each for each in turn.dialogues if each["kind"] != KIND]
    bare = turn.chosen or turn.work.reader._only_calls_off(turn.text)
    doubts.withdraw(turn.work, doubt, "" if bare else turn.text)
    turn.incident, turn.about = doubt.incident, doubt
    return turn.words("doubts.stays_open" if doubt.hearsay else "doubts.taken_back", doubt=doubt)


def call_off(turn: Turn, doubt: Doubt) -> Words:
    """Words that may be about something else close nothing: they are passed on, and asked about."""
    plain = turn.reading.explicit or turn.work.reader._only_calls_off(turn.text)
    if plain and (turn.reading.explicit or not doubt.hearsay):
        return withdraw(turn, doubt)
    if not (turn.current and turn.current["kind"] == KIND):
        ask(turn, doubt, unread=False)
    return add(turn, doubt)


def is_denied(turn: Turn) -> bool:
    """Whether this is a "no" to the question, with or without a reason."""
    state = turn.current
    if not (state and state["kind"] == KIND) or turn.incoming.forwarded:
        return False
    doubt = turn.work.session.get_one(Doubt, state["doubt"])
    if turn.quoted and turn.quoted.about != _waits.key_of(doubt):
        return False
    return turn.work.reader._denies_danger(turn.text)


def is_affirmed(turn: Turn) -> bool:
    """A "sí", alone or with a reason. An "ok" or a thumb only says that our reply was read."""
    state, reader = turn.current, turn.work.reader
    if not (state and state["kind"] == KIND) or turn.incoming.forwarded or turn.quoted:
        return words(turn.text) == ["si"] and state is not None and state["kind"] == KIND
    said = words(turn.text)[:1] == ["si"] and reader.read_yes_no(turn.text) is True
    return said and not (reader.calls_off(turn.text) or turn.reading.acts)


class Doubting(Dialogue):
    def __init__(self, carry_on: Callable[[Turn], Words]) -> None:
        self._carry_on = carry_on

    def question(self, turn: Turn, state: State) -> Words:
        return turn.words("doubts.question", yes=_MAYDAY, no=_NOTHING_WRONG)

    def answer(self, turn: Turn, state: State) -> Words | None:
        work, text = turn.work, turn.text
        doubt = work.session.get_one(Doubt, state["doubt"])
        turn.incident, turn.about = doubt.incident, doubt
        if turn.chosen == _MAYDAY or is_affirmed(turn):
            return mayday.call(turn)
        if turn.chosen == _NOTHING_WRONG or words(text) == ["no"] or is_denied(turn):
            return self.cancel(turn, state)
        if work.reader.assents(text) or (text and phrases.is_courtesy(text)):
            turn.missed = True
            return turn.words("general.noted")
        if turn.reading.intent:
            return None
        if doubt.seen_by:
            turn.close(state)
        return add(turn, doubt)

    def cancel(self, turn: Turn, state: State) -> Words:
        words = withdraw(turn, turn.work.session.get_one(Doubt, state["doubt"]))
        return words + self._take_as_written(turn, *state["kept"]) if state["kept"] else words

    def is_alive(self, turn: Turn, state: State) -> bool:
        return turn.work.session.get_one(Doubt, state["doubt"]).closed_at is None

    def _take_as_written(self, turn: Turn, text: str, sent_at: str) -> Words:
        at = datetime.fromisoformat(sent_at)
        reading = replace(turn.work.reader.read(text, at), alarm=None)
        earlier = replace(turn, text=text, chosen=None, reading=reading, sent_at=at, about=None)
        earlier.incoming = turn.incoming.model_copy(update={"text": text})
        words = self._carry_on(earlier)
        turn.incident = earlier.incident or turn.incident
        return leftovers.echo(earlier, words) if earlier.recorded else words
