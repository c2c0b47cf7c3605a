"""When someone answers, or can no longer be written to."""

from actions import events
from actions.people.duty import duty_staff
from notifier import escalations
from notifier.outbox.post import Post
from protocol.roles import Role
from storage import people
from storage.tables import Assignment, Person, ResourceRequest


def _acknowledged(post: Post, event: events.Acknowledged) -> None:
    session, escalation, person = post.work.session, event.escalation, event.person
    if escalation.closed_at:
        return
    escalations.close(post, escalation, person)
    if escalation.kind == escalations.REQUEST:
        request = session.get_one(ResourceRequest, escalation.subject_id)
        asker = session.get_one(Person, request.asked_by_id)
        post.tell([asker], "orders.request_seen", person=person, incident=request.incident)
    elif escalation.kind == escalations.DISPATCH:
        crew = session.get_one(Assignment, escalation.subject_id)
        staff = [each for each in duty_staff(post.work) if each is not person]
        post.tell(staff, "orders.dispatch_seen", person=person, crew=crew, incident=crew.incident)


def _tell_gerentes(post: Post, name: str, person: Person) -> None:
    gerentes = people.members(post.work.session, [Role.GERENTE])
    post.tell([each for each in gerentes if each is not person], name, person=person)


HANDLERS: events.Handlers[Post] = {
    events.Acknowledged: _acknowledged,
    events.MemberOptedOut: lambda post, e: _tell_gerentes(post, "centre.opted_out", e.person),
    events.ChatBlocked: lambda post, e: _tell_gerentes(post, "centre.blocked", e.person),
}
