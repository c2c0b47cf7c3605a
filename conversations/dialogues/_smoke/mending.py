"""An informant puts right something that they said, or takes all of it back."""

from dataclasses import replace
from datetime import timedelta

from actions import sites
from actions.fires import rights
from actions.reports import _mending, filing
from actions.reports.filing import Facts
from conversations import whereabouts
from conversations.dialogues._smoke import hearing, questions
from conversations.dialogues._smoke.hearing import ANSWER_WINDOW, Heard, hear
from conversations.turn import NOTHING, Turn
from reading.facts import Correction
from storage.tables import Report, ReportState
from templates import Words

_FACTS = ("bearing", "distance_km", "hectares", "seen_at", "danger")


def correct(turn: Turn) -> Words | None:
    """None unless the message corrects a report of its sender's."""
    report = hearing.own_report(turn, None if turn.person.role else ANSWER_WINDOW)
    if report is None or turn.chosen or not turn.text or hearing.is_settled(report):
        return None
    state = questions.state_of(turn, report)
    if turn.fires and state is None:
        return None
    heard, reader = hear(turn), turn.work.reader
    correction = reader.read_correction(turn.text, turn.sent_at)
    if heard.telling.another or (heard.telling.over and correction is None):
        return None
    asked = bool(state and state.get("mending"))
    if correction is None and asked and not heard.polite:
        correction = reader.read_correction(f"{turn.text} *", turn.sent_at)
    if correction and correction.kind == "place":
        report = _the_one_at(turn, correction.wrong) or report
        return _mend_place(turn, report, heard, correction, asked)
    facts = _mended(turn, report, heard, correction) if correction else None
    if facts is None and (heard.telling.mending or asked):
        facts = _restated(heard, report, sure=asked or heard.telling.mistaken)
    # Once a fire is open, a member's figures are about the fire.
    if turn.person.role and report.incident and not (facts and facts.bearing is not None):
        return None
    if facts and (facts.place or facts.position):
        return move(turn, report, hear(turn))
    if facts:
        return mend(turn, report, replace(facts, said=heard.facts.said))
    if asked or not (heard.telling.mistaken or heard.telling.denies_place) or turn.person.role:
        return None
    turn.report = report
    filing.take(turn.work, report, Facts(said=heard.facts.said))
    state = questions.reopen(turn, report)
    state["mending"] = True
    return questions.move_on(turn, state, report)


def withdraw(turn: Turn, *, sure: bool = False) -> Words | None:
    """None unless its sender says that the smoke they reported is out, or was nothing."""
    work, person = turn.work, turn.person
    report = hearing.own_report(turn, None if person.role else ANSWER_WINDOW)
    if report is None or turn.chosen or turn.fires or rights.at_desk(work, person):
        return None
    if report.incident and rights.leads(work, person):
        return None
    heard = hear(turn)
    if not (sure or heard.telling.over) or (
        heard.places and hearing.is_elsewhere(turn, heard, report)
    ):
        return None
    turn.report, turn.missed = report, report.withdrawn or hearing.is_settled(report)
    if state := questions.state_of(turn, report):
        turn.close(state)
    if hearing.is_settled(report):
        return turn.words("reporting.already_over", report=report)
    _mending.take_back(work, report, heard.facts.said)
    turn.spent = True
    return turn.words("reporting.withdrawn", report=report)


def move(turn: Turn, report: Report, heard: Heard) -> Words:
    """Puts the report where these words do, in place of where it was."""
    facts = heard.facts
    if len(heard.places) < 2:
        return mend(turn, report, facts)
    turn.report = report
    _mending.unsettle(turn.work, report, facts.said)
    state = questions.reopen(turn, report)
    state |= {"mends": True, "mending": False, "asking": "which"}
    whereabouts.remember(state, heard.places)
    return NOTHING


def mend(turn: Turn, report: Report, facts: Facts) -> Words:
    """Replaces these facts, and says what changed."""
    work, turn.report, turn.spent = turn.work, report, True
    was, site = {name: getattr(report, name) for name in _FACTS}, sites.describe(work, report)
    filing.take(work, report, replace(facts, corrects=True))
    now, placed = sites.describe(work, report), facts.place or facts.position or facts.village
    changes = [
        (name, was[name], getattr(report, name))
        for name in _FACTS
        if getattr(facts, name) is not None and was[name] != getattr(report, name)
    ]
    words = turn.words(
        "reporting.mended",
        report=report,
        changes=changes,
        sites=(site, now) if placed and site != now else None,
    )
    words += questions.remarks(turn, report, Facts(danger=facts.danger))
    if report.incident and rights.at_desk(work, turn.person) and site != now:
        words += turn.words("alerts.offer_move", report=report)
    state = questions.state_of(turn, report)
    if state is None:
        return words
    state["mending"] = False
    if placed:
        state.pop("other", None)
        state.pop("places", None)
    return words + questions.move_on(turn, state, report)


def _mend_place(
    turn: Turn, report: Report, heard: Heard, correction: Correction, asked: bool
) -> Words | None:
    right = hear(turn, correction.text, asked=True, pin=turn.incoming.pin)
    if not right.locates:
        return None
    plain = correction.wrong or heard.telling.mistaken or asked
    if not (report.position or report.village) and not plain:
        return None
    if not plain and not hearing.is_elsewhere(turn, right, report) and not report.village:
        return None  # It only says more of the same place.
    return move(turn, report, replace(right, facts=replace(right.facts, said=heard.facts.said)))


def _the_one_at(turn: Turn, wrong: str | None) -> Report | None:
    """Of several reports, the one whose place is being denied."""
    towns = {
        p.municipality.code for p in turn.work.reader.read_place(wrong or "") if p.municipality
    }
    theirs = _mending.reports_by(turn.work, turn.person, turn.work.now - ANSWER_WINDOW)
    live = (each for each in theirs if each.state != ReportState.DISCARDED)
    return next((each for each in live if each.municipality_code in towns), None)


def _mended(turn: Turn, report: Report, heard: Heard, correction: Correction) -> Facts | None:
    reader, right = turn.work.reader, hear(turn, correction.text).facts
    kind, figure = correction.kind or _last_figure(turn, report, correction), correction.new
    if right.distance_km is not None or right.bearing is not None:
        return Facts(bearing=right.bearing, distance_km=right.distance_km)
    if kind in ("time", "minutes"):
        moment = reader.read_time(correction.text, turn.sent_at)
        minutes = None if moment else reader.read_minutes(correction.text)
        moment = moment or (turn.sent_at - timedelta(minutes=minutes) if minutes else None)
        return Facts(seen_at=moment) if moment else None
    if kind == "area":
        unit = next(filter(None, map(reader.read_area_unit, reversed(report.said))), 1)
        if figure is None and report.hectares:
            figure = round(report.hectares / unit, 2)
        unit = reader.read_area_unit(correction.text) or unit
        return Facts(hectares=round(figure * unit, 4)) if figure else None
    if kind == "bearing" and figure is not None and figure <= 360 and report.tower:
        return Facts(bearing=figure % 360)
    return Facts(distance_km=figure) if kind == "distance" and figure else None


def _last_figure(turn: Turn, report: Report, correction: Correction) -> str | None:
    """What a bare figure stands for: the fact that had the wrong one, else the last one told."""
    if correction.text.split()[-1].isalpha() and len(correction.text.split()) > 1:
        return None
    if correction.old is not None and correction.old == report.distance_km:
        return "distance"
    # No tower sees as many kilometres as most bearings have degrees.
    sight = 2 * turn.work.centre.settings.smoke.tower_range_km
    if report.bearing is not None and (correction.old or (correction.new or 0) > sight):
        return "bearing"
    for said in reversed(report.said):
        told = hear(turn, said).facts
        if told.bearing is not None or (report.bearing is not None and said.isdecimal()):
            return "bearing"
        if told.distance_km is not None:
            return "distance"
        if told.hectares is not None:
            return "area"
    return None


def _restated(heard: Heard, report: Report, *, sure: bool) -> Facts | None:
    """The facts of a sentence that comes with an apology, such as "perdón, sí hay casas cerca"."""
    facts = heard.facts
    danger = heard.telling.threatened if facts.danger is None else facts.danger
    if not sure:
        return (
            Facts(danger=danger)
            if report.danger not in (None, danger) and danger is not None
            else None
        )
    facts = replace(facts, said="", danger=danger)
    return facts if facts != Facts() else None
