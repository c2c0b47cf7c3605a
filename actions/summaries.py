"""The figures of a week, by department."""

from dataclasses import asdict, dataclass
from typing import Any

from actions.fires.views import firefighters
from actions.work import Work
from protocol import totals
from protocol.periods import Period
from protocol.totals import Fire, Totals
from storage import fires


@dataclass(frozen=True)
class Summary:
    period: Period
    departments: dict[str | None, Totals]
    totals: Totals

    def as_json(self) -> dict[str, Any]:
        return {
            "period": self.period.label,
            "from": self.period.first.isoformat(),
            "to": self.period.last.isoformat(),
            "departments": [
                {"department": name, **asdict(each)} for name, each in self.departments.items()
            ],
            "totals": asdict(self.totals),
        }


def summarise(work: Work, period: Period) -> Summary:
    counted = [
        Fire(
            incident.department,
            fought=any(crew.reached for crew in incident.assignments),
            hectares=incident.hectares,
            estimated=incident.final_hectares is None,
            firefighters=firefighters(work, incident),
        )
        for incident in fires.counted_incidents(work.session, *period.bounds(work.centre.zone))
    ]
    institutions = work.centre.institutions
    departments = totals.by_department(counted, work.centre.shipped.region, institutions)
    return Summary(period, departments, totals.total(counted, institutions))
