"""The figures of a day, a week or a month, by department."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date, datetime, time
from typing import Any

import shapely
from sqlalchemy import select as select_columns
from sqlmodel import col, func, select

from actions.resources import crews
from actions.work import Work
from protocol import totals
from protocol.geometry import Point
from protocol.lifecycle import Status, incident_number
from protocol.periods import Period, Span
from protocol.position import Precision
from protocol.totals import Fire, Median, Tally, Totals
from storage import fires
from storage.tables import Assignment, Incident
from templates import Words

# What a WhatsApp template leaves for the text, beside its own words and the PDF's link.
ROOM = 700
_BREVITIES = 5
_GUARDED = ("protegida", "cuenca")
_HECTARES = func.coalesce(Incident.final_hectares, Incident.estimated_hectares)


@dataclass(frozen=True)
class ActiveFire:
    number: str
    municipality: str | None
    status: str
    hectares: float | None
    people: int


@dataclass(frozen=True)
class Situation:
    """How things stand now, for the daily report."""

    active: list[ActiveFire]
    crews_working: int
    crews_available: int
    crews_unavailable: int


@dataclass(frozen=True)
class Summary:
    period: Period
    unfinished: bool
    departments: dict[str | None, Totals]
    totals: Totals
    previous: dict[str | None, Tally]
    season: dict[str | None, Tally]
    season_from: date
    causes: dict[str, int]
    unknown_cause: int
    cover: dict[str, int]
    zones: dict[str, int] | None
    """Fires in each protected area or watershed; None if none has been imported."""
    in_zones: int | None
    to_arrival: Median
    to_control: Median
    missing_rifs: list[str]
    """Of the season so far."""
    situation: Situation | None
    fires: list[Fire]

    @property
    def previous_total(self) -> Tally:
        return sum(self.previous.values(), Tally())

    @property
    def season_total(self) -> Tally:
        return sum(self.season.values(), Tally())

    @property
    def unplaced(self) -> int:
        return sum(fire.point is None for fire in self.fires)

    def as_json(self) -> dict[str, Any]:
        def compared(figures: Totals, previous: Tally, season: Tally) -> dict[str, Any]:
            change = figures.reported - previous.reported
            others = {"previous": asdict(previous), "season": asdict(season)}
            return asdict(figures) | {"change": change} | others

        return {
            "period": self.period.label,
            "from": self.period.first.isoformat(),
            "to": self.period.last.isoformat(),
            "unfinished": self.unfinished,
            "departments": [
                {"department": name}
                | compared(each, self.previous.get(name, Tally()), self.season.get(name, Tally()))
                for name, each in self.departments.items()
            ],
            "totals": compared(self.totals, self.previous_total, self.season_total),
            "season_from": self.season_from.isoformat(),
            "causes": self.causes,
            "unknown_cause": self.unknown_cause,
            "cover": self.cover,
            "zones": self.zones,
            "in_zones": self.in_zones,
            "unplaced": self.unplaced,
            "median_to_arrival": asdict(self.to_arrival),
            "median_to_control": asdict(self.to_control),
            "missing_rifs": self.missing_rifs,
            "situation": self.situation and asdict(self.situation),
        }


def summarise(work: Work, period: Period) -> Summary:
    zone, institutions = work.centre.zone, work.centre.institutions
    start, end = period.bounds(zone)
    counted = _fires(work, start, end)
    season_from = _season_start(work, period.last)
    since = datetime.combine(season_from, time.min, zone)
    zones, in_zones = _zones(work, counted)
    current = period.span is Span.DAY and (work.today - period.first).days in (0, 1)
    return Summary(
        period=period,
        unfinished=work.now < end,
        departments=totals.by_department(counted, work.centre.shipped.region, institutions),
        totals=totals.total(counted, institutions),
        previous=_tallies(work, *period.previous.bounds(zone)),
        season=_tallies(work, since, end),
        season_from=season_from,
        causes=totals.causes(counted),
        unknown_cause=sum(not fire.causes for fire in counted),
        cover=totals.cover(counted),
        zones=zones,
        in_zones=in_zones,
        to_arrival=totals.median_delay((fire.reported_at, fire.arrived_at) for fire in counted),
        to_control=totals.median_delay((fire.reported_at, fire.controlled_at) for fire in counted),
        missing_rifs=_missing_rifs(work, min(since, start), end),
        situation=_situation(work) if current else None,
        fires=counted,
    )


def text(work: Work, summary: Summary) -> Words:
    """The fullest wording that fits one message. The PDF has the rest."""
    for brevity in range(_BREVITIES):
        words = work.words("summaries.summary", summary=summary, brevity=brevity)
        # In a template each line break takes three characters.
        if len(words.text.encode("utf-16-le")) // 2 + 2 * words.text.count("\n") <= ROOM:
            return words
    return replace(words, text=words.text[: ROOM - 100].rpartition(" ")[0] + "…")


def count(work: Work, period: Period) -> int:
    counted = _counted(*period.bounds(work.centre.zone))
    return work.session.exec(select(func.count()).select_from(Incident).where(*counted)).one()


def _counted(start: datetime, end: datetime) -> tuple[Any, ...]:
    within = Incident.reported_at >= start, Incident.reported_at < end
    return *within, ~col(Incident.drill), Incident.status != Status.FALSE_ALARM


def _fires(work: Work, start: datetime, end: datetime) -> list[Fire]:
    """From bare columns: loading whole incidents would take ten times as long."""
    connection, counted = work.session.connection(), _counted(start, end)
    nobody = work.centre.wording.table("labels.words")["no_institution"]
    names = ("incident_id", "institution", "people", "arrived_at")
    query = select_columns(*(getattr(Assignment, name) for name in names)).join(Incident)
    query = query.where(*counted, col(Assignment.reached))
    query = query.order_by(col(Incident.reported_at), col(Assignment.id))
    people: dict[int, Counter[str]] = {}
    arrivals: dict[int, datetime] = {}
    for key, institution, count, arrived_at in connection.execute(query):
        crew = people.setdefault(key, Counter())
        if count:
            crew[institution or nobody] += count
        if arrived_at:
            arrivals[key] = min(arrived_at, arrivals.get(key, arrived_at))
    columns = (
        *("id", "department", "final_hectares", "reported_at", "controlled_at", "rif"),
        *("latitude", "longitude", "precision"),
    )
    query = select_columns(_HECTARES.label("hectares"), *(getattr(Incident, c) for c in columns))
    rows = connection.execute(query.where(*counted).order_by("reported_at", "id"))
    return [
        Fire(
            row.department,
            fought=row.id in people,
            hectares=row.hectares,
            estimated=row.final_hectares is None,
            firefighters=people.get(row.id, {}),
            reported_at=row.reported_at,
            arrived_at=arrivals.get(row.id),
            controlled_at=row.controlled_at,
            point=None
            if row.precision in (None, Precision.MUNICIPALITY)
            else Point(row.latitude, row.longitude),
            vegetation=row.rif.get("6") or (),
            causes=row.rif.get("19") or (),
        )
        for row in rows
    ]


def _tallies(work: Work, start: datetime, end: datetime) -> dict[str | None, Tally]:
    query = select(Incident.department, func.count(), func.count(_HECTARES), func.sum(_HECTARES))
    rows = work.session.exec(query.where(*_counted(start, end)).group_by(col(Incident.department)))
    return {name: Tally.of(reported, measured, area) for name, reported, measured, area in rows}


def _season_start(work: Work, day: date) -> date:
    """The last time that a season began."""
    month, first = map(int, work.centre.settings.season.start.replace("02-29", "03-01").split("-"))
    return date(day.year - ((day.month, day.day) < (month, first)), month, first)


def _zones(work: Work, counted: Sequence[Fire]) -> tuple[dict[str, int] | None, int | None]:
    areas = [area for area in work.map.areas if area.kind in _GUARDED]
    if not areas:
        return None, None
    spots = [shapely.Point(f.point.longitude, f.point.latitude) for f in counted if f.point]
    if not spots:
        return {}, 0
    inside, holders = shapely.STRtree([a.outline for a in areas]).query(spots, "intersects")
    return dict(Counter(areas[each].name for each in holders).most_common()), len(set(inside))


def _missing_rifs(work: Work, start: datetime, end: datetime) -> list[str]:
    query = select(Incident.year, Incident.serial).where(
        *_counted(start, end),
        ~col(Incident.imported),
        # Not `status = …`, for which SQLite would leave the index of dates and read every year.
        col(Incident.status).not_in([each for each in Status if each != Status.EXTINGUISHED]),
        col(Incident.rif_submitted_at).is_(None),
    )
    return [incident_number(*row) for row in sorted(work.session.exec(query))]


def _situation(work: Work) -> Situation:
    active = [incident for incident in fires.active_incidents(work.session) if not incident.drill]
    board = crews.board(work)
    idle = [standing.crew for standing in board if standing.busy is None]
    available = sum(crew.available for crew in idle)
    return Situation(
        [
            ActiveFire(
                incident.number,
                incident.municipality,
                incident.status,
                incident.hectares,
                sum(crew.people or 0 for crew in incident.working),
            )
            for incident in active
        ],
        crews_working=len(board) - len(idle),
        crews_available=available,
        crews_unavailable=len(idle) - available,
    )
