"""A crew's departure, arrival, withdrawal and return."""

from typing import Any

from actions.fires import details, movements, parties, views
from actions.fires.rights import Party, When
from actions.work import Work
from conversations import subjects
from conversations.commands import incident_command
from conversations.dialogues import form
from conversations.dialogues.form import Form
from conversations.order import STAKES, Order
from conversations.turn import NOTHING, Turn
from protocol.forms import Field, Kind
from protocol.lifecycle import BUSY, COMING, Stage
from storage.tables import Assignment
from templates import Words


def depart(order: Order) -> Words:
    incident, reading = subjects.incident(order), order.reading
    crew = movements.depart(
        order.work,
        order.actor,
        incident,
        subjects.party(order, incident, COMING),
        order.when(),
        people=reading.people,
        transport=reading.transport,
        minutes=reading.eta_minutes,
    )
    return order.words("steps.departed", crew=crew) + _follow_up(order.turn, DEPARTURE, crew)


def arrive(order: Order) -> Words:
    work, incident, reading = order.work, subjects.incident(order), order.reading
    party = subjects.party(order, incident, COMING)
    earlier = parties.find_assignment(work, incident, party)
    had_left = earlier is not None and earlier.reached and earlier.stage != Stage.ON_SCENE
    crew = movements.arrive(work, order.actor, incident, party, order.when(), reading.people)
    if reading.hectares is not None:
        details.set_area(work, order.actor, incident, reading.hectares, final=False)
    words = order.words("steps.arrived", crew=crew)
    if had_left and crew.stage == Stage.ON_SCENE:
        words = order.words("steps.back_again", crew=crew, at=order.when().moment)
    if crew.leader is order.actor and crew.stage == Stage.ON_SCENE and not incident.closed:
        words += views.briefing(work, crew)
    return words + _follow_up(order.turn, ARRIVAL, crew)


def withdraw(order: Order) -> Words:
    incident = subjects.incident(order)
    party = subjects.party(order, incident, [Stage.ON_SCENE])
    crew = movements.withdraw(order.work, order.actor, incident, party, order.when())
    return order.words("steps.withdrew", crew=crew) + incident_command.ask_successor(
        order, incident
    )


def demobilise(order: Order) -> Words:
    incident = subjects.incident(order)
    named = [Party.of(group[0]) for group in parties.crews_named(order.work, order.rest)]
    told = order.work, order.actor, incident, named, order.when()
    crews = order.despite_stakes(lambda sure: movements.demobilise(*told, sure=sure))
    # Asked last, so that nobody confirms what would be refused; until then it is undone.
    if not (named or incident.closed or STAKES in order.answers):
        order.confirm("all", order.words("steps.confirm_demobilise", incident=incident))
    words = order.words("steps.demobilised", crews=crews, incident=incident)
    return words + incident_command.ask_successor(order, incident)


def come_back(order: Order) -> Words:
    incident = subjects.incident(order)
    party = subjects.party(order, incident, [Stage.RELEASED, *BUSY])
    crew = movements.come_back(order.work, order.actor, incident, party, order.when())
    return order.words("steps.returned", crew=crew) + incident_command.ask_successor(
        order, incident
    )


def _follow_up(turn: Turn, which: Form, crew: Assignment) -> Words:
    return form.start(turn, which, crew) if which.missing(turn.work, crew) else NOTHING


def _lacking(_: Work, crew: Assignment) -> list[str]:
    known: dict[str, Any] = {"people": crew.people, "institution": crew.institution}
    if crew.stage == Stage.EN_ROUTE:
        known |= {"transport": crew.transport, "minutes": crew.expected_at}
    return [key for key, value in known.items() if not value]


def _store(turn: Turn, crew: Assignment, key: str, value: Any) -> None:
    work, actor = turn.work, turn.person
    if key == "people":
        details.set_people(work, actor, crew, value)
    elif key == "institution":
        details.set_institution(work, actor, crew, parties.institution_named(work, value) or value)
    elif crew.stage == Stage.EN_ROUTE:
        party = Party.behind(crew)
        movements.depart(work, actor, crew.incident, party, When(turn.sent_at), **{key: value})


_PEOPLE, _INSTITUTION = Field("people", Kind.COUNT), Field("institution", Kind.TEXT)

DEPARTURE = Form(
    "departure",
    Assignment,
    (_PEOPLE, Field("transport", Kind.TEXT), Field("minutes", Kind.MINUTES), _INSTITUTION),
    missing=_lacking,
    store=_store,
    finish=lambda turn, crew: turn.words("steps.departed", crew=crew),
    brief=True,
    step="salida",
    glean=lambda r: {"people": r.people, "transport": r.transport, "minutes": r.eta_minutes},
)
ARRIVAL = Form(
    "arrival",
    Assignment,
    (_PEOPLE, _INSTITUTION),
    missing=_lacking,
    store=_store,
    finish=lambda turn, crew: turn.words("steps.arrived", crew=crew),
    brief=True,
    step="llegada",
)

FORMS = (DEPARTURE, ARRIVAL)
