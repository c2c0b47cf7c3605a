"""Whether a message is a question, with or without its mark."""

from reading.language.message import Message

_PREAMBLE = ("courtesy", "address", "before_a_question")


def asks(message: Message) -> bool:
    if "?" in message.words or "¿" in message.words:
        return True
    if message.has("wondering"):
        return True
    return any(opens_a_clause(message, span.start) for span in message.spans("question"))


def opens_a_clause(message: Message, index: int) -> bool:
    """Nothing but a greeting comes before: not "le aviso cómo va"."""
    start = message.clause(index).start
    return all(
        message.is_edge(at) or any(message.within(each, at) for each in _PREAMBLE)
        for at in range(max(start, index - 8), index)
    )
