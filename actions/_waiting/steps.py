"""Steps that were told and not taken: one that lacks its author's yes, or another's proposal."""

from collections.abc import Sequence
from datetime import datetime

from actions._danger import evacuations
from actions._events import StepHeld, StepSettled
from actions.fires._say import require_say
from actions.fires.rights import assignments_of
from actions.people.duty import require_duty
from actions.work import Work
from protocol.lifecycle import BUSY, Milestone, Stage
from protocol.text import words
from storage import _waits
from storage.tables import Escalation, Incident, Person, ResourceRequest
from storage.tables._alarms import HeldStep

KIND = "step"
FACTS = ("people", "hectares", "time", "eta_minutes")
"""The figures of a step that its author can correct."""
MILESTONES = {
    "contenido": Milestone.CONTAINED,
    "controlado": Milestone.CONTROLLED,
    "liquidado": Milestone.EXTINGUISHED,
}
# Where a crew stands once each of its steps is behind it.
_PAST = {
    "acepto": (Stage.ACCEPTED, Stage.EN_ROUTE, Stage.ON_SCENE, Stage.DECLINED, Stage.RECALLED),
    "rechazo": (Stage.EN_ROUTE, Stage.ON_SCENE, Stage.DECLINED, Stage.RECALLED),
    "salida": (Stage.EN_ROUTE, Stage.ON_SCENE),
    "llegada": (Stage.ON_SCENE,),
    "retiro": (Stage.RELEASED, Stage.RETURNED),
    "regreso": (Stage.RETURNED,),
}


def hold(
    work: Work,
    author: Person,
    incident: Incident | None,
    intent: str,
    text: str,
    at: datetime,
    *,
    proposal: bool = False,
) -> HeldStep:
    step = keep(work, author, incident, intent, text, at)
    step.proposal = proposal
    work.emit(StepHeld(step))
    return step


def keep(
    work: Work, author: Person, incident: Incident | None, intent: str, text: str, at: datetime
) -> HeldStep:
    """Nobody knows of it until it is announced."""
    step = HeldStep(author=author, incident=incident, intent=intent, text=text, said_at=at)
    work.session.add(step)
    work.session.flush()
    return step


def announce(work: Work, held: Sequence[HeldStep], text: str) -> None:
    """One notice for all that a message told."""
    for step in held:
        work.emit(StepHeld(step, text, quiet=step is not held[-1]))


def complete(step: HeldStep, text: str) -> None:
    if text not in step.text:
        step.text = f"{step.text}\n{text}"


def mend(step: HeldStep, fact: str, value: float | datetime) -> None:
    step.mended = step.mended | {fact: value.isoformat() if isinstance(value, datetime) else value}


def require_confirmer(work: Work, actor: Person, step: HeldStep) -> None:
    if actor is step.author and not step.proposal:
        return
    if step.incident:
        require_say(work, actor, step.incident)
    else:
        require_duty(work, actor)


def settle(work: Work, actor: Person, step: HeldStep, *, taken: bool, quiet: bool = False) -> None:
    step.settled_at = work.now
    work.emit(StepSettled(step, actor, taken, quiet))


def held_for(work: Work, author: Person, intent: str) -> list[HeldStep]:
    return [step for step in _waiting(work, author) if step.intent == intent]


def own(work: Work, author: Person) -> list[HeldStep]:
    """Those that lack only their author's yes. An order to get out is never one of a heap."""
    found = _waiting(work, author)
    return [step for step in found if not step.proposal and step.intent != "evacuar"]


def told_with(work: Work, step: HeldStep) -> list[HeldStep]:
    """The step, and what its author had told of the same fire before it."""
    theirs = own(work, step.author)
    earlier = [each for each in theirs if each.id < step.id and each.incident is step.incident]
    return [*earlier, step] if step in theirs else [step]


def is_unsettled(work: Work, step: HeldStep) -> bool:
    """False also once the fire has got there by other means."""
    wait = _wait_of(work, step)
    return step.settled_at is None and (wait is None or wait.closed_at is None)


def held_requests(work: Work, incident: Incident) -> list[HeldStep]:
    waits = (w for w in _waits.of_fire(work.session, incident.id) if w.closed_at is None)
    found = (work.session.get_one(HeldStep, w.subject_id) for w in waits if w.kind == KIND)
    return [step for step in found if step.intent == "recursos" and is_wanted(work, step)]


def settled_by_another(work: Work, step: HeldStep) -> bool:
    wait = _wait_of(work, step)
    return wait is not None and wait.answered_by_id not in (None, step.author_id)


def _waiting(work: Work, author: Person) -> list[HeldStep]:
    theirs = (w for w in _waits.about_person(work.session, author.id) if w.kind == KIND)
    found = (work.session.get_one(HeldStep, wait.subject_id) for wait in theirs)
    return [step for step in found if step.settled_at is None]


def _wait_of(work: Work, step: HeldStep) -> Escalation | None:
    return _waits.latest(work.session, KIND, step.incident.number if step.incident else "", step.id)


def is_wanted(work: Work, step: HeldStep) -> bool:
    """False once the fire has got there by other means."""
    fire, intent = step.incident, step.intent
    if fire is None:
        return True
    if intent in _PAST and not step.proposal:
        own = assignments_of(fire, step.author)
        return not (own and all(each.stage in _PAST[intent] for each in own))
    if intent == "reinicio":
        return bool(fire.milestones)
    if intent == "evacuar":
        return not fire.closed and evacuations.standing(work, fire) is None
    if intent == "recursos" and any(_repeats(each, step) for each in fire.requests):
        return False
    if intent in MILESTONES and MILESTONES[intent] in fire.milestones:
        return False
    return not fire.closed or (intent in _PAST and any(a.stage in BUSY for a in fire.assignments))


def _repeats(request: ResourceRequest, step: HeldStep) -> bool:
    """A later request for something else does not stand for this one."""
    asked, told = (
        {w for w in words(each.text) if len(w) > 3 or w.isdecimal()} for each in (request, step)
    )
    return request.asked_at >= step.said_at and asked <= told
