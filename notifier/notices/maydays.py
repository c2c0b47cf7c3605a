"""A Mayday goes out on every channel, and again until someone in charge answers."""

from dataclasses import replace

from actions import events
from actions.safety import maydays
from actions.work import Work
from notifier import escalations
from notifier.outbox.post import Notice, Post, call, everywhere
from storage import clockwork
from storage.tables import Escalation, MessageKind
from storage.tables.safety import Mayday
from templates import Words

TIMER = "mayday"
# One that is answered and then forgotten would hold back its fire's routine messages for ever.
_STILL_OPEN_SECONDS = 3600


def _emergency(mayday: Mayday, words: Words, people: list[int]) -> Notice:
    return Notice(MessageKind.EMERGENCY, words, mayday.incident, insist=people)


def _alert(work: Work, mayday: Mayday, people: list[int], *, answers: bool, again: bool) -> Notice:
    shown = maydays.describe(work, mayday)
    words = work.words("maydays.alert", call=shown, answers=answers, again=again)
    return replace(_emergency(mayday, words, people), short=work.say("maydays.short", call=shown))


def _raised(post: Post, event: events.MaydayRaised) -> None:
    work, mayday = post.work, event.mayday
    asked = [person.id for person in maydays.answerers(work, mayday)]
    escalation = Escalation(
        kind=escalations.MAYDAY,
        subject_id=mayday.id,
        subject=mayday.incident.number if mayday.incident else mayday.code,
        incident_id=mayday.incident_id,
        asked=asked,
        opened_at=work.now,
    )
    work.session.add(escalation)
    work.session.flush()
    alert = _alert(work, mayday, asked, answers=True, again=False)
    post.send(replace(alert, escalation=escalation), asked, everywhere)
    rest = [each for each in post.others(maydays.audience(work, mayday)) if each not in asked]
    post.send(_alert(work, mayday, rest, answers=False, again=False), rest, everywhere)
    if mayday.declared_for and mayday.person_id:
        words = work.words("maydays.declared_for_you", call=maydays.describe(work, mayday))
        post.send(_emergency(mayday, words, [mayday.person_id]), [mayday.person_id], everywhere)
    _wait(post, mayday, post.settings.timers.mayday_repeat_seconds)


def repeat(post: Post, mayday_id: int) -> None:
    work = post.work
    mayday = work.session.get_one(Mayday, mayday_id)
    if mayday.closed_at:
        return
    # The command or the shift may have changed hands since the last time.
    people = maydays.answerers(work, mayday)
    escalation = escalations.find(post, escalations.MAYDAY, mayday.id)
    if escalation is None:
        closers = [each for each in people if maydays.may_close(each, mayday)]
        shown = maydays.describe(work, mayday)
        post.tell(closers, "maydays.still_open", call=shown, incident=mayday.incident)
        _wait(post, mayday, _STILL_OPEN_SECONDS)
        return
    escalation.asked = asked = [person.id for person in people]
    escalation.step += 1
    alert = _alert(work, mayday, asked, answers=True, again=True)
    alert = replace(alert, escalation=escalation, reminder=True, topic=f"mayday:{mayday.id}")
    post.send(alert, asked, everywhere)
    post.send(alert, asked, call)
    _wait(post, mayday, post.settings.timers.mayday_repeat_seconds)


def _detailed(post: Post, event: events.MaydayDetailed) -> None:
    work, mayday = post.work, event.mayday
    people = post.others(maydays.audience(work, mayday))
    words = work.words("maydays.detail", call=maydays.describe(work, mayday), event=event)
    post.send(_emergency(mayday, words, people), people, everywhere)


def _seen(post: Post, event: events.MaydaySeen) -> None:
    work, mayday = post.work, event.mayday
    escalations.stop(post, escalations.MAYDAY, mayday.id, event.person)
    _wait(post, mayday, _STILL_OPEN_SECONDS)
    shown = maydays.describe(work, mayday)
    callers = post.others([shown.caller, shown.person])
    words = work.words("maydays.answered", call=shown, person=event.person)
    post.send(_emergency(mayday, words, callers), callers)
    staff = [each for each in maydays.answerers(work, mayday) if each is not event.person]
    post.tell(staff, "maydays.taken", call=shown, person=event.person, incident=mayday.incident)


def _closed(post: Post, event: events.MaydayClosed) -> None:
    work, mayday = post.work, event.mayday
    escalations.stop(post, escalations.MAYDAY, mayday.id)
    clockwork.stop_timer(work.session, TIMER, mayday.id)
    shown = maydays.describe(work, mayday)
    people = post.others([*maydays.audience(work, mayday), shown.person])
    words = work.words("maydays.ended", call=shown, reason=event.reason)
    post.send(_emergency(mayday, words, people), people, everywhere)


def _wait(post: Post, mayday: Mayday, seconds: float) -> None:
    clockwork.set_timer(post.work.session, TIMER, mayday.id, post.work.after(seconds))


HANDLERS: events.Handlers[Post] = {
    events.MaydayRaised: _raised,
    events.MaydayDetailed: _detailed,
    events.MaydaySeen: _seen,
    events.MaydayClosed: _closed,
}
