"""Queries on reports, incidents and crews."""

from datetime import datetime

from sqlmodel import Session, col, func, select

from protocol.lifecycle import BUSY, CLOSED, Status
from storage.tables import Assignment, Crew, Incident, LogEntry, Person, Report, ReportState

_ACTIVE = [status for status in Status if status not in CLOSED]


def report_by_code(session: Session, code: str) -> Report | None:
    serial = int(code[1:])
    if serial >= 2**31:
        return None
    return session.exec(select(Report).where(Report.serial == serial)).first()


def pending_reports(session: Session) -> list[Report]:
    query = select(Report).where(Report.state == ReportState.PENDING)
    return list(session.exec(query.order_by(col(Report.id))))


def latest_report(session: Session, informant: Person) -> Report | None:
    query = select(Report).where(Report.informant_id == informant.id)
    return session.exec(query.order_by(col(Report.id).desc()).limit(1)).first()


def followers(session: Session, report: Report) -> list[Report]:
    """The later reports of the same smoke."""
    query = select(Report).where(Report.same_as_id == report.id)
    return list(session.exec(query.order_by(col(Report.id))))


def reports_of(session: Session, incident: Incident) -> list[Report]:
    query = select(Report).where(Report.incident_id == incident.id)
    return list(session.exec(query.order_by(col(Report.id))))


def next_report_serial(session: Session) -> int:
    return (session.exec(select(func.max(Report.serial))).one() or 0) + 1


def next_incident_serial(session: Session, year: int) -> int:
    query = select(func.max(Incident.serial)).where(Incident.year == year)
    return (session.exec(query).one() or 0) + 1


def incident_by_number(session: Session, year: int, serial: int) -> Incident | None:
    if serial >= 2**31:
        return None
    query = select(Incident).where(Incident.year == year, Incident.serial == serial)
    return session.exec(query).first()


def active_incidents(session: Session) -> list[Incident]:
    query = select(Incident).where(col(Incident.status).in_(_ACTIVE))
    return sorted(session.exec(query), key=lambda incident: incident.id)


def crews_led_by(session: Session, leader: Person) -> list[Crew]:
    query = select(Crew).where(Crew.leader_id == leader.id)
    return list(session.exec(query.order_by(col(Crew.id))))


def all_crews(session: Session) -> list[Crew]:
    return list(session.exec(select(Crew).order_by(col(Crew.id))))


def busy_assignments(session: Session) -> list[Assignment]:
    return list(session.exec(select(Assignment).where(col(Assignment.stage).in_(sorted(BUSY)))))


def current_assignment(session: Session, crew: Crew) -> Assignment | None:
    busy = col(Assignment.stage).in_(sorted(BUSY))
    return session.exec(select(Assignment).where(Assignment.crew_id == crew.id, busy)).first()


def fires_of(session: Session, person: Person) -> list[Incident]:
    """The fires that a person is on: their crew is there or on its way, or they command."""
    with_crew = (
        select(Incident)
        .join(Assignment)
        .join(Crew)
        .where(Crew.leader_id == person.id, col(Assignment.stage).in_(sorted(BUSY)))
    )
    found = {incident.id: incident for incident in session.exec(with_crew)}
    found |= {i.id: i for i in active_incidents(session) if person.id in i.commanders}
    return [found[key] for key in sorted(found)]


def recent_fires_of(session: Session, person: Person, since: datetime) -> list[Incident]:
    """Those that a person has worked lately, for what is told after leaving."""
    crewed = select(Assignment.incident_id).join(Crew).where(Crew.leader_id == person.id)
    theirs = col(Incident.id).in_(crewed) | (col(Incident.commander_id) == person.id)
    query = select(Incident).where(theirs, Incident.updated_at >= since)
    return list(session.exec(query.order_by(col(Incident.id))))


def log_of(session: Session, incident: Incident) -> list[LogEntry]:
    query = select(LogEntry).where(LogEntry.incident_id == incident.id)
    return list(session.exec(query.order_by(col(LogEntry.id))))
