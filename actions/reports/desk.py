"""Reports that the duty staff enter themselves, and messages that the bot could not place."""

from dataclasses import replace
from datetime import datetime

from actions._danger import _answers
from actions.people.duty import require_duty
from actions.reports import attachments, filing
from actions.work import Work
from protocol.geometry import Point
from protocol.position import Position, Precision
from storage.tables import Inbound, InboundState, Person, Report

SOURCES = ("phone", "911", "radio")


def enter(work: Work, actor: Person, source: str, told_at: datetime, facts: filing.Facts) -> Report:
    """It has no informant: a caller has not agreed to be written to."""
    require_duty(work, actor)
    reading = work.reader.read(facts.said, told_at)
    if reading.alarm or reading.people_at_risk or reading.homes_at_risk:
        facts = replace(facts, danger=True)
    report = filing.file_report(work, None, source, told_at, facts)
    _answers.heed_call(work, actor, report, facts.said, told_at)
    return report


def dismiss(work: Work, actor: Person, inbound: Inbound) -> None:
    require_duty(work, actor)
    inbound.state, inbound.due_at, inbound.in_digest = InboundState.HANDLED, None, False


def adopt(work: Work, actor: Person, inbound: Inbound) -> Report:
    """Takes a message for a notice of smoke, with its pin and its files."""
    dismiss(work, actor, inbound)
    content = inbound.content
    text, pin = content.get("text", ""), content.get("pin")
    reading = work.reader.read(text, inbound.received_at)
    position = Position.of(reading.point, Precision.EXACT) if reading.point else None
    if pin:
        position = Position.of(Point(pin["latitude"], pin["longitude"]), Precision.PIN)
    place = reading.places[0] if len(reading.places) == 1 and not position else None
    facts = filing.Facts(text, position, place, village=work.reader.read_whereabouts(text).written)
    report = filing.file_report(work, inbound.person, inbound.channel, inbound.received_at, facts)
    for file in content.get("files", ()):
        attachments.attach(
            work,
            inbound.person or actor,
            report,
            channel=inbound.channel,
            reference=file["reference"],
            kind=file["kind"],
            media_type=file["media_type"],
        )
    return report
