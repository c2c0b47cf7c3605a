"""Queries on the inbox."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import bindparam
from sqlmodel import Session, col, func, select

from storage.tables import Inbound, InboundState

# What runs for every message is built once: building a statement costs more than running it.
_FIND = select(Inbound).where(
    Inbound.channel == bindparam("channel"), Inbound.key == bindparam("key")
)
_WAITING = (
    select(Inbound)
    .where(col(Inbound.due_at).is_not(None), col(Inbound.due_at) <= bindparam("now"))
    .order_by(col(Inbound.priority), col(Inbound.id))
    .limit(bindparam("limit"))
)
_THEIRS, _LATELY = Inbound.sender == bindparam("sender"), Inbound.received_at >= bindparam("since")
_TRAFFIC = select(
    select(func.count()).where(_LATELY).scalar_subquery(),
    select(func.count()).where(_THEIRS, _LATELY).scalar_subquery(),
    select(func.coalesce(func.max(Inbound.priority), 0))
    .where(_THEIRS, col(Inbound.due_at).is_not(None), Inbound.tries == 0)
    .scalar_subquery(),
)


class Traffic(NamedTuple):
    in_all: int
    from_sender: int
    last_place: int
    """The furthest back in the queue that the sender has a new message waiting."""


def find(session: Session, channel: str, key: str) -> Inbound | None:
    return session.exec(_FIND, params={"channel": channel, "key": key}).first()


def waiting(session: Session, now: datetime, limit: int) -> list[Inbound]:
    """Those to handle next, in order."""
    return list(session.exec(_WAITING, params={"now": now, "limit": limit}))


def traffic(session: Session, sender: str, since: datetime) -> Traffic:
    return Traffic(*session.exec(_TRAFFIC, params={"sender": sender, "since": since}).one())


def unplaced_from(session: Session, person_id: int, since: datetime) -> list[Inbound]:
    query = select(Inbound).where(
        Inbound.person_id == person_id,
        Inbound.state == InboundState.UNPLACED,
        Inbound.received_at >= since,
    )
    return list(session.exec(query.order_by(col(Inbound.id))))


def needing_a_person(session: Session, since: datetime, limit: int) -> list[Inbound]:
    """Those that the bot could not place or could not handle, newest first."""
    query = select(Inbound).where(
        col(Inbound.state).in_([InboundState.UNPLACED, InboundState.FAILED]),
        Inbound.received_at >= since,
    )
    return list(session.exec(query.order_by(col(Inbound.id).desc()).limit(limit)))
