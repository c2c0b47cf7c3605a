"""Decides what a message is: a cry for help, a command, an answer, or prose."""

from actions.fires import rights
from actions.people import duty
from actions.safety import maydays, posts
from actions.work import RefusalError
from conversations import prose
from conversations.commands import (
    accounting,
    asking,
    checking_in,
    commanding,
    correcting,
    counting,
    deciding,
    dispatching,
    joining,
    moving,
    panel,
    planning,
    progressing,
    records,
    reporting_rif,
    rescuing,
    resourcing,
)
from conversations.dialogues import form, mayday, ordering, smoke
from conversations.dialogues.base import Dialogue
from conversations.turn import NOTHING, State, Turn
from protocol.text import fold
from templates import Words

_MODULES = (
    accounting,
    asking,
    checking_in,
    counting,
    planning,
    commanding,
    correcting,
    deciding,
    dispatching,
    joining,
    moving,
    panel,
    progressing,
    prose,
    records,
    reporting_rif,
    resourcing,
    rescuing,  # After `asking`, whose `enterado` it extends.
)
ORDERS = ordering.Orders({name: run for m in _MODULES for name, run in m.COMMANDS.items()})
DIALOGUES: dict[str, Dialogue] = {
    ordering.KIND: ORDERS,
    smoke.KIND: smoke.Smoke(),
    form.KIND: form.Forms(*(each for m in _MODULES for each in getattr(m, "FORMS", ()))),
    mayday.KIND: mayday.Calling(),
}

# They leave a passing question open.
_ASIDES = frozenset({"enterado", "estado", "start", "vincular"})
# No answer opens with these.
_JARGON = frozenset({"cancelar_mayday", "pai", "registro"})
_PUBLIC = frozenset({"start", "vincular", "baja", "alta", "estado", "humo", "borrar"})


def respond(turn: Turn) -> Words:
    """The one reply to a message, ending with whatever question is still open."""
    turn.dialogues[:] = [s for s in turn.dialogues if DIALOGUES[s["kind"]].is_alive(turn, s)]
    try:
        with turn.work.attempt():
            earlier = len(turn.work.events)
            words = _route(turn) + accounting.still_there(turn, turn.work.events[earlier:])
    except RefusalError as refusal:
        words = turn.work.explain(refusal)
    if state := turn.current:
        words += DIALOGUES[state["kind"]].question(turn, state)
    return words


def _route(turn: Turn) -> Words:
    if mayday.is_called(turn):
        return mayday.call(turn)
    if turn.incoming.contact is not None:
        return joining.link_contact(turn, turn.incoming.contact)
    if (words := _safety_first(turn)) is not None:
        return words
    reading, state = turn.reading, turn.current
    intent = reading.intent if reading.explicit and not turn.chosen else None
    if intent in _STEERING:
        return _STEERING[intent](turn, state)
    if intent and intent in ORDERS.handlers and not (state and _is_answer(turn, state)):
        if intent not in _ASIDES:
            _drop_passing(turn)
        return ORDERS.give(turn, intent)
    if state and (words := DIALOGUES[state["kind"]].answer(turn, state)) is not None:
        return words
    if turn.text:
        _drop_passing(turn)
    return prose.place(turn, ORDERS)


def _safety_first(turn: Turn) -> Words | None:
    """An open Mayday, then a roll call, come before whatever else was being asked."""
    work, person, reading = turn.work, turn.person, turn.reading
    own, state = mayday.follow(turn), turn.current
    calling = state if state and state["kind"] == mayday.KIND else None
    if mayday.is_answered(turn):
        _drop_passing(turn)
        return ORDERS.give(turn, "enterado")
    if reading.intent == "cancelar_mayday" and not reading.explicit:
        if not any(maydays.may_close(person, each) for each in maydays.still_open(work)):
            return DIALOGUES[mayday.KIND].answer(turn, calling) if calling else None
        _drop_passing(turn)
        words = ORDERS.give(turn, reading.intent)
        if own and own.closed_at is None:
            # Signal may fail before they confirm.
            maydays.add(work, person, own, turn.text, turn.sent_at)
        return words
    counted = counting.take_answer(turn)
    if calling and reading.intent in _STEERING and reading.intent != "cancelar":
        return DIALOGUES[mayday.KIND].answer(turn, calling)
    return None if calling else counted


def _is_answer(turn: Turn, state: State) -> bool:
    """Whether a message that opens with a command word is only the answer to the open question."""
    reading = turn.reading
    if turn.text.startswith("/") or reading.incident is not None or reading.reports:
        return False
    if reading.intent in _JARGON or rescuing.names_one(turn.text, reading):
        return False
    if reading.intent in ("baja", "alta"):
        return fold(turn.text).strip(".!") == reading.intent
    if reading.intent == "humo":
        return bool(state["kind"] == smoke.KIND)
    anything = DIALOGUES[state["kind"]].takes_any_words(turn, state)
    return anything and bool(
        reading.rest or (turn.person.role is None and reading.intent not in _PUBLIC)
    )


def _drop_passing(turn: Turn) -> None:
    turn.dialogues[:] = [s for s in turn.dialogues if DIALOGUES[s["kind"]].lasts(s)]


def _help(turn: Turn, _: State | None) -> Words:
    work, person = turn.work, turn.person
    offer = turn.words("maydays.offer") if posts.fires_of(work, person) else NOTHING
    commands = turn.words(
        "help.help",
        person=person,
        duty=duty.is_on_duty(work, person),
        field=rights.leads(work, person) or rights.at_desk(work, person),
        channel=turn.address.channel,
    )
    return offer + commands + (turn.words("maydays.help") if person.role else NOTHING)


def _cancel(turn: Turn, state: State | None) -> Words:
    if state is None:
        return turn.words("general.nothing_open")
    return DIALOGUES[state["kind"]].cancel(turn, state)


def _back(turn: Turn, state: State | None) -> Words:
    if state is None:
        return turn.words("general.nothing_open")
    return DIALOGUES[state["kind"]].back(turn, state)


def _pause(turn: Turn, state: State | None) -> Words:
    if state is None or state["kind"] != form.KIND:
        return turn.words("general.nothing_to_pause")
    return DIALOGUES[form.KIND].cancel(turn, state)


def _resume(turn: Turn, _: State | None) -> Words:
    if not turn.dialogues:
        return turn.words("general.nothing_open")
    turn.dialogues[-1]["paused"] = False
    return NOTHING


_STEERING = {
    "ayuda": _help,
    "cancelar": _cancel,
    "atras": _back,
    "pausa": _pause,
    "continuar": _resume,
}
