"""A wait's deadline has passed: remind its owners, bring in more people, and slow to hourly."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from sqlmodel import select

from actions._waiting import kinds, listing
from actions._waiting.kinds import Pace
from actions.people.duty import duty_staff
from actions.work import Work
from notifier import escalations
from notifier._waits import emergencies, keeping, rows
from notifier.notices import crews, reports, requests
from notifier.outbox import post as routing
from notifier.outbox.post import Notice, Post
from storage import _waits
from storage.tables import Escalation, MessageKind, Timer

_FIRST_NOTICES: dict[str, Callable[[Work, Any], Notice]] = {
    kinds.REPORT.name: reports.notice,
    kinds.DISPATCH.name: crews.order,
    kinds.REQUEST.name: requests.notice,
    kinds.RECALL.name: crews._recall,
}
_LISTED = 12


def remind(post: Post, wait: Escalation) -> None:
    if not _still_waits(post, wait):
        return
    pace = kinds.ALL[wait.kind].pace
    if pace == Pace.EMERGENCY:
        emergencies.repeat(post, wait)
    elif rows.is_slow(post, wait):
        _round_up(post, wait)
    else:
        (_climb if pace == Pace.LADDER else _watch)(post, wait)
        rows.set_next(post, wait)


def _still_waits(post: Post, wait: Escalation) -> bool:
    kind = kinds.ALL[wait.kind]
    if wait.closed_at is None and not kind.holds(post.work, kinds.subject_of(post.work, wait)):
        escalations.close(post, wait, None)
        keeping.review(post, [wait])
    return wait.closed_at is None


def _climb(post: Post, wait: Escalation) -> None:
    """Takes the next step that has anyone to reach. Past the last, it goes to one more person."""
    work, ladder = post.work, post.settings.escalation.ladder
    wait.asked = kinds.owners(work, wait)
    notice = _notice(post, wait, concerned=False)
    while wait.step < len(ladder):
        wait.step += 1
        if _take(post, wait, ladder[wait.step - 1], notice):
            return
    wait.step += 1
    if wait.kind == kinds.DISPATCH.name and wait.step == len(ladder) + 1:
        crew, staff = kinds.subject_of(work, wait), duty_staff(work)
        post.tell(staff, "orders.no_answer", crew=crew, incident=crew.incident)
        post.send(notice, [each for each in wait.asked if each not in post.others(staff)])
        return
    post.send(notice, wait.asked)
    _take(post, wait, "next_person", notice)


def _take(post: Post, wait: Escalation, step: str, notice: Notice) -> bool:
    if step != "next_person":
        pick = routing.call if step == "call" else routing.other
        return post.send(notice, wait.asked, pick) > 0
    while wait.reserve:
        person, *wait.reserve = wait.reserve
        if person not in wait.asked:
            wait.asked = [*wait.asked, person]
            if post.send(notice, [person]):
                return True
    return False


def _watch(post: Post, wait: Escalation) -> None:
    work, kind = post.work, kinds.ALL[wait.kind]
    wider = kinds.circle(work, kind, kinds.subject_of(work, wait), wait.step)
    wait.asked = list(dict.fromkeys([*kinds.owners(work, wait), *wider]))
    wait.step += 1
    _send(post, wait, wait.asked)


def _round_up(post: Post, first: Escalation) -> None:
    work = post.work
    fallen = select(Timer.subject_id).where(
        Timer.kind == escalations.TIMER, Timer.due_at <= work.now
    )
    due = {first.id, *work.session.exec(fallen)}
    slow = [w for w in _waits.still_open(work.session) if w.id in due and rows.is_slow(post, w)]
    theirs: dict[int, list[Escalation]] = {}
    for wait in listing.by_urgency(each for each in slow if _still_waits(post, each)):
        wait.asked, wait.step = kinds.owners(work, wait), wait.step + 1
        rows.set_next(post, wait)
        for person in wait.asked:
            theirs.setdefault(person, []).append(wait)
    for person, waits in theirs.items():
        if len(waits) == 1:
            _send(post, waits[0], [person])
        else:
            shown = [listing.describe(work, each) for each in waits[:_LISTED]]
            words = work.words("waits.roundup", waiting=shown, count=len(waits))
            post.send(Notice(MessageKind.NOTICE, words, topic="roundup"), [person])


def _send(post: Post, wait: Escalation, recipients: list[int]) -> None:
    """The person whom it is about is asked; the others are told."""
    for concerned in (True, False):
        if group := [each for each in recipients if (each == wait.person_id) == concerned]:
            post.send(_notice(post, wait, concerned=concerned), group)


def _notice(post: Post, wait: Escalation, *, concerned: bool) -> Notice:
    work = post.work
    if wait.kind in _FIRST_NOTICES:
        first = _FIRST_NOTICES[wait.kind](work, kinds.subject_of(work, wait))
        top = work.words("centre.unanswered", since=wait.opened_at)
        return replace(first, words=top + first.words, topic=None, escalation=wait, reminder=True)
    waiting = listing.describe(work, wait)
    return Notice(
        MessageKind.NOTICE,
        work.words("waits.reminder", waiting=waiting, concerned=concerned),
        waiting.incident,
        topic=f"wait:{wait.id}",
        escalation=wait,
        reminder=True,
        about=kinds.subject_of(work, wait),
        insist=[wait.person_id] if concerned and wait.person_id else [],
    )
