"""Words that belong to an emergency that is going on, though they raise no alarm themselves."""

from datetime import timedelta

from actions._danger import doubts, evacuations, headcount, remarks
from actions._danger.remarks import Cry
from actions._waiting import answering
from actions.fires import parties
from actions.fires.rights import assignments_of
from actions.safety import roll_calls
from conversations._taking import meaning
from conversations.commands import _codes
from conversations.dialogues import _doubt, _remarking, smoke
from conversations.turn import NOTHING, Turn
from protocol.lifecycle import COMING, Stage
from protocol.text import words
from reading import lunar, phrases
from reading._sureness import INERT
from storage import _waits
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday
from templates import Words

# A crew that stands on a fire can neither set out for it nor reach it.
_MOVES = ("salida", "llegada")
# Only a guess this sure keeps words from someone who is waiting for help.
_ANOTHER_ACT = 0.8


def take_pointed(turn: Turn) -> Words | None:
    """What is plainly about one, and so comes before any open question."""
    if turn.chosen or turn.incoming.tapped or turn.reading.explicit or _is_idle(turn):
        return None
    if (said := _got_out(turn)) is not None:
        return said
    if cry := quoted(turn):
        return _remarking.send(turn, [cry], turn.text)
    return _more_from_a_stranger(turn)


def take_loose(turn: Turn) -> Words | None:
    """Words that are no act and no answer go to the emergency that their sender has in hand."""
    reading = turn.reading
    if not turn.text or turn.chosen or turn.incoming.tapped or turn.incoming.pin or _is_idle(turn):
        return None
    if reading.explicit or reading.sighting or reading.reports or _quotes_another(turn):
        return None
    if cries := all_in_hand(turn):
        if _meant(turn) - (_of_the_rescue(turn) if isinstance(cries[0], Mayday) else set()):
            return None
        if len(cries) > 1:
            return _remarking.ask_which(turn, cries)
        return _remarking.send(turn, cries, turn.text)
    if (doubt := _own_doubt(turn)) is None or _meant(turn):
        return None
    said = _doubt.add(turn, doubt)
    # A place may put their report of the smoke right too.
    return said + (smoke.follow_up(turn) or NOTHING) if reading.places else said


def quoted(turn: Turn) -> Cry | None:
    work = turn.work
    cry = _codes.quoted(work, turn.quoted, Mayday) or _codes.quoted(work, turn.quoted, Doubt)
    return cry if cry and remarks.is_party(work, turn.person, cry) else None


def in_hand(turn: Turn) -> Cry | None:
    found = all_in_hand(turn)
    return found[0] if len(found) == 1 else None


def all_in_hand(turn: Turn) -> list[Cry]:
    """Any number of Maydays, or else one doubt."""
    work, person = turn.work, turn.person
    found = [
        (cry, last)
        for cry, last in remarks.in_hand(work, person, turn.sent_at)
        if turn.reading.incident in (None, cry.incident and cry.incident.serial)
    ]
    if all(isinstance(cry, Mayday) for cry, _ in found):
        return [cry for cry, _ in found]
    # A doubt is not all that the desk has to think of: they may be answering something newer.
    newer, _ = answering.last_awaited(work, person, turn.sent_at)
    (cry, last), *others = found
    return [] if others or (newer and newer.id > last.id) else [cry]


def _meant(turn: Turn) -> set[str]:
    """The other acts that the words were read as, or are surely guessed to be."""
    reading, best = turn.reading, meaning.guesses(turn)[0]
    read = {each for each in (reading.intent, *(act.intent for act in reading.acts)) if each}
    sure = best.intent not in INERT and best.chance >= _ANOTHER_ACT
    return read or ({best.intent} if sure else set())


def _of_the_rescue(turn: Turn) -> set[str]:
    """In "ya van para allá" and "¿cómo sigue?", no crew or fire is meant unless one is named."""
    work, said = turn.work, words(turn.text)
    named = turn.reading.incident is not None or not turn.keywords("of_the_fire").isdisjoint(said)
    coming = any(a.stage in COMING for f in turn.fires for a in assignments_of(f, turn.person))
    if named or coming or parties.crews_named(work, turn.text):
        return set()
    return {*_MOVES, "retiro", "regreso", "estado", "donde", "cuando"}


def _is_idle(turn: Turn) -> bool:
    if turn.incoming.pin or turn.incoming.files:
        return False
    return phrases.is_courtesy(turn.text) or turn.work.reader.assents(turn.text)


def _quotes_another(turn: Turn) -> bool:
    own = doubts.open_for(turn.work, turn.person)
    return turn.quoted is not None and not (own and turn.quoted.about == _waits.key_of(own))


def _own_doubt(turn: Turn) -> Doubt | None:
    """While it is fresh, or they have just been written to about it."""
    work, person = turn.work, turn.person
    if doubt := doubts.open_for(work, person):
        return doubt
    last = _waits.last_reached(work.session, person.id, turn.sent_at)
    doubt = _codes.quoted(work, last, Doubt)
    if not (last and doubt and doubt.person is person) or doubt.closed_at or doubt.report:
        return None
    return doubt if last.created_at > work.after(-work.centre.timers.dialogue_seconds) else None


def _more_from_a_stranger(turn: Turn) -> Words | None:
    """They are being asked about the smoke, and their mind is on the person."""
    state, reading = turn.current, turn.reading
    if turn.person.role or not (state and state["kind"] == smoke.KIND):
        return None
    reader, text = turn.work.reader, turn.text
    brief = len(words(text)) <= 3 and (reader.read_yes_no(text) is not None or reading.time)
    if brief or reader.read_unknown(text) or (doubt := _own_doubt(turn)) is None:
        return None
    said = _doubt.add(turn, doubt)
    placed = turn.incoming.pin or lunar.PLACE in lunar.parts_in(reader, text, reading)
    if placed or reading.time or reading.sighting or turn.incoming.files or len(words(text)) <= 3:
        return said + (smoke.Smoke().answer(turn, state) or NOTHING)
    report = smoke.recent_report(turn)
    if report and report.position:
        turn.close(state)  # What is left to ask matters less than listening.
    return said


def _got_out(turn: Turn) -> Words | None:
    """From someone on a fire that is being evacuated, "ya salimos" is no departure."""
    work, person, reading, text = turn.work, turn.person, turn.reading, turn.text
    fire = next(iter(turn.fires), None)
    if fire is None or (order := evacuations.standing(work, fire)) is None:
        return None
    if reading.asks or reading.incident not in (None, fire.serial):
        return None
    crews = assignments_of(fire, person)
    if crews and not any(each.stage == Stage.ON_SCENE for each in crews):
        return None
    fresh = turn.sent_at < order.ordered_at + timedelta(seconds=work.centre.timers.dialogue_seconds)
    owed = person in evacuations.silent(work, order)
    moved = reading.intent in _MOVES or (reading.intent == "retiro" and (fresh or owed))
    safe = reading.intent is None and (fresh or owed) and work.reader.says_out(text)
    if not (moved or safe):
        return None
    turn.incident, turn.about = fire, order
    line = headcount.tell_out(work, person, order, text, turn.sent_at)
    if line:
        return turn.words("roll_calls.taken", line=line, verdict=roll_calls.verdict(line))
    people = headcount.heads_in(work, text)
    return turn.words("evacuations.out", evacuation=order, people=people)
