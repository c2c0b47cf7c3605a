"""A Mayday goes out on every channel, and again until someone in charge answers."""

from dataclasses import replace

from actions import _events, events
from actions._danger import rescues
from actions._waiting import kinds
from actions.fires import audiences
from actions.safety import maydays
from notifier import escalations
from notifier._waits import emergencies, keeping
from notifier.outbox.post import Notice, Post, everywhere
from storage import clockwork
from storage.tables import MessageKind
from storage.tables.safety import Mayday

TIMER = "mayday"
_MOVED = "mayday_moved"


def _raised(post: Post, event: events.MaydayRaised) -> None:
    work, mayday = post.work, event.mayday
    asked = emergencies.sound(post, kinds.MAYDAY, mayday).asked
    rest = [each for each in post.others(maydays.audience(work, mayday)) if each not in asked]
    alert = emergencies.alert(work, mayday, rest, again=False, answers=False)
    fire = mayday.incident
    if fire and mayday.person_id in fire.commanders:
        leaders = [each.id for each in audiences.people_on(work, fire) if each.id in rest]
        words = alert.words + work.words("rescues.take_command", incident=fire)
        post.send(replace(alert, words=words), leaders, everywhere)
        rest = [each for each in rest if each not in leaders]
    post.send(alert, rest, everywhere)
    if mayday.declared_for and mayday.person_id:
        words = work.words("maydays.declared_for_you", call=maydays.describe(work, mayday))
        victim = [mayday.person_id]
        post.send(emergencies.notice(mayday, words, victim), victim, everywhere)


def repeat(post: Post, mayday_id: int) -> None:
    """For the timer of a Mayday from before an upgrade. Its wait now holds the reminders."""
    if wait := escalations.find(post, escalations.MAYDAY, mayday_id):
        emergencies.repeat(post, wait)
    keeping.review(post, [post.work.session.get_one(Mayday, mayday_id)])


def _detailed(post: Post, event: events.MaydayDetailed) -> None:
    work, mayday = post.work, event.mayday
    if event.author.muted:
        return
    shown = maydays.describe(work, mayday)
    people = post.others(rescues.followers(work, mayday))
    words = work.words("maydays.detail", call=shown, event=event)
    post.send(emergencies.notice(mayday, words, people), people, everywhere)


def _moved(post: Post, event: _events.MaydayMoved) -> None:
    """Small steps add up for a minute, so that a walker's phone does not flood the rescuers."""
    if event.far:
        _tell_position(post, event.mayday.id)
    else:
        due_at = post.work.after(post.settings.timers.mayday_repeat_seconds)
        clockwork.start_timer(post.work.session, _MOVED, event.mayday.id, due_at)


def _tell_position(post: Post, mayday_id: int) -> None:
    work = post.work
    clockwork.stop_timer(work.session, _MOVED, mayday_id)
    shown = maydays.describe(work, mayday := work.session.get_one(Mayday, mayday_id))
    if mayday.closed_at is None and not shown.caller.muted:
        people = [each.id for each in rescues.followers(work, mayday)]
        moved = emergencies.notice(mayday, work.words("rescues.moved", call=shown), people)
        post.send(replace(moved, topic=f"position:{mayday.id}"), people)


def _seen(post: Post, event: events.MaydaySeen) -> None:
    work, mayday = post.work, event.mayday
    escalations.stop(post, escalations.MAYDAY, mayday.id, event.person)
    shown = maydays.describe(work, mayday)
    callers = post.others([shown.caller, shown.person])
    words = work.words("maydays.answered", call=shown, person=event.person)
    post.send(emergencies.notice(mayday, words, callers), callers)
    staff = post.others(p for p in maydays.answerers(work, mayday) if p is not event.person)
    words = work.words("maydays.taken", call=shown, person=event.person, incident=mayday.incident)
    post.send(Notice(MessageKind.NOTICE, words, mayday.incident, about=mayday), staff)


def _rescue_named(post: Post, event: _events.RescueNamed) -> None:
    work, mayday = post.work, event.mayday
    shown = maydays.describe(work, mayday)
    people = post.others([*rescues.followers(work, mayday), shown.person])
    words = work.words("rescues.named", call=shown, actor=event.actor)
    post.send(emergencies.notice(mayday, words, people), people, everywhere)


def _closed(post: Post, event: events.MaydayClosed) -> None:
    work, mayday = post.work, event.mayday
    escalations.stop(post, escalations.MAYDAY, mayday.id)
    shown = maydays.describe(work, mayday)
    told = [*maydays.audience(work, mayday), shown.caller, shown.person]
    people = post.others(each for each in told if each and not each.muted)
    words = work.words("maydays.ended", call=shown, reason=event.reason)
    post.send(emergencies.notice(mayday, words, people), people, everywhere)


HANDLERS: events.Handlers[Post] = {
    events.MaydayRaised: _raised,
    events.MaydayDetailed: _detailed,
    _events.MaydayMoved: _moved,
    events.MaydaySeen: _seen,
    _events.RescueNamed: _rescue_named,
    events.MaydayClosed: _closed,
}
