"""Trouble with an account or a template. It is told once, and blamed on no contact."""

import logging

from sqlmodel import Session, col, exists, select

from actions.people.duty import duty_staff
from notifier._troubles import SYSTEM
from notifier.outbox.post import Notice, Post, best
from notifier.outbox.routes import Route
from storage.tables import Delivery, Fault, MessageKind

ACCOUNT = "account"
# What waited longer than this for its channel to recover would now only mislead.
_PARKED_SECONDS = 12 * 3600
_RETOLD_SECONDS = 7 * 86400
_ANY_TROUBLE = select(
    exists().where(col(Fault.channel) != SYSTEM)
    | exists().where(col(Delivery.parked_at).is_not(None))
)

log = logging.getLogger(__name__)


def note(post: Post, channel: str, subject: str, reason: str, code: str | None) -> None:
    work = post.work
    query = select(Fault).where(Fault.channel == channel, Fault.subject == subject)
    fault = work.session.exec(query).first()
    if fault and fault.last_at > work.after(-_RETOLD_SECONDS):
        fault.last_at = work.now
        return
    fault = fault or Fault(
        channel=channel, subject=subject, reason=reason, since=work.now, last_at=work.now
    )
    fault.error_code, fault.last_at = code, work.now
    work.session.add(fault)
    log.error("%s: %s (%s, code %s)", channel, reason, subject, code)

    def elsewhere(found: list[Route]) -> list[Route]:
        return best([route for route in found if route.channel != channel]) or best(found)

    notice = Notice(MessageKind.NOTICE, work.words("centre.fault", fault=fault))
    post.send(notice, [person.id for person in duty_staff(work)], elsewhere)


def clear(post: Post, channel: str, template: str | None) -> None:
    """The channel works: its faults end, and what they stopped gets another try."""
    session = post.work.session
    if not session.exec(_ANY_TROUBLE).one():
        return
    mended = col(Fault.subject).in_([ACCOUNT, template or ACCOUNT])
    for fault in session.exec(select(Fault).where(Fault.channel == channel, mended)):
        session.delete(fault)
    unpark(post, channel)


def parked(session: Session, channel: str, *, account: bool = True) -> list[Delivery]:
    """`account` includes those that the account's own fault stopped."""
    query = select(Delivery).where(
        col(Delivery.parked_at).is_not(None), Delivery.channel == channel
    )
    query = query if account else query.where(Delivery.reason != ACCOUNT)
    return list(session.exec(query))


def unpark(post: Post, channel: str, *, account: bool = True) -> None:
    for delivery in parked(post.work.session, channel, account=account):
        delivery.parked_at = None
        if delivery.message.created_at > post.work.after(-_PARKED_SECONDS):
            post.again(delivery).cut_off = delivery.cut_off
