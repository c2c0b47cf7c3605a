"""What the router expects of a dialogue."""

from abc import ABC, abstractmethod

from conversations.turn import State, Turn
from templates import Words

BRIEF_WORDS = 3
"""An answer this short that was understood says nothing else."""


class Dialogue(ABC):
    @abstractmethod
    def question(self, turn: Turn, state: State) -> Words:
        """What is being asked now. It ends every reply while the dialogue is on top."""

    @abstractmethod
    def answer(self, turn: Turn, state: State) -> Words | None:
        """None when the message is no answer, but news of something else."""

    def back(self, turn: Turn, state: State) -> Words:
        return turn.words("general.no_way_back")

    def cancel(self, turn: Turn, state: State) -> Words:
        turn.close(state)
        return turn.words("general.cancelled")

    def is_alive(self, turn: Turn, state: State) -> bool:
        """False once what it is about has been settled by other means."""
        return True

    def lasts(self, state: State) -> bool:
        """Whether it waits while a command is carried out. A passing question is dropped."""
        return False

    def takes_any_words(self, turn: Turn, state: State) -> bool:
        """Whether its answer may well open with a command word."""
        return False
