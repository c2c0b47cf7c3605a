"""The service's own troubles. Each was worked around, and the desk still has to know of it.

They are `Fault` rows on a channel of their own. `since` is when the desk was last told.
"""

import logging

from sqlmodel import Session, select

from actions.people.duty import duty_staff
from actions.work import Work
from notifier.outbox.post import Notice, Post
from storage.tables import Fault, MessageKind

SYSTEM = "system"
WORDING = "wording"
REASONS = (WORDING, "dialogue", "timer", "notice")
_DAY = 86400
# A faulty message is still faulty on the days when nobody needs it.
_WORDING_STANDS_SECONDS = 7 * _DAY

log = logging.getLogger(__name__)


def note(post: Post, reason: str, subject: str) -> None:
    """Tells the duty staff, at most once a day. It never raises: its caller is already coping."""
    try:
        with post.work.attempt():
            _note(post, reason, subject)
    except Exception as error:
        # A database error's text would carry the values of its statement.
        log.error("A trouble (%s) could not be noted: %s", reason, type(error).__name__)


def clear(post: Post, reason: str, subject: str) -> None:
    if fault := _find(post.work.session, reason, subject):
        post.work.session.delete(fault)


def flush(post: Post) -> None:
    """Notes the reworded messages that have failed since the last call."""
    for name in post.work.centre.wording._take_slips():
        note(post, WORDING, name)


def standing(work: Work) -> list[Fault]:
    """Those that are not known to be over, the latest first."""
    found = [fault for fault in _all(work.session) if _stands(work, fault)]
    return sorted(found, key=lambda fault: fault.last_at, reverse=True)


def subject_of(fault: Fault) -> str:
    return fault.subject.removeprefix(f"{fault.reason}:")


def _note(post: Post, reason: str, subject: str) -> None:
    work = post.work
    for each in _all(work.session):
        if not _stands(work, each):
            work.session.delete(each)
    work.session.flush()
    fault = _find(work.session, reason, subject)
    if fault and fault.since > work.after(-_DAY):
        fault.last_at = work.now
        return
    fault = fault or Fault(
        channel=SYSTEM,
        subject=_key(reason, subject),
        reason=reason,
        since=work.now,
        last_at=work.now,
    )
    fault.since = fault.last_at = work.now
    if reason == WORDING:
        fault.error_code = work.centre.wording._edition(subject)
    work.session.add(fault)
    words = work.words("troubles.told", reason=reason, subject=subject)
    post.send(Notice(MessageKind.NOTICE, words), [person.id for person in duty_staff(work)])


def _stands(work: Work, fault: Fault) -> bool:
    if fault.reason != WORDING:
        return fault.last_at > work.after(-_DAY)
    unchanged = fault.error_code == work.centre.wording._edition(subject_of(fault))
    return unchanged and fault.last_at > work.after(-_WORDING_STANDS_SECONDS)


def _key(reason: str, subject: str) -> str:
    # A channel's subjects are unique, and a timer and a notice may have one name.
    return f"{reason}:{subject}"


def _find(session: Session, reason: str, subject: str) -> Fault | None:
    query = select(Fault).where(Fault.channel == SYSTEM, Fault.subject == _key(reason, subject))
    return session.exec(query).first()


def _all(session: Session) -> list[Fault]:
    return list(session.exec(select(Fault).where(Fault.channel == SYSTEM)))
