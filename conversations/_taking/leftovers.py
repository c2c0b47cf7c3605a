"""The last step: words that no act accounts for go to a person, as written.

Nothing is taken on trust here. A word is accounted for only if the reader took it as a fact, the
reply gives it as one, or an event carries it to someone.
"""

import re
from collections.abc import Callable
from typing import Any

from actions import _events, events
from actions.fires import audiences, log
from actions.people.duty import duty_staff
from actions.safety.roll_calls import Verdict, verdict
from conversations.turn import NOTHING, Turn
from protocol.text import words
from reading.names import alike
from storage.tables.safety import RollCallLine
from templates import Words

_CARRIERS: dict[type[events.Event], Callable[[Any], str | None]] = {
    events.CrewPosted: lambda event: event.task,
    events.DispatchDeclined: lambda event: event.reason,
    events.InformantAsked: lambda event: event.question,
    events.InformantAnswered: lambda event: event.answer,
    events.MaydayClosed: lambda event: event.reason,
    events.MaydayDetailed: lambda event: event.text,
    events.MaydayRaised: lambda event: " ".join(event.mayday.said),
    events.MessageUnplaced: lambda event: event.inbound.content.get("text"),
    events.NoteAdded: lambda event: event.text,
    events.OrderGiven: lambda event: event.text,
    events.ReportDecided: lambda event: event.report.reason,
    events.ReportFiled: lambda event: event.report.text,
    events.ReportUpdated: lambda event: event.report.text,
    events.ResourcesRequested: lambda event: event.request.text,
    events.RollCallAnswered: lambda event: _for_another(event.line),
    _events.CallerWritten: lambda event: event.text,
    _events.DoubtDetailed: lambda event: event.text,
    _events.DoubtRaised: lambda event: " ".join(event.doubt.said),
    _events.DoubtWithdrawn: lambda event: event.reason,
    _events.StepHeld: lambda event: event.text or event.step.text,
}
# A refusal or a question quotes what it could not take, and that records nothing.
_QUOTED = re.compile("«.*?»")


def settle(turn: Turn, reply: Words, question: Words, happened: list[events.Event]) -> Words:
    """The reply, with the words that were recorded, or saying that they were passed on."""
    if turn.person.role is None or turn.chosen or turn.incoming.tapped or turn.spent:
        return reply
    carried = [carry(each) or "" for each in happened if (carry := _CARRIERS.get(type(each)))]
    shown = [reply.text, question.text, *(each.label for each in (reply + question).options)]
    if turn.fires:
        shown = [_QUOTED.sub(" ", each) for each in shown]
    known = set(words(" ".join([*carried, *shown, *turn.understood])))
    if all(_is_among(word, known, carried) for word in turn.reading.unread):
        return reply
    return echo(turn, reply) if turn.recorded else reply + _pass_on(turn)


def echo(turn: Turn, reply: Words) -> Words:
    said_back = turn.words("leftovers.recorded", text=turn.recorded)
    return said_back if reply == turn.words("general.noted") else said_back + reply


def _for_another(line: RollCallLine) -> str | None:
    """A roll call is read by the commander, so theirs takes their own words to nobody."""
    own = line.person_id in line.roll_call.incident.commanders and not line.relayed_by
    return None if own and verdict(line) == Verdict.DOUBTFUL else line.text


def _is_among(word: str, known: set[str], carried: list[str]) -> bool:
    if not (parts := words(word)):
        return any(word in text for text in carried)  # An emoji.
    return all(part in known or any(alike(part, each) for each in known) for part in parts)


def _pass_on(turn: Turn) -> Words:
    work, person = turn.work, turn.person
    incident = next(iter(turn.fires), turn.incident)
    incident = turn.incident if turn.incident in turn.fires else incident
    desk = [each for each in duty_staff(work) if each is not person]
    if incident is None:
        work.emit(_events.WordsLeft(person, turn.text))
        return turn.words("leftovers.passed", command=False, desk=True) if desk else NOTHING
    log.note(work, person, incident, turn.text, turn.sent_at, relay=True)
    command = any(each is not person for each in audiences.commanders(work, incident))
    if command or desk:
        return turn.words("leftovers.passed", command=command, desk=bool(desk))
    return turn.words("leftovers.recorded", text=turn.text)
