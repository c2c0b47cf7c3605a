"""Whether a fire's log is as it was written."""

from dataclasses import dataclass

from sqlmodel import select

from actions.work import Work
from storage import fires
from storage.tables import Incident, LogEntry
from storage.tables.incidents import seal_of


@dataclass(frozen=True)
class Check:
    entries: list[LogEntry]
    broken_at: int | None
    """The first line that does not match its seal; one past the last if the end is missing."""

    @property
    def intact(self) -> bool:
        return self.broken_at is None

    @property
    def lines(self) -> int:
        return len(self.entries)

    @property
    def seal(self) -> str | None:
        return self.entries[-1].seal if self.entries else None


def check(work: Work, incident: Incident) -> Check:
    last = work.session.exec(select(Incident.log_seal).where(Incident.id == incident.id)).one()
    entries = fires.log_of(work.session, incident)
    previous = incident.number
    for number, entry in enumerate(entries, 1):
        previous = seal_of(previous, entry.model_dump())
        if previous != entry.seal:
            return Check(entries, number)
    # Lines may have been added between the two queries, so the last one known need only be there.
    whole = last in {entry.seal for entry in entries}
    return Check(entries, None if whole else len(entries) + 1)
