"""The SCI 202: one plan for each operational period, of a fire or (with no fire) of the centre."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlmodel import col, select

from actions.events import PlanApproved, PlanProposed
from actions.fires import log, views
from actions.fires.rights import at_desk, require_command, require_open, speaking_for
from actions.people.duty import is_on_duty, require_gerente, require_member
from actions.safety import roster
from actions.work import RefusalError, Work
from protocol.command_forms import PERIOD_HOURS, PLAN, PLAN_ESSENTIALS
from protocol.roles import Role
from storage import fires, outbox
from storage.tables import Delivery, Incident, Message, Person
from storage.tables.safety import Plan


@dataclass(frozen=True)
class Sheet:
    plan: Plan
    situation: list[str]
    """A paragraph for each fire: as approved, or for a draft as things stand."""
    parts: list[tuple[str, str, str | None]]
    """The key, title and text of each part, in the form's order."""


def sheet(work: Work, plan: Plan) -> Sheet:
    titles = work.centre.wording.table("planning.titles")
    parts = [(key, titles[key], plan.answers.get(key)) for key in PLAN]
    return Sheet(plan, plan.fires if plan.approved_at else _situation(work, plan), parts)


def of(work: Work, incident: Incident | None) -> list[Plan]:
    """Oldest first. Only the last may be a draft."""
    query = select(Plan).where(Plan.incident_id == (incident.id if incident else None))
    return list(work.session.exec(query.order_by(col(Plan.number))))


def draft(work: Work, incident: Incident | None) -> Plan | None:
    return next((plan for plan in of(work, incident) if plan.approved_at is None), None)


def last_approved(work: Work, incident: Incident | None) -> Plan | None:
    return next((plan for plan in reversed(of(work, incident)) if plan.approved_at), None)


def in_force(work: Work, incident: Incident | None) -> Plan | None:
    """The approved plan for this moment, else the one about to begin."""
    live = [p for p in of(work, incident) if p.approved_at and p.ends_at and p.ends_at > work.now]
    begun = [plan for plan in live if plan.starts_at <= work.now]
    return begun[-1] if begun else next(iter(live), None)


def topic(plan: Plan) -> str:
    return f"plan:{plan.id}"


def receipts(work: Work, plan: Plan) -> list[Delivery]:
    messages = work.session.exec(select(Message).where(Message.topic == topic(plan))).all()
    return outbox.receipts(work.session, messages)


def may_write(work: Work, actor: Person, incident: Incident | None) -> bool:
    require_member(actor)
    if incident is None:
        return actor.role == Role.COORDINADOR or is_on_duty(work, actor)
    commands = actor.id in incident.commanders or at_desk(work, actor)
    return commands or bool(roster.supervised_by(work, incident, actor))


def approves(actor: Person, plan: Plan) -> bool:
    return actor.id in plan.incident.commanders if plan.incident else actor.role == Role.GERENTE


def begin(work: Work, actor: Person, incident: Incident | None) -> Plan:
    """The draft. A new one starts from the last plan, but for its forecast."""
    _require_writer(work, actor, incident)
    if found := draft(work, incident):
        return found
    if incident:
        require_open(incident)
    last = last_approved(work, incident)
    plan = Plan(
        incident=incident,
        number=last.number + 1 if last else 1,
        starts_at=max(work.now, last.ends_at) if last and last.ends_at else work.now,
        hours=last.hours if last else None,
        answers={k: text for k, text in last.answers.items() if k != "weather"} if last else {},
        prepared_by=actor.name,
        prepared_as=_position(work, actor, incident),
        prepared_at=work.now,
    )
    work.session.add(plan)
    work.session.flush()
    _log(work, plan, "plan", actor)
    return plan


def write(work: Work, actor: Person, plan: Plan, key: str, text: str) -> None:
    _require_draft(work, actor, plan)
    plan.answers = plan.answers | {key: text}


def set_period(
    work: Work,
    actor: Person,
    plan: Plan,
    *,
    hours: float | None = None,
    starts_at: datetime | None = None,
) -> None:
    _require_draft(work, actor, plan)
    if hours is not None and hours not in PERIOD_HOURS:
        raise RefusalError("safety_refusals.bad_period")
    plan.hours = plan.hours if hours is None else int(hours)
    plan.starts_at = starts_at or plan.starts_at


def propose(work: Work, actor: Person, plan: Plan) -> None:
    """Shows the draft to whoever must approve it."""
    _require_draft(work, actor, plan)
    work.emit(PlanProposed(plan))


def approve(work: Work, actor: Person, plan: Plan) -> None:
    if plan.incident:
        require_command(work, actor, plan.incident)
        require_open(plan.incident)
    else:
        require_gerente(actor)
    _require_draft(work, actor, plan)
    if lacking := [key for key in PLAN_ESSENTIALS if key not in plan.answers]:
        raise RefusalError("safety_refusals.plan_lacks", plan=plan, keys=lacking)
    if plan.ends_at is None:
        raise RefusalError("safety_refusals.bad_period")
    if plan.ends_at <= work.now:
        raise RefusalError("safety_refusals.period_over", plan=plan)
    plan.fires = _situation(work, plan)
    plan.approved_by, plan.approved_at = actor.name, work.now
    plan.approved_as = _position(work, actor, plan.incident)
    relayed = speaking_for(actor, plan.incident) if plan.incident else None
    _log(work, plan, "plan_approved", actor, on_behalf_of=relayed)
    work.emit(PlanApproved(plan))


def to_evaluate(work: Work, incident: Incident | None) -> Plan | None:
    """The latest whose period has begun."""
    begun = (p for p in reversed(of(work, incident)) if p.approved_at and p.starts_at <= work.now)
    return next(begun, None)


def evaluate(work: Work, actor: Person, plan: Plan, text: str) -> None:
    _require_writer(work, actor, plan.incident)
    plan.evaluation, plan.evaluated_by = text, actor.name
    _log(work, plan, "plan_evaluated", actor, text=text)


def _situation(work: Work, plan: Plan) -> list[str]:
    real = [each for each in fires.active_incidents(work.session) if not each.drill]
    return [
        work.say("planning.situation", card=views.card(work, each), board=roster.board(work, each))
        for each in ([plan.incident] if plan.incident else real)
    ]


def _position(work: Work, actor: Person, incident: Incident | None) -> str:
    commands = incident is not None and actor.id in incident.commanders
    sectors = roster.supervised_by(work, incident, actor) if incident else []
    return work.say("planning.position", person=actor, commands=commands, sectors=sectors)


def _require_writer(work: Work, actor: Person, incident: Incident | None) -> None:
    if not may_write(work, actor, incident):
        raise (
            RefusalError("commander_only", incident=incident)
            if incident
            else RefusalError("duty_only")
        )


def _require_draft(work: Work, actor: Person, plan: Plan) -> None:
    _require_writer(work, actor, plan.incident)
    if plan.approved_at:
        raise RefusalError("safety_refusals.plan_approved", plan=plan)


def _log(work: Work, plan: Plan, kind: str, actor: Person, **details: Any) -> None:
    if plan.incident:
        details |= {"at": work.now, "broadcast": False, "period": plan.number}
        log.record(work, plan.incident, kind, actor, **details)
