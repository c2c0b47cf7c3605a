"""For the commands and forms whose refusals and questions are in template files of their own."""

from actions.work import RefusalError
from conversations.dialogues.form import Forms
from conversations.order import Handler, Order
from conversations.turn import State, Turn
from templates import Words


def explained(handler: Handler) -> Handler:
    """A refusal whose reason has a dot is the whole name of its message."""

    def run(order: Order) -> Words:
        try:
            with order.work.attempt():
                return handler(order)
        except RefusalError as refusal:
            if "." not in refusal.reason:
                raise
            return order.words(refusal.reason, **refusal.values)

    return run


class AllForms(Forms):
    """A form whose name has a dot is asked by the message of that name."""

    def question(self, turn: Turn, state: State) -> Words:
        form, subject = self._open(turn, state)
        if "." not in form.name or state["key"] is None:
            return super().question(turn, state)
        left = [key for key in form.missing(turn.work, subject) if key not in state["passed"]]
        return turn.words(form.name, key=state["key"], subject=subject, left=left)
