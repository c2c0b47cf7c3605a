"""Steps that were told and not taken: one that lacks its author's yes, or another's proposal."""

from datetime import datetime

from actions._danger import evacuations
from actions._events import StepHeld, StepSettled
from actions.fires._say import require_say
from actions.fires.rights import assignments_of
from actions.people.duty import require_duty
from actions.work import Work
from protocol.lifecycle import BUSY, Milestone, Stage
from storage import _waits
from storage.tables import Incident, Person
from storage.tables._alarms import HeldStep

KIND = "step"
MILESTONES = {
    "contenido": Milestone.CONTAINED,
    "controlado": Milestone.CONTROLLED,
    "liquidado": Milestone.EXTINGUISHED,
}
# Where a crew stands once each of its steps is behind it.
_PAST = {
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
    step = HeldStep(
        author=author, incident=incident, intent=intent, text=text, said_at=at, proposal=proposal
    )
    work.session.add(step)
    work.session.flush()
    work.emit(StepHeld(step))
    return step


def require_confirmer(work: Work, actor: Person, step: HeldStep) -> None:
    if actor is step.author and not step.proposal:
        return
    if step.incident:
        require_say(work, actor, step.incident)
    else:
        require_duty(work, actor)


def settle(work: Work, actor: Person, step: HeldStep, *, taken: bool) -> None:
    work.emit(StepSettled(step, actor, taken))


def held_for(work: Work, author: Person, intent: str) -> list[HeldStep]:
    theirs = (w for w in _waits.about_person(work.session, author.id) if w.kind == KIND)
    found = (work.session.get_one(HeldStep, wait.subject_id) for wait in theirs)
    return [step for step in found if step.intent == intent]


def held_requests(work: Work, incident: Incident) -> list[HeldStep]:
    waits = (w for w in _waits.of_fire(work.session, incident.id) if w.closed_at is None)
    found = (work.session.get_one(HeldStep, w.subject_id) for w in waits if w.kind == KIND)
    return [step for step in found if step.intent == "recursos" and is_wanted(work, step)]


def settled_by_another(work: Work, step: HeldStep) -> bool:
    wait = _waits.latest(work.session, KIND, step.incident.number if step.incident else "", step.id)
    return wait is not None and wait.answered_by_id not in (None, step.author_id)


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
    if intent == "recursos" and any(each.asked_at >= step.said_at for each in fire.requests):
        return False
    if intent in MILESTONES and MILESTONES[intent] in fire.milestones:
        return False
    return not fire.closed or (intent in _PAST and any(a.stage in BUSY for a in fire.assignments))
