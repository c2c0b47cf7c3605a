"""A lookout's bearing, and where it crosses those of other towers."""

from datetime import timedelta

from sqlmodel import col, select

from actions import sites
from actions.events import BearingWanted, ReportUpdated
from actions.reports import grouping
from actions.work import Work
from protocol import bearings
from protocol.bearings import Fix, Sighting
from protocol.position import Position, Precision, could_be_same
from reading.names import mentioned
from storage.tables import Person, Report, ReportState, Tower


def all_towers(work: Work) -> list[Tower]:
    return list(work.session.exec(select(Tower).order_by(col(Tower.id))))


def towers_of(work: Work, person: Person | None, text: str) -> list[Tower]:
    """The tower that a member names, else those they keep."""
    if person is None or person.role is None:
        return []
    towers = all_towers(work)
    own = [tower for tower in towers if tower.lookout_id == person.id]
    # A lookout may mention another tower as a landmark, so their own comes first.
    named = mentioned(text, [(tower, tower.name) for tower in own or towers])
    return named[0] if named else own


def has_sighted(work: Work, tower: Tower, report: Report) -> bool:
    """Whether a tower has given a bearing at about the time of a report."""
    window = timedelta(minutes=work.centre.settings.smoke.bearing_minutes)
    query = select(Report.id).where(
        Report.tower_id == tower.id, Report.told_at >= report.told_at - window
    )
    return work.session.exec(query.where(col(Report.bearing).is_not(None))).first() is not None


def sight(work: Work, report: Report, magnetic: float | None) -> None:
    """Places a report by its bearing: crossed with other towers' if possible, else by distance."""
    if magnetic is not None:
        report.bearing = (magnetic + work.centre.settings.smoke.magnetic_declination) % 360
    if report.tower is None and len(found := towers_of(work, report.informant, report.text)) == 1:
        report.tower = found[0]
    if (own := _sighting(report)) is None:
        return
    crossing, fix = _cross(work, report, own)
    if fix is None:
        if along := bearings.along(own):
            _place(work, report, along, Precision.BEARING)
        if magnetic is not None:
            work.emit(BearingWanted(report))
        return
    for other in sorted([*crossing, report], key=lambda each: each.id):
        if _place(work, other, fix, Precision.CROSSING) and other is not report:
            grouping.regroup(work, other)
            work.emit(ReportUpdated(other))


def unsight(work: Work, report: Report) -> None:
    """A wrong bearing placed its own report, and any that it was crossed with."""
    wrong = report.position
    if wrong is None or wrong.precision not in (Precision.BEARING, Precision.CROSSING):
        return
    query = select(Report).where(
        Report.precision == Precision.CROSSING,
        Report.latitude == report.latitude,
        Report.longitude == report.longitude,
        Report.id != report.id,
    )
    for other in work.session.exec(query).all():
        sites.clear(other)
        if (theirs := _sighting(other)) and (along := bearings.along(theirs)):
            _place(work, other, along, Precision.BEARING)
        grouping.regroup(work, other)
        work.emit(ReportUpdated(other))
    sites.clear(report)


def _cross(work: Work, report: Report, own: Sighting) -> tuple[list[Report], Fix | None]:
    window = timedelta(minutes=work.centre.settings.smoke.bearing_minutes)
    query = select(Report).where(
        Report.told_at >= report.told_at - window,
        Report.told_at <= report.told_at + window,
        Report.state != ReportState.DISCARDED,
        Report.tower_id != (report.tower.id if report.tower else None),
    )
    crossing: list[Report] = []
    sightings, fix = [own], None
    for other in work.session.exec(query.order_by(col(Report.id).desc())):
        theirs = _sighting(other)
        if theirs is None or any(other.tower_id == each.tower_id for each in crossing):
            continue
        better = bearings.cross([*sightings, theirs])
        # A bearing already crossed elsewhere belongs to another smoke.
        if better and not _settled_elsewhere(work, other, better):
            crossing.append(other)
            sightings.append(theirs)
            fix = better
    return crossing, fix


def _settled_elsewhere(work: Work, report: Report, fix: Fix) -> bool:
    known = report.position
    if known is None or known.precision not in (Precision.CROSSING, Precision.EXACT):
        return False
    here = Position(fix.point, Precision.CROSSING, fix.radius_km)
    return not could_be_same(known, here, work.centre.settings.smoke.same_km)


def _sighting(report: Report) -> Sighting | None:
    if report.tower is None or report.bearing is None:
        return None
    return Sighting(report.tower.point, report.bearing, report.distance_km)


def _place(work: Work, report: Report, fix: Fix, precision: Precision) -> bool:
    position = Position(fix.point, precision, fix.radius_km)
    if report.precision in (Precision.BEARING, Precision.CROSSING) or position.improves_on(
        report.position
    ):
        sites.put(work, report, position)
        return True
    return False
