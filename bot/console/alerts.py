"""What every page shows at its top."""

from dataclasses import dataclass

from sqlmodel import func, select

from actions.work import Work
from storage.tables import Fault, Report, ReportState


@dataclass(frozen=True)
class Alerts:
    faults: list[Fault]
    pending: int


def of(work: Work) -> Alerts:
    pending = select(func.count()).where(Report.state == ReportState.PENDING)
    return Alerts(list(work.session.exec(select(Fault))), work.session.exec(pending).one())
