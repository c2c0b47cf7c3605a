"""Short answers: yes, no, "I don't know", and a leader's reply to a roll call."""

from reading.facts import RollCall
from reading.intents.mayday import shows_distress
from reading.language.message import Message
from reading.language.numerals import ARTICLES
from reading.language.phrases import Span
from reading.measures.amounts import counts_something
from reading.measures.quantities import MAX_PEOPLE


def is_unknown(message: Message) -> bool:
    return message.has("unknown") and not _unexplained(message, "unknown", "please", "padding")


def yes_or_no(message: Message) -> bool | None:
    """A yes with a "but", or a "no" that only begins a sentence, is neither."""
    first = next((i for i in range(len(message)) if not message.is_edge(i)), 0)
    if "?" in message.words or message.has("unknown") or message.has("unsure"):
        return None
    yes, no = message.starting("yes", first), message.starting("no", first)
    if no and (not yes or no >= yes):
        short = not _unexplained(message, "no", "please", "padding")
        plain = message.is_edge(no) or message.starting("after_no", first + 1)
        return False if short or (plain and "pero" not in message.words) else None
    if not yes or message.has("denial", yes) or "pero" in message.words:
        return None
    short = not _unexplained(message, "yes", "please", "padding")
    sure = message.is_edge(yes) or "í" in message.written(first).lower()
    return True if short or sure or message.starting("after_yes", yes) else None


def roll_call(message: Message) -> RollCall | None:
    """All is well only if every word says so: whatever else there is, a person must read."""
    counts = [i for i in range(len(message)) if _is_head_count(message, i)]
    well, trouble = message.has("all_well"), message.has("missing") or shows_distress(message)
    odd = [
        index
        for index in _unexplained(message, "all_well", "roll_call", "people", "please", "padding")
        if index not in counts and not _names_something(message, index)
    ]
    if counts:
        odd = [index for index in odd if index > counts[0] or not _names_the_crew(message, index)]
    counted = bool(counts) and (not odd or message.has("head_count"))
    if not (well or counted or trouble):
        return None
    present = [i for i in counts if not _is_of_the_missing(message, i)]
    values = [int(message.value(index) or 0) for index in present]
    doubt = bool(odd) or "?" in message.words or len(set(values)) > 1 or 0 in values
    return RollCall(values[0] if values else None, well and not trouble and not doubt)


def _unexplained(message: Message, *sections: str) -> list[int]:
    return [
        index
        for index in range(len(message))
        if not message.is_edge(index) and not any(message.within(s, index) for s in sections)
    ]


def _is_head_count(message: Message, index: int) -> bool:
    value = message.value(index)
    if value is None or value != int(value) or value > MAX_PEOPLE:
        return False
    if message.word(index) in ARTICLES - {"uno"} or _names_something(message, index):
        return False
    if message.within("all_well", index):
        return False
    of_people = message.starting("people", index + 1) or message.starting("all_well", index + 1)
    return bool(of_people) or not counts_something(message, index)


def _names_something(message: Message, index: int) -> bool:
    """The number of an incident, a crew or a sector."""
    if message.value(index) is None:
        return "-" in message.word(index) or message.word(index) == "#"
    named = message.ending("incident", index) is not None or message.word(index - 1) == "#"
    return named or bool(message.starting("numbered", index - 1))


def _names_the_crew(message: Message, index: int) -> bool:
    """As in "Los Llanos, 6 sin novedad" and "cuadrilla los llanos 6 sin novedad"."""
    if message.vocabulary.knows(message.word(index)) and not message.within("terrain", index):
        return False
    start = max(message.clause(index).start, index - 3)
    titled = message.mixed_case and message.written(index).istitle() and index > 0
    return titled or message.has("numbered", start, index)


def _is_of_the_missing(message: Message, index: int) -> bool:
    near = Span(max(message.clause(index).start, index - 2), index)
    if message.has("missing", *near):
        return True
    if message.has("head_count", *near) or message.starting("all_well", index + 1):
        return False
    after = index + 1 + bool(message.starting("people", index + 1))
    sections = ("injury", "distress") if after > index + 1 or index else ("injury",)
    return message.word(index) == "uno" or any(message.starting(s, after) for s in sections)
