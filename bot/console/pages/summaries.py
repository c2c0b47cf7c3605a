"""A week's or a month's figures, and the season week by week."""

from dataclasses import dataclass
from datetime import date

from fastapi import Response
from sqlmodel import col, func, select

from actions.summaries import summarise
from actions.work import Work
from bot.console.html import page
from bot.console.routes import Routes
from bot.console.visit import ProblemError, Visit
from protocol.lifecycle import Status
from protocol.periods import Period, Span
from storage.tables import Incident

routes = Routes()


@dataclass(frozen=True)
class Week:
    period: Period
    fires: int
    hectares: float


@routes.page("/resumen")
def summary(visit: Visit) -> Response:
    work, period = visit.work, _period(visit)
    return page(
        visit,
        "summary",
        summary=summarise(work, period),
        month=Period.holding(Span.MONTH, period.first),
        week=Period.holding(Span.WEEK, period.first),
        weeks=_season(work, period.last.year),
    )


def _period(visit: Visit) -> Period:
    text = visit.text("periodo") or "current"
    span = Span.MONTH if text.replace("-", "").isdigit() else Span.WEEK
    try:
        period = Period.parse(span, text, visit.work.today)
    except ValueError:
        period = None
    if period is None or not 1990 <= period.first.year <= 2200:
        raise ProblemError("unreadable", field="periodo", text=text)
    return period


def _season(work: Work, year: int) -> list[Week]:
    """Counted as the summaries count, but in the database: a year may hold thousands."""
    area = func.coalesce(col(Incident.final_hectares), col(Incident.estimated_hectares))
    counted = select(func.count(), func.sum(area)).where(
        ~col(Incident.drill), Incident.status != Status.FALSE_ALARM
    )
    weeks, period = [], Period.holding(Span.WEEK, date(year, 1, 1))
    while period.first <= min(date(year, 12, 31), work.today):
        start, end = period.bounds(work.centre.zone)
        within = counted.where(Incident.reported_at >= start, Incident.reported_at < end)
        fires, hectares = work.session.exec(within).one()
        weeks.append(Week(period, fires, hectares or 0))
        period = period.next
    return weeks
