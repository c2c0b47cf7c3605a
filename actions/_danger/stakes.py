"""The emergencies that stand on a fire: shown wherever it is looked at, and before it is closed."""

from dataclasses import dataclass, replace

from sqlmodel import col, select

from actions._danger import evacuations
from actions.safety import maydays, roster
from actions.safety.maydays import Call
from actions.work import RefusalError, Work
from storage.tables import Incident, Person
from storage.tables._alarms import Doubt, Evacuation
from storage.tables.safety import Mayday
from templates import Words


@dataclass(frozen=True)
class Stakes:
    incident: Incident
    calls: list[Call]
    doubts: list[Doubt]
    evacuation: Evacuation | None
    silent: list[Person]


class AtStakeError(RefusalError):
    """What was asked can be done, once its author has seen who may still be in danger."""


def of(work: Work, incident: Incident) -> Stakes:
    calls = [maydays.describe(work, m) for m in maydays.still_open(work) if m.incident is incident]
    unanswered = select(Doubt).where(
        Doubt.incident_id == incident.id,
        col(Doubt.seen_by).is_(None),
        col(Doubt.closed_at).is_(None),
    )
    doubts = list(work.session.exec(unanswered.order_by(col(Doubt.id))))
    evacuation = evacuations.standing(work, incident)
    silent = evacuations.silent(work, evacuation) if evacuation else []
    return Stakes(
        incident, calls, doubts, evacuation if silent or not incident.closed else None, silent
    )


def banner(work: Work, incident: Incident, newcomer: Person | None = None) -> Words:
    """Blank when all is well. A `newcomer` who owes an evacuation gets the order itself instead."""
    stakes = of(work, incident)
    if newcomer in stakes.silent:
        stakes = replace(stakes, evacuation=None)
    return work.words("stakes.banner", stakes=stakes)


def require_calm(work: Work, incident: Incident, *, voiding: bool = False) -> None:
    """Just after a Mayday, "falsa alarma" is more likely about it than about the fire."""
    stakes, board = of(work, incident), roster.board(work, incident)
    inside = [each.name for each in board.present if each.inside_since]
    inside += [tag.name for tag in board.tags]
    lately = voiding and _alarmed_lately(work, incident)
    if stakes.calls or stakes.doubts or stakes.silent or inside or lately:
        raise AtStakeError("stakes.warning", stakes=stakes, inside=inside, voiding=voiding)


def _alarmed_lately(work: Work, incident: Incident) -> bool:
    since = work.after(-work.centre.timers.dialogue_seconds)
    mayday = select(Mayday.id).where(
        Mayday.incident_id == incident.id, col(Mayday.closed_at) > since
    )
    doubt = select(Doubt.id).where(Doubt.incident_id == incident.id, Doubt.raised_at > since)
    return bool(work.session.exec(mayday).first() or work.session.exec(doubt).first())
