"""The PAR: every leader counts their people. Only a clear, full count is taken as all well."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from sqlmodel import col, select

from actions._danger import evacuations
from actions._events import HeardFrom
from actions.events import RollCallAnswered, RollCallAsked, RollCallReported, RollCallsScheduled
from actions.fires import log
from actions.fires._say import has_say
from actions.fires.rights import at_desk, require_command
from actions.people.duty import require_member
from actions.safety import posts, roster
from actions.safety.roster import Fix, Resource
from actions.work import RefusalError, Work
from protocol.text import words
from reading import facts
from storage.tables import Incident, Person
from storage.tables.safety import RollCall, RollCallLine, Sector

SHORTEST_MINUTES, LONGEST_MINUTES = 5, 720


class Verdict(StrEnum):
    COMPLETE = "complete"
    SHORT = "short"
    DOUBTFUL = "doubtful"
    """News, a count above the check-in, or words that could not be read."""
    PARTIAL = "partial"
    """All well with no count, or a count and nothing else."""
    ASKER = "asker"
    """The crew of whoever asked, which they count themselves."""
    SILENT = "silent"


@dataclass(frozen=True)
class Result:
    roll_call: RollCall
    groups: dict[str, list[RollCallLine]]
    """By verdict."""
    fixes: dict[int, Fix | None]
    """By the id of each silent line."""


def verdict(line: RollCallLine) -> Verdict:
    if line.answered_at is None:
        own = line.person_id is not None and line.person_id == line.roll_call.asked_by_id
        return Verdict.ASKER if own else Verdict.SILENT
    if line.people is not None and line.expected not in (None, line.people):
        return Verdict.SHORT if line.people < (line.expected or 0) else Verdict.DOUBTFUL
    if line.all_well:
        return Verdict.PARTIAL if line.people is None else Verdict.COMPLETE
    bare = line.people is not None and _only_a_count(line.text or "")
    return Verdict.PARTIAL if bare else Verdict.DOUBTFUL


def result(work: Work, roll_call: RollCall) -> Result:
    groups: dict[str, list[RollCallLine]] = {each: [] for each in Verdict}
    for line in roll_call.lines:
        groups[verdict(line)].append(line)
    fixes = {
        line.id: roster.last_fix(roster.member(work, line.person_id))
        for line in groups[Verdict.SILENT]
    }
    return Result(roll_call, groups, fixes)


def history(work: Work, incident: Incident, limit: int = 20) -> list[RollCall]:
    """Newest first."""
    query = select(RollCall).where(RollCall.incident_id == incident.id)
    return list(work.session.exec(query.order_by(col(RollCall.id).desc()).limit(limit)))


def latest_line(work: Work, person: Person) -> RollCallLine | None:
    query = select(RollCallLine).where(RollCallLine.person_id == person.id)
    return work.session.exec(query.order_by(col(RollCallLine.id).desc()).limit(1)).first()


def readers(work: Work, roll_call: RollCall) -> list[Person]:
    """Who hears the result."""
    asker = roster.member(work, roll_call.asked_by_id)
    people = [*posts.in_charge(work, roll_call.incident), *([asker] if asker else [])]
    return list({person.id: person for person in people}.values())


def ask(work: Work, actor: Person, incident: Incident, sector: Sector | None = None) -> RollCall:
    """A supervisor may only count their own sector."""
    if not _commands(work, actor, incident):
        own = roster.supervised_by(work, incident, actor)
        if not own or (sector and sector not in own):
            raise RefusalError("safety_refusals.commander_or_supervisor", incident=incident)
        sector = sector or own[0]
    if (roll_call := _open(work, incident, actor, sector)) is None:
        raise RefusalError("safety_refusals.nobody_to_count", incident=incident, sector=sector)
    return roll_call


def ask_everyone(work: Work, incident: Incident) -> RollCall | None:
    """One that nobody asked for. None if nobody is there."""
    return _open(work, incident, None, None)


def schedule(work: Work, actor: Person, incident: Incident, minutes: int | None) -> None:
    """None stops them."""
    require_command(work, actor, incident)
    if minutes is not None and not SHORTEST_MINUTES <= minutes <= LONGEST_MINUTES:
        raise RefusalError(
            "safety_refusals.bad_interval", least=SHORTEST_MINUTES, most=LONGEST_MINUTES
        )
    staging = roster.staging(work, incident)
    staging.roll_call_minutes = minutes
    work.session.add(staging)
    log.record(work, incident, "par_interval", actor, at=work.now, broadcast=False, every=minutes)
    work.emit(RollCallsScheduled(incident, minutes))


def answer(
    work: Work,
    actor: Person,
    line: RollCallLine,
    text: str,
    at: datetime,
    *,
    said: facts.RollCall | None = None,
) -> None:
    """A leader's words, from them or from whoever heard them on the radio.

    `said` is what they amount to, where that is already known.
    """
    require_member(actor)
    roll_call, incident = line.roll_call, line.roll_call.incident
    relayed = actor.id != line.person_id
    if relayed and not (has_say(work, actor, incident) or actor in posts.holders(work, incident)):
        raise RefusalError("safety_refusals.commander_or_supervisor", incident=incident)
    said = said or work.reader.read_roll_call(text)
    people, all_well = (said.people, said.all_well) if said else (None, False)
    if all_well and people is None and line.expected == 1:
        people = 1
    if line.answered_at and verdict(line) in (Verdict.PARTIAL, Verdict.SHORT, Verdict.COMPLETE):
        # The count and the "sin novedad" may come in two messages.
        all_well = all_well or (line.all_well and people is not None and _only_a_count(text))
        people = line.people if people is None else people
    line.people, line.all_well, line.text, line.answered_at = people, all_well, text, at
    line.relayed_by = actor.name if relayed else None
    log.record(
        work,
        incident,
        "par_answer",
        actor,
        at=at,
        on_behalf_of=line.name if relayed else None,
        broadcast=False,
        crew=line.crew,
        text=text,
    )
    if leader := roster.member(work, line.person_id):
        _heard(work, actor, incident, leader, roll_call)
    work.emit(RollCallAnswered(line, late=roll_call.reported_at is not None))
    awaited = (Verdict.SILENT, Verdict.PARTIAL)
    if not any(verdict(each) in awaited for each in roll_call.lines):
        report(work, roll_call)


def report(work: Work, roll_call: RollCall) -> None:
    """Time is up, or everyone has answered."""
    if roll_call.reported_at:
        return
    roll_call.reported_at = work.now
    groups = result(work, roll_call).groups
    log.record(
        work,
        roll_call.incident,
        "par_result",
        None,
        at=work.now,
        broadcast=False,
        verdicts={key: [line.name for line in lines] for key, lines in groups.items() if lines},
    )
    work.emit(RollCallReported(roll_call))


def _heard(work: Work, actor: Person, incident: Incident, leader: Person, asked: RollCall) -> None:
    """Someone who reached them by radio after an evacuation has given them its order too."""
    if actor is leader:
        return
    work.emit(HeardFrom(leader))
    evacuation = evacuations.standing(work, incident)
    if evacuation and asked.asked_at >= evacuation.ordered_at:
        evacuations.answer(work, actor, evacuation, leader)


def _commands(work: Work, actor: Person, incident: Incident) -> bool:
    require_member(actor)
    return actor.id in incident.commanders or at_desk(work, actor)


def _only_a_count(text: str) -> bool:
    return len([w for w in words(text) if w not in ("somos", "estamos", "personas")]) == 1


def _open(
    work: Work, incident: Incident, actor: Person | None, sector: Sector | None
) -> RollCall | None:
    groups: dict[object, list[Resource]] = {}
    for index, each in enumerate(roster.present(work, incident)):
        if each.people != 0 and sector in (None, each.sector):
            groups.setdefault(each.leader.id if each.leader else (index,), []).append(each)
    lines = [_line(group) for group in groups.values()]
    inside = [tag.name for tag in roster.tags(work, incident) if sector in (None, tag.sector)]
    lines += [
        RollCallLine(person_id=each.id, name=each.name, crew=each.name, expected=1)
        for each in roster.loners(work, incident)
        if each.id not in groups and each.name in inside
    ]
    if not lines:
        return None
    # A leader's next answer goes to the new one, so the one still running says what it has.
    for earlier in history(work, incident):
        if earlier.reported_at is None and (sector is None or earlier.sector in (None, sector)):
            report(work, earlier)
    roll_call = RollCall(
        incident=incident,
        sector=sector,
        asked_by_id=actor.id if actor else None,
        asked_at=work.now,
        lines=lines,
    )
    work.session.add(roll_call)
    work.session.flush()
    name = sector.name if sector else None
    log.record(work, incident, "par", actor, at=work.now, broadcast=False, sector=name)
    work.emit(RollCallAsked(roll_call))
    return roll_call


def _line(crews: list[Resource]) -> RollCallLine:
    leader, counts = crews[0].leader, [each.people for each in crews]
    return RollCallLine(
        person_id=leader.id if leader and leader.role else None,
        name=leader.name if leader else crews[0].name,
        crew=", ".join(each.name for each in crews),
        expected=None if None in counts else sum(filter(None, counts)),
    )
