"""A message that opens with a command word: the command, its references and the words left."""

import re
from dataclasses import dataclass, replace

from reading.intents.references import Incident, incident_at, report_at
from reading.language.message import Message
from reading.language.phrases import Span
from reading.vocabulary import Command

_LONGEST = 5
_BOT_NAME = re.compile(r"@\w+")
_SEPARATOR = re.compile(r"(?:[,.:;!)*_]+(?!\d)|\s+[-–—:,](?=\s))?\s*")


@dataclass(frozen=True)
class Opening:
    command: Command
    span: Span
    slash: bool
    end: int
    """The first token after the command word and its references."""
    incident: Incident | None = None
    reports: tuple[str, ...] = ()

    @property
    def intent(self) -> str:
        return self.command.intent

    @property
    def deliberate(self) -> bool:
        """Nobody writes a slash or a reference by chance."""
        return self.slash or self.incident is not None or bool(self.reports)


def find_opening(message: Message) -> Opening | None:
    start = 0
    while message.word(start) in ("/", "¡", "!", "¿", "-", ".", "\n"):
        start += 1
    slash = message.word(start - 1) == "/"
    for length in range(min(_LONGEST, len(message) - start), 0, -1):
        span = Span(start, start + length)
        said = tuple(token.sound for token in message.tokens[span.start : span.end])
        if command := message.vocabulary.openings.get(said):
            end = _after_bot_name(message, span.end)
            opening = Opening(command, span, slash, end)
            return opening if slash or not command.alone or _is_alone(message, end) else None
    return None


def with_references(message: Message, opening: Opening) -> Opening:
    """To be called once the measures have claimed their numbers."""
    command, end = opening.command, opening.end
    reports: list[str] = []
    incident = None
    while True:
        at = _past_fillers(message, end, first=end == opening.end)
        # A second code is a reference only where it is written as one, unlike "a 2 cuadras".
        report = report_at(message, at) if command.takes_report else None
        if report and (not reports or message.glued(at + 1) or command.takes_incident):
            reports.append(report[0])
            end = report[1]
        elif incident is None and (incident := _incident(message, opening, at, end)):
            end = incident.end
        else:
            break
    message.take(Span(opening.end, end))
    return replace(opening, end=end, incident=incident, reports=tuple(dict.fromkeys(reports)))


def rest_after(message: Message, end: int) -> str:
    """The sender's own characters after this many tokens."""
    if end == 0:
        return message.text.strip()
    rest = message.text[message.tokens[end - 1].end :]
    separator = _SEPARATOR.match(rest)
    return rest[separator.end() if separator else 0 :].strip()


def _incident(message: Message, opening: Opening, at: int, previous: int) -> Incident | None:
    if not opening.command.takes_incident:
        return None
    found = incident_at(message, at, before_names=opening.command.takes_names)
    if found and found.year is None and "\n" in message.words[previous:at]:
        # A number that opens a line of text is a point of a form.
        return found if message.word(found.end) in ("", "\n") else None
    return found


def _past_fillers(message: Message, index: int, *, first: bool) -> int:
    while message.word(index) in ((":", "-", ",", "\n", "(") if first else (",",)):
        index += 1
    if report_at(message, index) and message.word(index + 1) != "a":
        return index
    return message.starting("before_reference", index) or index


def _after_bot_name(message: Message, end: int) -> int:
    if name := _BOT_NAME.match(message.text, message.tokens[end - 1].end):
        while end < len(message) and message.tokens[end].start < name.end():
            end += 1
    return end


def _is_alone(message: Message, end: int) -> bool:
    return all(
        message.is_edge(index) or message.within("please", index)
        for index in range(end, len(message))
    )
