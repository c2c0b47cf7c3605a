"""Queries on the inbox."""

from datetime import datetime

from sqlmodel import Session, col, func, select

from storage.tables import Inbound, InboundState


def find(session: Session, channel: str, key: str) -> Inbound | None:
    query = select(Inbound).where(Inbound.channel == channel, Inbound.key == key)
    return session.exec(query).first()


def waiting(session: Session, now: datetime, limit: int) -> list[int]:
    """The ids of those to handle next, in order."""
    query = select(Inbound.id).where(col(Inbound.due_at).is_not(None), col(Inbound.due_at) <= now)
    return list(session.exec(query.order_by(col(Inbound.priority), col(Inbound.id)).limit(limit)))


def count_since(session: Session, since: datetime, sender: str | None = None) -> int:
    query = select(func.count()).where(Inbound.received_at >= since)
    return session.exec(query if sender is None else query.where(Inbound.sender == sender)).one()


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


def last_place(session: Session, sender: str) -> int:
    """The furthest back in the queue that a sender has a new message waiting."""
    query = select(func.max(Inbound.priority)).where(
        Inbound.sender == sender, col(Inbound.due_at).is_not(None), Inbound.tries == 0
    )
    return session.exec(query).one() or 0
