"""The SCI 214: people's notes and the automatic log, in the order that things happened."""

from dataclasses import dataclass
from datetime import datetime

from actions.safety import plans, roster
from actions.safety.roster import Resource
from actions.work import Work
from storage import fires
from storage.tables import Incident
from storage.tables.safety import Plan


@dataclass(frozen=True)
class Activity:
    at: datetime
    told_at: datetime
    text: str
    author: str
    note: bool
    """Someone's own words."""


@dataclass(frozen=True)
class Sheet:
    incident: Incident
    periods: list[Plan]
    resources: list[Resource]
    activities: list[Activity]


def sheet(work: Work, incident: Incident) -> Sheet:
    activities = [
        Activity(
            entry.happened_at or entry.told_at,
            entry.told_at,
            work.say("log.what", entry=entry),
            work.say("log.author", entry=entry),
            entry.kind == "note",
        )
        for entry in fires.log_of(work.session, incident)
    ]
    periods = [plan for plan in plans.of(work, incident) if plan.approved_at]
    activities.sort(key=lambda each: each.at)
    return Sheet(incident, periods, roster.resources(work, incident), activities)
