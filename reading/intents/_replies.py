"""Short replies about an alarm: an ok, "this is real", and taking it back."""

from reading.intents import stance
from reading.language.message import Message


def assents(message: Message) -> bool:
    sections = ("assent", "address", "courtesy", "radio_talk")
    return (
        message.has("assent")
        and "?" not in message.words
        and all(
            message.is_edge(index) or any(message.within(each, index) for each in sections)
            for index in range(len(message))
        )
    )


def says_real(message: Message) -> bool | None:
    real = [not stance.denied(message, span, 3) for span in message.spans("real")]
    real += [stance.denied(message, span, 4) for span in message.spans("practice")]
    return any(real) if real else None


def calls_off(message: Message) -> bool:
    return any(stance.stated(message, span) for span in message.spans("calling_off"))
