"""Making the rows agree with the records, after anything that may have changed them.

A wait follows from how things stand, and not from the path that led there: no step, correction or
undoing can leave a crew unwatched, or a reminder running for what is over.
"""

from collections.abc import Iterable
from typing import Any

from sqlmodel import select

from actions import _events as events
from actions._danger import doubts, drills, evacuations
from actions._waiting import kinds
from actions._waiting.kinds import Kind
from actions.events import Event
from actions.safety import maydays, roster
from notifier import escalations
from notifier._waits import emergencies, rows
from notifier.outbox.post import Post
from storage import _waits, clockwork, fires
from storage.tables import Crew, Escalation, Incident, Person, Report, Row, Timer
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

REVIEW, DRILL = "review", "drill"


def keep(post: Post, happened: list[Event]) -> None:
    touched: list[Any] = []
    for event in happened:
        if isinstance(event, events.HeardFrom):
            touched += _heard(post, event.person)
        else:
            touched += [each for each in vars(event).values() if isinstance(each, Row)]
    review(post, touched)


def review(post: Post, touched: Iterable[Any]) -> None:
    """Looks again at each of these, or at the whole of its fire."""
    wholes: dict[str, Any] = {}
    for each in touched:
        subject = kinds.subject_of(post.work, each) if isinstance(each, Escalation) else each
        if isinstance(subject, Incident | Report) or hasattr(subject, "incident"):
            whole = rows.fire_of(subject) or subject
            wholes[_waits.key_of(whole)] = whole
    for whole in wholes.values():
        if isinstance(whole, Incident):
            _review_fire(post, whole)
        elif isinstance(whole, Report | Mayday | Doubt):
            _agree(post, [whole], _waits.known_as(post.work.session, whole.code))


def review_all(post: Post, _: int) -> None:
    """After an upgrade: what was already waiting gets its row, and each row its timer."""
    session = post.work.session
    waiting = _waits.still_open(session)
    timed = set(session.exec(select(Timer.subject_id).where(Timer.kind == escalations.TIMER)))
    for wait in waiting:
        subject = kinds.subject_of(post.work, wait)
        wait.person_id = subject.caller_id if isinstance(subject, Mayday) else wait.person_id
        if wait.id not in timed and wait.kind in kinds.EMERGENCIES:
            rows.set_next(post, wait)
        elif wait.id not in timed:
            rows.slow_down(post, wait)
    going_on = (fires.active_incidents(session), fires.pending_reports(session))
    review(post, [*waiting, *going_on[0], *going_on[1], *maydays.still_open(post.work)])


def end_drill(post: Post, incident_id: int) -> None:
    work = post.work
    drill = work.session.get_one(Incident, incident_id)
    if not _is_running(drill):
        return
    if (ends_at := drills.ends_at(work, drill)) > work.now:
        clockwork.set_timer(work.session, DRILL, drill.id, ends_at)
    else:
        drills.end(work, drill)


def _is_running(fire: Incident) -> bool:
    return fire.drill and not (fire.closed and not fire.working)


def _review_fire(post: Post, fire: Incident) -> None:
    work = post.work
    if fire.imported and not fire.working:
        return
    roster.load_crews(work, fire)
    subjects: list[Any] = [fire, *fire.assignments, *fire.open_requests]
    subjects += [each for each in maydays.still_open(work) if each.incident_id == fire.id]
    subjects += [each for each in doubts.still_open(work) if each.incident_id == fire.id]
    subjects += filter(None, [evacuations.standing(work, fire)])
    _agree(post, subjects, _waits.of_fire(work.session, fire.id))
    if _is_running(fire):
        due_at = work.after(post.settings.timers.drill_seconds)
        clockwork.start_timer(work.session, DRILL, fire.id, due_at)


def _agree(post: Post, subjects: list[Any], known: list[Escalation]) -> None:
    standing = {(w.kind, w.subject_id): w for w in known if w.closed_at is None or w.dismissed_at}

    def is_wanted(kind: Kind, subject: Any) -> bool:
        earlier = (standing.get((name, subject.id)) for name in kind.after)
        return not any(earlier) and kind.holds(post.work, subject)

    for kind in kinds.ALL.values():
        for wait in [each for each in standing.values() if each.kind == kind.name]:
            subject = kinds.subject_of(post.work, wait)
            if not is_wanted(kind, subject):
                del standing[kind.name, wait.subject_id]
                _end(post, wait)
            elif (due_at := rows.own_deadline(post, kind, subject)) and due_at != wait.due_at:
                _end(post, wait)
                standing[kind.name, subject.id] = rows.begin(post, kind, subject)
            elif kind is kinds.EVACUATION:
                emergencies.order_out(post, wait, told=wait.asked)
        for subject in subjects if kind.derived else ():
            fresh = isinstance(subject, kind.table) and (kind.name, subject.id) not in standing
            if fresh and is_wanted(kind, subject):
                standing[kind.name, subject.id] = wait = rows.begin(post, kind, subject)
                if kind is kinds.EVACUATION:
                    emergencies.order_out(post, wait, told=[])


def _end(post: Post, wait: Escalation) -> None:
    wait.dismissed_at = None
    if wait.closed_at is None:
        escalations.close(post, wait, None)


def _heard(post: Post, person: Person) -> list[Escalation]:
    """Starts their crew's silence again, and gives the waits that their words may have ended."""
    session = post.work.session
    theirs = _waits.about_person(session, person.id)
    own = session.get(Crew, person.crew_id) if person.crew_id else None
    leaders = _waits.about_person(session, own.leader_id) if own and own.leader_id else []
    for wait in theirs + [each for each in leaders if each not in theirs]:
        if wait.kind != kinds.SILENCE.name:
            continue
        crew = kinds.subject_of(post.work, wait)
        # If they wrote that they have left, that is told as any other step.
        if wait.step and kinds.SILENCE.holds(post.work, crew):
            told = {*wait.asked} & {*kinds.owners(post.work, wait)} - {wait.person_id}
            worried = [session.get_one(Person, each) for each in sorted(told)]
            post.tell(worried, "waits.heard", crew=crew, incident=crew.incident)
            escalations.close(post, wait, None)
            rows.begin(post, kinds.SILENCE, crew)
        else:
            rows.restart(post, wait)
    return [each for each in theirs if each.kind == kinds.RETURN.name]
