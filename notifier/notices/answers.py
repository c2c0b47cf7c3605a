"""When someone answers, or can no longer be written to."""

from sqlmodel import select

from actions import events
from actions._waiting import kinds
from actions.people.duty import duty_staff
from notifier import escalations
from notifier._waits import rows
from notifier.outbox.post import Post
from protocol.lifecycle import Stage
from protocol.roles import Role
from storage import outbox, people
from storage.tables import Assignment, Message, Person, ResourceRequest


def _acknowledged(post: Post, event: events.Acknowledged) -> None:
    session, escalation, person = post.work.session, event.escalation, event.person
    if escalation.closed_at:
        return
    if kinds.ALL[escalation.kind].pace == kinds.Pace.WATCH:
        # Seeing it does not make it so. A crew's own "ok" does not even slow its reminders.
        its = select(Message.id).where(Message.escalation_id == escalation.id)
        outbox.acknowledge(session, person.id, its)
        if person.id != escalation.person_id:
            rows.slow_down(post, escalation)
        return
    escalations.close(post, escalation, person)
    if escalation.kind == escalations.REQUEST:
        request = session.get_one(ResourceRequest, escalation.subject_id)
        asker = session.get_one(Person, request.asked_by_id)
        post.tell([asker], "orders.request_seen", person=person, incident=request.incident)
    elif escalation.kind in (escalations.DISPATCH, kinds.RECALL.name):
        crew = session.get_one(Assignment, escalation.subject_id)
        staff = [each for each in duty_staff(post.work) if each is not person]
        name = "orders.dispatch_seen" if crew.stage == Stage.DISPATCHED else "waits.recall_seen"
        post.tell(staff, name, person=person, crew=crew, incident=crew.incident)


def _tell_gerentes(post: Post, name: str, person: Person) -> None:
    gerentes = people.members(post.work.session, [Role.GERENTE])
    post.tell([each for each in gerentes if each is not person], name, person=person)


HANDLERS: events.Handlers[Post] = {
    events.Acknowledged: _acknowledged,
    events.MemberOptedOut: lambda post, e: _tell_gerentes(post, "centre.opted_out", e.person),
    events.ChatBlocked: lambda post, e: _tell_gerentes(post, "centre.blocked", e.person),
}
