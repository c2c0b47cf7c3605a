"""The RIF of a fire: what is known of its 24 points, filling them in, and handing it in."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from actions import sites
from actions.events import ConditionsTold, RifSubmitted
from actions.fires import command, details, log, progress, requests
from actions.fires.rights import When, require_real, require_voice, speaking_for
from actions.work import RefusalError, Work
from protocol.atlas import Place
from protocol.geometry import Point
from protocol.lifecycle import Milestone
from protocol.position import Position, Precision
from protocol.rif import FIELDS, RDA
from protocol.utm import to_utm
from reading.form_answers import Area, NamedPlace, is_nothing
from reading.names import meant
from storage import people
from storage.tables import Incident, Person

_MEASURED = (Precision.EXACT, Precision.PIN, Precision.CROSSING)


@dataclass(frozen=True)
class Rif:
    incident: Incident
    values: dict[str, Any]
    """Every point; None where it is unknown."""

    @property
    def missing(self) -> list[str]:
        # The forecast of point 17 is moot once the real times of point 24 are in.
        moot = "17" if self.incident.closed else "24"
        return [key for key, value in self.values.items() if value is None and key != moot]


def of(work: Work, incident: Incident) -> Rif:
    known = {key: value for key, value in _known(work, incident).items() if value}
    values = {f.key: incident.rif.get(f.key, known.get(f.key)) for f in FIELDS}
    if "21" in known and "21" in incident.rif:
        values["21"] = f"{known['21']}; {incident.rif['21']}"
    if incident.requests:
        values["22"] = known["22"]
    return Rif(incident, values)


def _known(work: Work, incident: Incident) -> dict[str, Any]:
    """What the steps of the fire have already told, so that it is not asked twice."""
    position = incident.position
    point = position.point if position and position.precision in _MEASURED else None
    went = [each for each in incident.assignments if each.reached or each in incident.working]
    estimate = incident.estimated_hectares
    return {
        "1": incident.municipality and work.say("rif.place", incident=incident),
        "2": incident.commander_name and work.say("rif.commander", incident=incident),
        "3": point and work.say("rif.coordinates", point=point, utm=to_utm(point)),
        "5": incident.final_hectares if estimate is None else estimate,
        "21": went and work.say("rif.resources", crews=went),
        "22": (incident.requests or incident.closed)
        and work.say("rif.requested", incident=incident),
        "24": (incident.controlled_at or incident.extinguished_at)
        and work.say("rif.times", incident=incident),
    }


def answer(work: Work, actor: Person, incident: Incident, key: str, value: Any) -> None:
    """Points that are facts of the incident change the incident; the rest are kept as said."""
    require_voice(work, actor, incident)
    require_real(incident)
    if isinstance(value, NamedPlace):
        locate(work, actor, incident, value.text, value.place)
    elif isinstance(value, Point):
        details.move(work, actor, incident, Position.of(value, Precision.EXACT))
    elif isinstance(value, Area):
        details.set_area(work, actor, incident, value.hectares, final=False)
        if value.label:
            incident.rif = incident.rif | {key: value.label}
    elif key == "2":
        _name_commander(work, actor, incident, value)
    elif key == "24":
        _set_times(work, actor, incident, value)
    elif key == "22" and not incident.closed and not is_nothing(value):
        wanted = work.reader.read(value, work.now).people
        requests.request(work, actor, incident, value, work.now, people=wanted)
    elif incident.rif.get(key) != value:
        corrected = key in incident.rif
        incident.rif = incident.rif | {key: value}
        _record(work, actor, incident, "rif_point", corrected, point=key, value=value)


def locate(work: Work, actor: Person, incident: Incident, text: str, place: Place | None) -> None:
    """Names the site, and moves the fire there only if that is no rougher than what is known."""
    if place and sites.position_of(place).improves_on(incident.position):
        details.move(work, actor, incident, sites.position_of(place), place)
    if place is None or len(text.split()) > len(place.name.split()) + 1:
        details.name_site(work, actor, incident, text)


def submit(work: Work, actor: Person, incident: Incident) -> None:
    """Points left blank stay unknown, and can be filled in later."""
    require_voice(work, actor, incident)
    require_real(incident)
    if not incident.closed:
        raise RefusalError("rif_too_early", incident=incident)
    again, incident.rif_submitted_at = incident.rif_submitted_at is not None, work.now
    _record(work, actor, incident, "rif_submitted", again, missing=of(work, incident).missing)
    work.emit(RifSubmitted(incident, actor))


def tell_conditions(work: Work, actor: Person, incident: Incident) -> None:
    """Passes the initial conditions to the duty staff."""
    _record(work, actor, incident, "conditions", False)
    work.emit(ConditionsTold(incident, actor))


def answer_review(work: Work, actor: Person, incident: Incident, key: str, text: str) -> None:
    """One of the three questions of the RDA."""
    require_voice(work, actor, incident)
    corrected = key in incident.rda
    answers = incident.rda | {key: text}
    incident.rda = {field.key: answers[field.key] for field in RDA if field.key in answers}
    _record(work, actor, incident, "rda", corrected, question=key, text=text)


def _name_commander(work: Work, actor: Person, incident: Incident, text: str) -> None:
    found = meant(text, [(person, person.name) for person in people.members(work.session)])
    successor = found[0][0] if found and len(found[0]) == 1 else text
    if incident.commander_name is None:
        command.transfer(work, actor, incident, successor, work.now)
    elif not meant(text, [(incident, incident.commander_name)]):
        raise RefusalError("other_commander", incident=incident)


def _set_times(
    work: Work, actor: Person, incident: Incident, times: dict[Milestone, datetime]
) -> None:
    # Of two times that move, the one that makes room for the other goes first.
    steps = list(times)
    if times.get(Milestone.CONTROLLED, work.now) > (incident.extinguished_at or work.now):
        steps.reverse()
    for milestone in steps:
        progress.reach(work, actor, incident, milestone, When(times[milestone], stated=True))


def _record(
    work: Work, actor: Person, incident: Incident, kind: str, corrected: bool, **more: Any
) -> None:
    relayed = speaking_for(actor, incident)
    log.record(
        work,
        incident,
        kind,
        actor,
        on_behalf_of=relayed,
        broadcast=False,
        correction=corrected,
        **more,
    )
