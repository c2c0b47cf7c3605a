"""A correction in plain words mends the last such fact that its sender gave of a fire."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sqlmodel import col, select

from actions._waiting import steps
from actions.fires import requests
from actions.work import RefusalError, Work
from conversations import _held
from conversations.order import Order
from conversations.turn import Turn
from reading.facts import Correction
from storage.tables import Inbound, Incident, LogEntry, Person
from storage.tables._alarms import HeldStep

_REMEMBERED = timedelta(hours=24)
_JUST_SAID = timedelta(minutes=45)
"""A bare figure, with no unit and no wrong value, mends only what was told this lately."""
_LOOKED_AT = 20
_STEP_OF = {
    "departed": "salida",
    "arrived": "llegada",
    "withdrew": "retiro",
    "returned": "regreso",
    **{milestone.value: step for step, milestone in steps.MILESTONES.items()},
}
_FACT_OF = {"people": "people", "area": "hectares", "time": "time", "minutes": "eta_minutes"}


@dataclass(frozen=True)
class Fact:
    kind: str
    """As in a `Correction`."""
    value: Any
    step: str
    fire: Incident | None
    told_at: datetime
    crew: str = ""
    held: HeldStep | None = None


def take_in_pile(turn: Turn, pile: list[HeldStep]) -> bool:
    """A step that is not confirmed yet is simply put right, and asked about again."""
    work = turn.work
    correction = work.reader.read_correction(turn.text, turn.sent_at)
    found = correction and _mend(turn, correction, list(_held_facts(work, pile)))
    if not found or (step := found[0].held) is None:
        return False
    fact, new = found
    if step.intent == "recursos":
        step.text = _with_figure(work, step.text, fact.value, new)
    steps.mend(step, _FACT_OF[fact.kind], new)
    if step.intent == "recursos":
        steps.announce(work, [step], step.text)
    turn.spent = True
    return True


def has_something_to_mend(turn: Turn) -> bool:
    correction = turn.work.reader.read_correction(turn.text, turn.sent_at)
    if correction is None or turn.person.role is None:
        return False
    if correction.kind == "place":
        return bool(turn.fires and turn.work.reader.read_place(correction.text))
    return _mend(turn, correction, list(_logged_facts(turn.work, turn.person))) is not None


def last_step(work: Work, person: Person, within: timedelta) -> str | None:
    """The last thing that they had recorded, if it was a step."""
    told = select(LogEntry).where(
        LogEntry.author_id == person.id,
        LogEntry.told_at > work.now - within,
        col(LogEntry.kind).in_([*_STEP_OF, "requested"]),
    )
    entry = work.session.exec(told.order_by(col(LogEntry.id).desc()).limit(1)).first()
    return _STEP_OF.get(entry.kind, "recursos") if entry else None


def propose(order: Order) -> list[Order]:
    work, turn = order.work, order.turn
    correction = work.reader.read_correction(order.text, order.sent_at)
    if correction and correction.kind == "place" and turn.fires:
        own = turn.incident = turn.fires[0]
        order.confirm("confirm", order.words("proposals.move", fire=own, place=correction.text))
        return [order.restated(f"corregir {own.number} lugar {correction.text}")]
    found = correction and _mend(turn, correction, list(_logged_facts(work, order.actor)))
    if not found or (fire := found[0].fire) is None:
        raise RefusalError("waits.nothing_to_confirm")
    fact, new = found
    turn.incident = fire
    order.confirm("confirm", order.words("proposals.mend", fact=fact, new=new))
    if fact.step == "recursos":
        asked = next(each for each in reversed(fire.open_requests) if each.text == fact.crew)
        requests.settle(work, order.actor, fire, [asked], requests.CANCELLED)
        text = _with_figure(work, asked.text, fact.value, new)
        return [order.restated(f"recursos {fire.number} {text}")]
    if fact.kind == "time":
        clock = new.astimezone(work.centre.zone)
        said = f"corregir {fire.number} {fact.step} {clock:%d/%m/%Y %H:%M} {fact.crew}"
    elif fact.kind == "minutes":
        said = f"salida {fire.number} {fact.crew} {new} min"
    elif fact.kind == "people":
        said = f"corregir {fire.number} personas {new} personas {fact.crew}"
    else:
        said = f"corregir {fire.number} area {new:.2f} ha"
    return [order.restated(said)]


def _mend(turn: Turn, correction: Correction, facts: list[Fact]) -> tuple[Fact, Any] | None:
    """`facts` come newest first. Of several told together, it is the one nearest in size."""
    kinds = (correction.kind,) if correction.kind else ("people", "area", "minutes")
    pointed = correction.kind or correction.old is not None
    found = [
        (fact, new)
        for fact in facts
        if fact.kind in kinds
        and (pointed or turn.sent_at - fact.told_at <= _JUST_SAID)
        and (new := _new_value(turn, correction, fact)) is not None
    ]
    together = [each for each in found if each[0].told_at == found[0][0].told_at]
    if len(together) > 1 and all(fact.kind != "time" for fact, _ in together):
        return min(together, key=lambda each: abs(math.log(each[1] / each[0].value)))
    return together[-1] if together else None


def _new_value(turn: Turn, correction: Correction, fact: Fact) -> Any:
    """None if the correction is not of this fact."""
    reader, new, old = turn.work.reader, correction.new, correction.old
    if fact.kind == "time":
        wrong = reader.read_time(correction.wrong, turn.sent_at) if correction.wrong else None
        if wrong and abs(wrong - fact.value) > timedelta(minutes=1):
            return None
        return reader.read_time(correction.text, turn.sent_at)
    size = _unit_told(turn, fact) if fact.kind == "area" else 1.0
    if old is not None and not math.isclose(old * size, fact.value, rel_tol=0.01):
        return None
    if fact.kind == "area":
        right = (new or fact.value / size) * (reader.read_area_unit(correction.text) or size)
        return right if right > 0 else None
    if fact.kind == "minutes":
        return reader.read_minutes(correction.text)
    return int(new) if new and new == int(new) else None


def _unit_told(turn: Turn, fact: Fact) -> float:
    """After "40 manzanas", a bare "son 4" is of manzanas too."""
    work = turn.work
    theirs = select(Inbound).where(Inbound.person_id == turn.person.id)
    for earlier in work.session.exec(theirs.order_by(col(Inbound.id).desc()).limit(_LOOKED_AT)):
        text = earlier.content.get("text", "")
        told = work.reader.read(text, earlier.received_at).hectares
        if told and math.isclose(told, fact.value, rel_tol=0.01):
            return work.reader.read_area_unit(text) or 1.0
    return 1.0


def _held_facts(work: Work, pile: list[HeldStep]) -> Iterator[Fact]:
    for step in reversed(pile):
        reading = _held.reading_of(work, step)
        for kind, name in _FACT_OF.items():
            value = getattr(reading, name) or (step.said_at if kind == "time" else None)
            if value:
                yield Fact(kind, value, step.intent, step.incident, step.said_at, held=step)


def _logged_facts(work: Work, person: Person) -> Iterator[Fact]:
    told = select(LogEntry).where(
        LogEntry.author_id == person.id, LogEntry.told_at > work.now - _REMEMBERED
    )
    for entry in work.session.exec(told.order_by(col(LogEntry.id).desc()).limit(_LOOKED_AT)):
        fire, details = work.session.get_one(Incident, entry.incident_id), entry.details
        step, crew = _STEP_OF.get(entry.kind, ""), details.get("crew", "")
        if entry.kind == "requested":
            asked = (each for each in fire.open_requests if each.text == details["text"])
            for each in asked:
                if figure := each.people or work.reader.read_number(each.text):
                    yield Fact("people", figure, "recursos", fire, entry.told_at, each.text)
            continue
        values = {
            "people": details.get("people") if crew else None,
            "area": details.get("hectares"),
            "minutes": details.get("minutes") if crew else None,
            "time": entry.happened_at if step else None,
        }
        for kind, value in values.items():
            if value:
                yield Fact(kind, value, step, fire, entry.told_at, crew)


def _with_figure(work: Work, text: str, old: float, new: float) -> str:
    mended, count = re.subn(rf"\b{old:g}\b", f"{new:g}", text, count=1)
    return mended if count else work.say("proposals.mended_request", text=text, new=new, old=old)
