"""Climbing the ladder when nobody answers: another channel, the next person, a call."""

from collections.abc import Callable
from dataclasses import replace

from actions.people.duty import duty_staff
from actions.work import Work
from notifier import escalations
from notifier.notices import crews, reports, requests
from notifier.outbox import post as routing
from notifier.outbox.post import Notice, Post
from storage import clockwork
from storage.tables import Assignment, Escalation, Report, ResourceRequest

_NOTICES: dict[str, Callable[[Work, int], Notice]] = {
    escalations.REPORT: lambda w, row: reports.notice(w, w.session.get_one(Report, row)),
    escalations.DISPATCH: lambda w, row: crews.order(w, w.session.get_one(Assignment, row)),
    escalations.REQUEST: lambda w, row: requests.notice(w, w.session.get_one(ResourceRequest, row)),
}


def climb(post: Post, escalation_id: int) -> None:
    """Takes the next step that has anyone to reach."""
    work, ladder = post.work, post.settings.escalation.ladder
    escalation = work.session.get_one(Escalation, escalation_id)
    if escalation.closed_at:
        return
    first = _NOTICES[escalation.kind](work, escalation.subject_id)
    top = work.words("centre.unanswered", since=escalation.opened_at)
    notice = replace(
        first, words=top + first.words, topic=None, escalation=escalation, reminder=True
    )
    while escalation.step < len(ladder):
        step = ladder[escalation.step]
        escalation.step += 1
        if _take(post, escalation, step, notice):
            due_at = work.after(post.settings.timers.acknowledge_seconds)
            clockwork.set_timer(work.session, escalations.TIMER, escalation.id, due_at)
            return
    if escalation.kind == escalations.DISPATCH:
        assignment = work.session.get_one(Assignment, escalation.subject_id)
        post.tell(
            duty_staff(work), "orders.no_answer", crew=assignment, incident=assignment.incident
        )


def _take(post: Post, escalation: Escalation, step: str, notice: Notice) -> bool:
    if step != "next_person":
        pick = routing.call if step == "call" else routing.other
        return post.send(notice, escalation.asked, pick) > 0
    while escalation.reserve:
        person, *escalation.reserve = escalation.reserve
        escalation.asked = [*escalation.asked, person]
        if post.send(notice, [person]):
            return True
    return False
