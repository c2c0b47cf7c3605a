"""A Mayday in a drill is asked, once, whether it is real."""

from actions._danger import rescues
from conversations.dialogues.base import Dialogue
from conversations.turn import State, Turn
from protocol.text import words
from storage.tables.safety import Mayday
from templates import Words

KIND = "reality"
_REAL, _PRACTICE = "real", "practice"
_BRIEF = {_REAL: True, "si": True, _PRACTICE: False, "no": False}


def ask(turn: Turn, mayday: Mayday) -> None:
    if mayday.incident and mayday.incident.drill and mayday.real is None:
        turn.open(KIND, mayday=mayday.id)


def heed(turn: Turn, mayday: Mayday) -> None:
    """Its caller may say so at any time, and in the middle of anything else."""
    if turn.work.reader.says_real(turn.text):
        rescues.say_whether_real(turn.work, turn.person, mayday, real=True)


def take(turn: Turn) -> Words | None:
    """Any message ends the question. One that is more than its answer goes on its way too."""
    state = turn.current
    if state is None or state["kind"] != KIND:
        return None
    turn.close(state)
    mayday = turn.work.session.get_one(Mayday, state["mayday"])
    brief = _BRIEF.get(" ".join(words(turn.chosen or turn.text)))
    real = turn.work.reader.says_real(turn.text) if brief is None else brief
    if real is not None:
        rescues.say_whether_real(turn.work, turn.person, mayday, real=real)
    if brief is None:
        return None
    turn.incident, turn.about, turn.urgent = mayday.incident, mayday, True
    return turn.words("rescues.reality_noted", real=real)


class Reality(Dialogue):
    def question(self, turn: Turn, state: State) -> Words:
        return turn.words("rescues.ask_real", yes=_REAL, no=_PRACTICE)

    def answer(self, turn: Turn, state: State) -> Words | None:
        return take(turn)

    def is_alive(self, turn: Turn, state: State) -> bool:
        mayday = turn.work.session.get_one(Mayday, state["mayday"])
        return mayday.closed_at is None and mayday.real is None
