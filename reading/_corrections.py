"""A message that mends something said before: "perdón, son 4 no 40"."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from reading.facts import Correction
from reading.intents.prose import is_sighting
from reading.language.message import HIDDEN, Message
from reading.measures import quantities, times
from reading.measures.amounts import amount_at, counts_something

_STARRED = re.compile(r"\*\s*([^*]+)|([^*]+?)\s*\*")
_WITHOUT_NEWS = ("filler", "courtesy", "address", "roughly", "mend_padding", "mend_verb")
_CUES = ("mend_sure", "mend_apology")


@dataclass(frozen=True)
class _Value:
    text: str
    kind: str | None
    figure: float | None
    alone: bool
    """Its stretch says nothing else."""
    unit: str = ""
    guessed: bool = False
    """Unknown words where a name would stand."""


@dataclass(frozen=True)
class CorrectionReader:
    parse: Callable[[str], Message]
    mark_places: Callable[[Message], bool]
    """Fills `Message.named`, and says whether the text holds a place or a position."""
    now: datetime

    def read(self, text: str) -> Correction | None:
        message = self.parse(text)
        if "?" in message.words:
            return None
        cued = any(message.has(cue) for cue in _CUES)
        for right_text, wrong_text in _contrasts(message):
            right, wrong = self._value(right_text), self._value(wrong_text)
            if right and wrong and _is_contrast(right, wrong, cued):
                return _correction(right, wrong)
        for stretch, sure in _restatements(message):
            right = self._value(stretch)
            placed = right and right.kind == "place" and _relocates(message)
            if right and (right.alone or placed or (sure and right.kind)):
                return _correction(right, None)
        return None

    def _value(self, text: str) -> _Value | None:
        message = self.parse(text)
        if message.has("denial") and not message.has("mend_sure"):
            return None
        if all(_is_empty(message, i) for i in range(len(message))) and not message.has("at"):
            return None
        kind, held = self._measure(message)
        if not held and self.mark_places(message):
            kind, held = "place", _place_words(message)
        guessed = False
        if not held:
            kind, held = _unit_or_figure(message)
        if not held:
            kind, held, guessed = "place", _unknown_name(message), True
        if not held:
            return None
        first, last = min(held), max(held)
        others = (i for i in range(len(message)) if not first <= i <= last)
        alone = all(_is_empty(message, index) for index in others)
        amount = next(filter(None, (amount_at(self.parse(text), i) for i in sorted(held))), None)
        unit = _written(message, amount.span.end, last + 1) if amount else ""
        if kind == "people" and (label := message.ending("people_label", first)) is not None:
            first = label
        if kind == "bearing" and (label := message.ending("bearing_label", first)) is not None:
            first = label
        figure = amount.value if amount and kind != "place" else None
        return _Value(_written(message, first, last + 1), kind, figure, alone, unit, guessed)

    def _measure(self, message: Message) -> tuple[str | None, set[int]]:
        if times.take_time(message, self.now):
            ago = {i for span in message.spans("ago") for i in range(*span)}
            return "time", message.taken | ago
        if times.take_eta(message):
            return "minutes", message.taken
        found = quantities.take_quantities(message)
        if found.hectares is not None:
            return "area", message.taken
        if found.bearing is not None:
            return "bearing", message.taken
        return "people" if found.heads else None, message.taken


def is_mending(message: Message) -> bool:
    """The sender says that they got something wrong, or opens by taking it back."""
    opening = any(
        cue.start == 0 and message.word(0) != "no" for cue in message.spans("mend_apology")
    )
    return message.has("mend_sure") or (opening and not message.has("mend_excuse"))


def _contrasts(message: Message) -> Iterator[tuple[str, str]]:
    """Each way to part the text into what is right and what is wrong."""
    end = len(message)
    for cue in message.spans("mend_not"):
        yield (
            _written(message, 0, cue.start),
            _written(message, cue.end, message.clause(cue.end).end),
        )
    for cue in (*message.spans("mend_not"), *message.spans("mend_said")):
        for index in range(cue.end + 1, min(cue.end + 10, end)):
            if message.is_edge(index) or message.starting("mend_turn", index):
                yield _written(message, index, end), _written(message, cue.end, index)


def _restatements(message: Message) -> Iterator[tuple[str, bool]]:
    """What is said beside a cue, and whether that cue can only mean a mistake."""
    end = len(message)
    if starred := _STARRED.fullmatch(message.text.strip()):
        yield starred[1] or starred[2], False
    for cue in message.spans("mend_sure"):
        yield _written(message, cue.end, end), True
        yield _written(message, 0, cue.start), True
    for cue in message.spans("mend_apology"):
        if not message.starting("mend_excuse", cue.end):
            yield f"{_written(message, 0, cue.start)} {_written(message, cue.end, end)}", False


def _relocates(message: Message) -> bool:
    """As in "perdón, el fuego es en Talgua por la quebrada"."""
    said = any(message.starting("mend_verb", cue.start) for cue in message.spans("mend_place"))
    return said and not (is_sighting(message) or message.has("sender_at"))


def _is_contrast(right: _Value, wrong: _Value, cued: bool) -> bool:
    kinds = {right.kind, wrong.kind}
    if not wrong.alone or (right.guessed and wrong.guessed and not cued):
        return False
    if "place" in kinds:
        return kinds == {"place"} and (right.alone or not right.guessed)
    return len(kinds - {None}) <= 1


def _correction(right: _Value, wrong: _Value | None) -> Correction:
    if wrong is None:
        return Correction(right.text, right.kind, new=right.figure)
    if right.kind is None and wrong.kind == "time":
        right = replace(right, text=f"a las {right.text}")
    elif not right.unit and right.figure is not None and wrong.unit:
        right = replace(right, text=f"{right.text} {wrong.unit}")
    return Correction(right.text, right.kind or wrong.kind, wrong.text, right.figure, wrong.figure)


def _place_words(message: Message) -> set[int]:
    hidden = {i for i, token in enumerate(message.tokens) if token.word == HIDDEN}
    return message.named | hidden | _unknown_name(message)


def _unit_or_figure(message: Message) -> tuple[str | None, set[int]]:
    for index in range(len(message)):
        amount = amount_at(message, index)
        if amount and (message.word(index) not in ("un", "una") or message.is_edge(index + 1)):
            counted = counts_something(message, amount.span.end - 1)
            return None, set(range(amount.span.start, amount.span.end + counted))
    for unit in message.vocabulary.hectares:
        for span in message.spans(f"hectares:{unit}"):
            if message.word(span.start) != "ha":
                return "area", set(range(*span))
    return None, set()


def _unknown_name(message: Message) -> set[int]:
    """As in "es en El Zapotillo", which the gazetteer may lack."""
    for cue in message.spans("mend_place"):
        name = range(cue.end, message.clause(cue.end).end)
        said = [index for index in name if not _is_empty(message, index)]
        if 0 < len(said) <= 4 and not message.has("fire", cue.end, name.stop):
            return set(range(cue.end, said[-1] + 1))
    return set()


def _is_empty(message: Message, index: int) -> bool:
    return message.is_edge(index) or any(
        message.within(section, index) for section in (*_WITHOUT_NEWS, *_CUES, "mend_turn")
    )


def _written(message: Message, start: int, end: int) -> str:
    if start >= min(end, len(message)):
        return ""
    return message.text[message.tokens[start].start : message.tokens[end - 1].end]


def unit_of_area(message: Message) -> float | None:
    """The size in hectares of the first unit of area that the text names."""
    sizes = message.vocabulary.hectares
    found = [(span, sizes[unit]) for unit in sizes for span in message.spans(f"hectares:{unit}")]
    return min(found)[1] if found else None
