"""What is drawn on the map."""

from dataclasses import dataclass

from sqlmodel import col, select

from actions.reports.towers import all_towers
from actions.resources.crews import Standing
from bot.console import chart
from bot.console.visit import Visit
from protocol.geometry import Point, destination
from protocol.lifecycle import Stage
from storage.tables import Hotspot, Incident, Report, ReportState, Sited, Tower

_HOTSPOT_SECONDS = 86400
_BEARING_SECONDS = 6 * 3600
_MOST = 300


@dataclass(frozen=True)
class Layers:
    box: str
    ground: chart.Ground | None
    fires: list[Incident]
    reports: list[Report]
    crews: list[Standing]
    towers: list[Tower]
    bearings: list[tuple[Report, Point]]
    hotspots: list[Hotspot]

    plane = chart.plane()

    def xy(self, point: Point) -> tuple[float, float]:
        return chart.xy(point)


def of(
    visit: Visit,
    fires: list[Incident],
    reports: list[Report],
    crews: list[Standing],
    focus: Sited | None = None,
) -> Layers:
    work = visit.work
    ground, position = chart.ground(work.map), focus.position if focus else None
    sighted = select(Report).where(
        Report.told_at > work.after(-_BEARING_SECONDS), col(Report.bearing).is_not(None)
    )
    reach = work.centre.settings.smoke.tower_range_km
    hotspots = select(Hotspot).where(Hotspot.seen_at > work.after(-_HOTSPOT_SECONDS))
    return Layers(
        box=chart.around(position.point, 15) if position else ground.box,
        ground=None if visit.refresh else ground,
        fires=[each for each in fires if each.position],
        reports=[each for each in reports if each.position],
        # A crew at a fire is listed with the fire; its base would be the wrong place to look.
        crews=[
            each
            for each in crews
            if each.crew.point and not (each.busy and each.busy.stage == Stage.ON_SCENE)
        ],
        towers=all_towers(work),
        bearings=[
            (report, destination(report.tower.point, report.bearing, reach))
            for report in work.session.exec(sighted.limit(_MOST))
            if report.tower and report.bearing is not None and _matters(report)
        ],
        hotspots=list(
            work.session.exec(hotspots.order_by(col(Hotspot.seen_at).desc()).limit(_MOST))
        ),
    )


def _matters(report: Report) -> bool:
    return not report.incident.closed if report.incident else report.state == ReportState.PENDING
