"""The words of a message that nothing accounts for."""

from reading.intents.deciding import Decision
from reading.language.message import Message


def unread_words(message: Message, decision: Decision) -> tuple[str, ...]:
    sections = ["filler", "courtesy", "address", "radio_talk", "assent", decision.intent or ""]
    sections += [f"transport:{phrase}" for phrase in message.vocabulary.transport]
    return tuple(
        message.written(index)
        for index in range(decision.end, len(message))
        if not (message.is_edge(index) or index in message.taken)
        and not any(message.within(each, index) for each in sections)
    )
