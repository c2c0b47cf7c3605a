"""Steps that wait for a yes, and waits that a person has put aside."""

from actions import _events as events
from actions._waiting import kinds, steps
from actions.events import Handlers
from actions.people.duty import duty_staff
from notifier import escalations
from notifier._waits import emergencies, rows
from notifier.outbox.post import Notice, Post, everywhere
from storage.tables import MessageKind, Person


def _held(post: Post, event: events.StepHeld) -> None:
    work, step = post.work, event.step
    told = [each for each in kinds.circle(work, kinds.STEP, step) if each != step.author_id]
    said = {"person": step.author, "text": event.text or step.text, "incident": step.incident}
    name = "evacuations.unconfirmed" if step.intent == "evacuar" else "orders.unconfirmed"
    words = work.words("waits.proposal" if step.proposal else name, **said)
    wait = None
    if steps.is_wanted(work, step):
        wait = rows.begin(post, kinds.STEP, step)
        wait.asked = told
        words += work.words("waits.confirm_or_drop", wait=wait, step=step)
    if wait and kinds.STEP.insists(step):
        post.send(emergencies.notice(step, words, told), told, everywhere)
    elif not event.quiet:
        post.send(Notice(MessageKind.NOTICE, words, step.incident, about=step), told)


def _settled(post: Post, event: events.StepSettled) -> None:
    step, actor = event.step, event.actor
    if (wait := escalations.find(post, kinds.STEP.name, step.id)) is None:
        return
    escalations.close(post, wait, actor)
    # A step that was taken is told as any other; one that was not would stay in their minds.
    told = [] if event.taken else [post.work.session.get_one(Person, each) for each in wait.asked]
    others = [each for each in [step.author, *told] if each is not actor and not event.quiet]
    post.tell(others, "waits.settled", event=event, incident=step.incident)


def _dismissed(post: Post, event: events.WaitDismissed) -> None:
    escalations.close(post, event.wait, event.actor)
    # A crew that is still out there is watched again, from now.
    if kinds.ALL[event.wait.kind].derived and event.wait.kind != kinds.SILENCE.name:
        event.wait.dismissed_at = post.work.now


def _drill_ended(post: Post, event: events.DrillEnded) -> None:
    told = [*event.people, *duty_staff(post.work)]
    post.tell(told, "waits.drill_ended", incident=event.incident)


HANDLERS: Handlers[Post] = {
    events.StepHeld: _held,
    events.StepSettled: _settled,
    events.WaitDismissed: _dismissed,
    events.DrillEnded: _drill_ended,
}
