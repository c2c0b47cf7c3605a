"""A report of smoke. It is stored from the first message; the questions only add to it."""

import re
from dataclasses import replace
from datetime import timedelta
from typing import Any

from actions import sites
from actions.fires import rights
from actions.reports import filing, towers
from actions.reports.filing import Facts
from conversations import whereabouts
from conversations.dialogues.base import Dialogue
from conversations.turn import NOTHING, State, Turn
from protocol.geometry import Point, destination, distance_km
from protocol.position import Position, Precision
from reading import phrases
from storage import fires
from storage.tables import Report, ReportState
from templates import Words

KIND = "smoke"
# A pin further than this from a finished report, or a bearing further round, is another smoke.
_ELSEWHERE_KM = 12
_ELSEWHERE_DEGREES = 15
_ANSWER_WINDOW = timedelta(hours=12)


def facts_of(turn: Turn) -> Facts:
    """All that a message says, whatever was asked."""
    reading, pin = turn.reading, turn.incoming.pin
    position = None
    if reading.point:
        position = Position.of(reading.point, Precision.EXACT)
    elif pin:
        position = Position.of(pin, Precision.PIN)
    risks = [r for r in (reading.people_at_risk, reading.homes_at_risk) if r is not None]
    lookout = bool(towers.towers_of(turn.work, turn.person, turn.text))
    return Facts(
        said="" if turn.chosen else re.sub(r"^/\w+\s*", "", turn.text),
        position=position,
        place=reading.places[0] if len(reading.places) == 1 and not position else None,
        replace_position=position is not None,
        seen_at=reading.time,
        hectares=reading.hectares,
        danger=any(risks) if risks else None,
        bearing=reading.bearing if lookout else None,
        distance_km=reading.distance_km if lookout else None,
    )


def start(turn: Turn, earlier_words: str = "", pin: Point | None = None) -> Words:
    facts = Facts(position=Position.of(pin, Precision.PIN)) if pin else facts_of(turn)
    facts = replace(facts, said=earlier_words or facts.said)
    report = filing.file_report(turn.work, turn.person, turn.address.channel, turn.sent_at, facts)
    turn.report = report
    turn.dialogues[:] = [each for each in turn.dialogues if each["kind"] != KIND]
    state = turn.open(KIND, report=report.id, asked=[], asking=None)
    whereabouts.remember(state, turn.reading.places)
    received = turn.words(
        "reporting.received",
        report=report,
        leader=rights.leads(turn.work, turn.person),
    )
    return received + _remarks(turn, report, facts) + _move_on(turn, state, report)


def recent_report(turn: Turn) -> Report | None:
    """The sender's last report, if this message may well be more about the same smoke."""
    report, smoke = (
        fires.latest_report(turn.work.session, turn.person),
        turn.work.centre.settings.smoke,
    )
    if report is None or phrases.names_another_fire(turn.text):
        return None
    if report.state == ReportState.DISCARDED or (report.incident and report.incident.closed):
        return None
    if report.withdrawn and not report.question:
        return None
    brief = turn.person.role is not None
    window = timedelta(minutes=smoke.bearing_minutes if brief else smoke.same_minutes)
    if report.updated_at < turn.work.now - (_ANSWER_WINDOW if report.question else window):
        return None
    bearing = turn.reading.bearing
    if bearing is not None and report.bearing is not None:
        turned = abs((bearing + smoke.magnetic_declination - report.bearing + 180) % 360 - 180)
        return report if turned <= _ELSEWHERE_DEGREES else None
    facts = facts_of(turn)
    named = facts.position or (facts.place and sites.position_of(facts.place))
    if (
        named
        and report.position
        and distance_km(named.point, report.position.point) > _ELSEWHERE_KM
    ):
        return None
    return report


def add_to(turn: Turn, report: Report) -> Words:
    """More from an informant who is no longer being asked anything."""
    turn.report, facts = report, facts_of(turn)
    turn.missed = not (facts.position or turn.incoming.files or facts.bearing is not None)
    if report.question:
        filing.answer_centre(turn.work, report, facts)
        return turn.words("reporting.answer_passed", report=report) + _remarks(turn, report, facts)
    if turn.missed and phrases.is_courtesy(turn.text):
        return turn.words("reporting.welcome", report=report)
    filing.add_facts(turn.work, report, facts)
    return turn.words("reporting.added", report=report) + _remarks(turn, report, facts)


class Smoke(Dialogue):
    def question(self, turn: Turn, state: State) -> Words:
        return turn.words(
            f"reporting.ask_{state['asking']}",
            report=_report(turn, state),
            places=whereabouts.recall(turn.work, state),
            channel=turn.address.channel,
        )

    def answer(self, turn: Turn, state: State) -> Words | None:
        report = turn.report = _report(turn, state)
        if report.position and phrases.names_another_fire(turn.text):
            return start(turn)
        if report.question and not turn.chosen:
            turn.close(state)
            return add_to(turn, report)
        facts, asking = facts_of(turn), state["asking"]
        answered = turn.work.reader.read_unknown(turn.text)
        if answered:
            facts = Facts()
        elif (understood := _READERS[asking](turn, state, report, facts)) is not None:
            facts, answered = understood, True
        if asking != "which":
            whereabouts.remember(state, turn.reading.places)
        filing.add_facts(turn.work, report, facts)
        # A message that answered something else earns the same question once more.
        again = not answered and not state.get("repeated")
        if not again:
            state["asked"] = [*state["asked"], asking]
        words = _remarks(turn, report, facts) + _move_on(turn, state, report)
        state["repeated"] = again and state["asking"] == asking
        return words

    def back(self, turn: Turn, state: State) -> Words:
        if not state["asked"]:
            return super().back(turn, state)
        *state["asked"], state["asking"] = state["asked"]
        return NOTHING

    def cancel(self, turn: Turn, state: State) -> Words:
        turn.close(state)
        report = _report(turn, state)
        if report.state == ReportState.PENDING:
            filing.withdraw(turn.work, report)
        return turn.words("reporting.cancelled", report=report)

    def is_alive(self, turn: Turn, state: State) -> bool:
        return _report(turn, state).state != ReportState.DISCARDED

    def takes_any_words(self, turn: Turn, state: State) -> bool:
        return turn.person.role is None


def _report(turn: Turn, state: State) -> Report:
    return turn.work.session.get_one(Report, state["report"])


def _move_on(turn: Turn, state: State, report: Report) -> Words:
    precision = report.precision
    vague = precision in (None, Precision.MUNICIPALITY)
    lookout = bool(towers.towers_of(turn.work, turn.person, ""))
    wanted = {
        "bearing": lookout and vague and report.bearing is None,
        "which": vague and bool(state.get("places")),
        "where": vague and report.bearing is None,
        "municipality": precision is None and report.bearing is None,
        "pin": precision == Precision.PIN,
        "towards": precision == Precision.OBSERVER,
        "when": report.seen_at is None and not lookout,
        "danger": report.danger is None and not lookout,
    }
    missing = (name for name, needed in wanted.items() if needed and name not in state["asked"])
    state["asking"] = next(missing, None)
    if state["asking"]:
        return NOTHING
    turn.close(state)
    return turn.words("reporting.done", report=report, lookout=lookout)


def _remarks(turn: Turn, report: Report, facts: Facts) -> Words:
    """What the bot made of the message, so that a wrong reading can be put right."""
    placed = facts.position or facts.place or facts.bearing is not None
    return turn.words(
        "reporting.remarks",
        report=report,
        site=sites.describe(turn.work, report) if placed and report.position else None,
        danger=facts.danger,
        stray=turn.reading.stray_coordinates,
    )


def _where(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    if facts.position:
        return facts
    if turn.reading.stray_coordinates or not turn.text:
        return None
    places = whereabouts.narrow(turn.work.reader.read_place(turn.text), report)
    whereabouts.remember(state, places)
    if len(places) == 1:
        # After `atras`, the new answer stands even where the old one was sharper.
        return replace(
            facts,
            place=places[0],
            replace_position=places[0].kind != "municipality"
            or report.municipality != places[0].name,
        )
    # Words that name no known place still answer: a person will read them.
    other = facts.seen_at or facts.danger is not None or phrases.is_courtesy(turn.text)
    return replace(facts, place=None) if places or not other else None


def _which(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    offered = whereabouts.recall(turn.work, state)
    if turn.chosen:
        place = offered[int(turn.chosen)] if turn.chosen.isdecimal() else None
    else:
        place = whereabouts.pick(turn.work, offered, turn.text)
    if place or turn.chosen:
        return replace(facts, place=place, replace_position=True)
    return facts if facts.position or facts.place else None


def _pin(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    on_fire = turn.chosen == "fire" if turn.chosen else whereabouts.marks_the_fire(turn.text)
    if on_fire is None or report.position is None or facts.position:
        return None
    position = Position.of(
        report.position.point, Precision.EXACT if on_fire else Precision.OBSERVER
    )
    return replace(facts, position=position, place=None, replace_position=True)


def _towards(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    bearing, km = turn.reading.bearing, turn.reading.distance_km
    if facts.position or report.position is None or bearing is None or not km:
        return facts if turn.text or facts.position else None
    point = destination(report.position.point, bearing, km)
    position = Position(point, Precision.BEARING, max(0.5, km / 2))
    return replace(facts, position=position, place=None, replace_position=True)


def _bearing(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    degrees = facts.bearing
    if degrees is None and turn.text.isdecimal():
        degrees = turn.work.reader.read_number(turn.text)
    return replace(facts, bearing=degrees) if degrees is not None and degrees <= 360 else None


def _when(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    if turn.chosen:
        return Facts(seen_at=turn.sent_at - timedelta(minutes=int(turn.chosen)))
    seen_at = facts.seen_at or turn.work.reader.read_time(turn.text, turn.sent_at)
    return _quiet(turn, replace(facts, seen_at=seen_at)) if seen_at else None


def _danger(turn: Turn, state: State, report: Report, facts: Facts) -> Facts | None:
    said = turn.work.reader.read_yes_no(turn.text)
    danger = facts.danger or (facts.danger if said is None else said)
    return None if danger is None else _quiet(turn, replace(facts, danger=danger))


def _quiet(turn: Turn, facts: Facts) -> Facts:
    """A bare answer is not worth another message to the duty staff; it stays in the inbox."""
    return replace(facts, said="") if len(turn.text.split()) <= 3 else facts


_READERS: dict[str, Any] = {
    "bearing": _bearing,
    "which": _which,
    "where": _where,
    "municipality": _where,
    "pin": _pin,
    "towards": _towards,
    "when": _when,
    "danger": _danger,
}
