"""The broadcast: every change to a fire, in one full form that can be forwarded alone."""

from actions import events
from actions.events import Event
from actions.fires import audiences, views
from actions.people.duty import duty_staff
from actions.resources import levels, priority
from notifier.outbox.post import Notice, Post
from protocol.roles import Role
from storage import clockwork, people
from storage.tables import Incident, MessageKind

# When one message makes several changes, the first of these is the news.
_HEADLINES = (
    "false_alarm", "retracted", "rekindled", "extinguished", "controlled", "contained", "danger",
    "command", "unified", "requested", "arrived", "departed", "withdrew", "dispatched",
)  # fmt: skip
_LINES = ("place", "size", "responders", "needs", "status")
_SHORTAGE = "shortage"


def announce(post: Post, happened: list[Event]) -> None:
    opened = {e.incident.id: e.incident for e in happened if isinstance(e, events.IncidentOpened)}
    changes: dict[int, list[events.IncidentChanged]] = {}
    for event in happened:
        if isinstance(event, events.IncidentChanged) and event.incident.id not in opened:
            changes.setdefault(event.incident.id, []).append(event)
    for incident in opened.values():
        _broadcast(post, incident, "opened", correction=False)
    for group in changes.values():
        corrections = [each for each in group if each.correction]
        news = min(corrections or group, key=_weight)
        _broadcast(post, news.incident, news.change, correction=bool(corrections))
    if opened or changes:
        _warn_of_shortage(post)


def _weight(event: events.IncidentChanged) -> int:
    return _HEADLINES.index(event.change) if event.change in _HEADLINES else len(_HEADLINES)


def _broadcast(post: Post, incident: Incident, change: str, *, correction: bool) -> None:
    work = post.work
    card = views.card(work, incident)
    headline = work.say("broadcasts.headline", change=change, correction=correction)
    words = work.words("broadcasts.broadcast", card=card, headline=headline)
    lines = [work.say(f"broadcasts.{line}", card=card) for line in _LINES]
    notice = Notice(
        MessageKind.BROADCAST,
        words,
        incident,
        # A correction must be seen as one, so no later status takes its place.
        topic=None if correction else f"incident:{incident.id}",
        short=work.say("broadcasts.short", card=card, headline=headline),
        variables=(incident.number, headline, *lines, work.say("whatsapp.written", at=work.now)),
    )
    # An Enlace gets even their own news, to forward it. The gerente has just had a reply.
    actor = work.answering
    spared = {actor.id} if actor and actor.role == Role.GERENTE else set()
    if change == "opened":
        staff = [person.id for person in duty_staff(work)]
        offer = work.words("orders.offer", offer=levels.offer(work, incident))
        others = [each for each in staff if not actor or each != actor.id]
        post.send(Notice(MessageKind.DISPATCH, words + offer, incident), others)
        spared |= set(others)
    post.send(notice, [each for each in audiences.followers(work, incident) if each not in spared])


def _warn_of_shortage(post: Post) -> None:
    """Once for each set of fires that the free crews cannot cover."""
    work = post.work
    ranking = priority.ranking(work)
    fires = sorted(each.incident.number for each in ranking.fires) if ranking.short else []
    before = (clockwork.mark(work.session, _SHORTAGE) or "").split()
    if fires != before:
        clockwork.set_mark(work.session, _SHORTAGE, " ".join(fires))
    if set(fires) - set(before):
        coordinators = people.members(work.session, [Role.COORDINADOR])
        post.tell(coordinators, "broadcasts.shortage", ranking=ranking)
