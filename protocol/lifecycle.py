"""The life of an incident and of each crew sent to it.

Status is derived from the facts known, not from the order in which they were told, so a late
message can never move it backwards.
"""

from collections.abc import Collection, Iterable
from datetime import datetime, timedelta
from enum import StrEnum


class Status(StrEnum):
    VALIDATED = "validado"
    EN_ROUTE = "en_ruta"
    FIGHTING = "en_combate"
    UNATTENDED = "sin_personal"
    CONTAINED = "contenido"
    CONTROLLED = "controlado"
    EXTINGUISHED = "liquidado"
    FALSE_ALARM = "falsa_alarma"


CLOSED = frozenset({Status.EXTINGUISHED, Status.FALSE_ALARM})


class Milestone(StrEnum):
    CONTAINED = "contained"
    CONTROLLED = "controlled"
    EXTINGUISHED = "extinguished"


class Stage(StrEnum):
    """Where a crew stands with one incident."""

    DISPATCHED = "dispatched"
    ACCEPTED = "accepted"
    EN_ROUTE = "en_route"
    ON_SCENE = "on_scene"
    RELEASED = "released"
    RETURNED = "returned"
    DECLINED = "declined"
    RECALLED = "recalled"


COMING = frozenset({Stage.DISPATCHED, Stage.ACCEPTED, Stage.EN_ROUTE})
BUSY = COMING | {Stage.ON_SCENE}


def status_of(milestones: Collection[str], stages: Collection[str], reached: bool) -> Status:
    """`reached` says whether any crew has ever been at the fire."""
    for milestone in reversed(Milestone):
        if milestone in milestones:
            return Status[milestone.name]
    if Stage.ON_SCENE in stages:
        return Status.FIGHTING
    if Stage.EN_ROUTE in stages:
        return Status.EN_ROUTE
    return Status.UNATTENDED if reached else Status.VALIDATED


def incident_number(year: int, serial: int) -> str:
    return f"{year}-{serial:04d}"


# People state times to the minute and Telegram stamps them to the second.
TOLERANCE = timedelta(minutes=1)


class ImpossibleTimeError(ValueError):
    def __init__(self, moment: datetime, limit: datetime) -> None:
        super().__init__(f"{moment} cannot be, given {limit}")
        self.moment, self.limit = moment, limit


def fit_time(
    moment: datetime,
    *,
    stated: bool,
    after: Iterable[datetime | None],
    before: Iterable[datetime | None] = (),
) -> datetime | None:
    """When a step happened, given the steps that must come before and after it.

    An unstated moment is only when the message was sent. If later steps precede it, the message
    was late and the step's time is unknown.
    """
    earliest = max(filter(None, after), default=moment)
    latest = min(filter(None, before), default=moment)
    if moment < earliest:
        if earliest - moment <= TOLERANCE:
            return earliest
        if stated:
            raise ImpossibleTimeError(moment, earliest)
    elif moment > latest:
        if moment - latest <= TOLERANCE:
            return latest
        if stated:
            raise ImpossibleTimeError(moment, latest)
        return None
    return moment
