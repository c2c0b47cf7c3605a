"""A Mayday goes out first. Only then is its caller asked for what the rescue still needs."""

import re
from contextlib import suppress

from actions._danger import _answers, doubts, standing
from actions.safety import maydays, posts, roster
from actions.work import RefusalError, Work
from conversations.commands import _codes
from conversations.dialogues import _reality, form, smoke
from conversations.dialogues.base import Dialogue
from conversations.turn import NOTHING, State, Turn
from protocol.text import words as words_of
from reading import lunar, phrases
from reading._person_names import leading_person
from reading.facts import Reading
from reading.leading_names import split_name
from reading.names import meant
from storage import fires
from storage.tables import Incident, Person
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday
from templates import Words

KIND = "mayday"
_SECONDS = 12 * 3600
# Any other command word may open a description: "salida cortada por el fuego".
_STILL_COMMANDS = frozenset({"cancelar_mayday", "enterado", "evacuar", "aviso", "mando", "rescate"})
_MENU_LINE = re.compile(r"Mayday (\d{4}-\d+|M\d+) M\d+ ")
_RECEIVED = re.compile(r"mayday (m\d+ )?(recibido|enterad[oa]|copiado)")
_DOUBT = re.compile(r"e ?(\d{1,9})")
# Kept among the parts that are covered, once the question had an answer that names no place.
_PLACE_TRIED = "place_tried"


def is_called(turn: Turn) -> bool:
    # A line of a menu may name a Mayday, and its key can be tapped long after the menu has lapsed.
    if turn.chosen or _MENU_LINE.match(turn.text):
        return False
    return turn.reading.intent == "mayday" and not is_answered(turn)


def is_answered(turn: Turn) -> bool:
    """An `enterado` from someone whom a Mayday waits for. On the radio it is "Mayday recibido"."""
    on_air = _RECEIVED.fullmatch(" ".join(words_of(turn.text)))
    said = turn.reading.intent == "enterado" and turn.reading.explicit and not turn.chosen
    if on_air and turn.person.role:
        return bool(maydays.still_open(turn.work))
    return said and bool(maydays.awaiting(turn.work, turn.person))


def call(turn: Turn) -> Words:
    """Asks nothing and refuses nothing, whoever writes."""
    work, person, text = turn.work, turn.person, turn.text
    turn.urgent = True
    if (words := _for_a_doubt(turn)) is not None:
        return words
    candidates = _fires(turn)
    point = turn.incoming.pin or turn.reading.point
    open_before = maydays.still_open(work)
    among = candidates or (fires.active_incidents(work.session) if person.role else [])
    for incident in among:
        if who := _declared_for(turn, incident, anyone=bool(candidates) or len(among) == 1):
            mayday = maydays.declare(work, person, incident, who, text, turn.sent_at, point=point)
            turn.incident, turn.about = incident, mayday
            _put_questions_aside(turn, keep=KIND)
            _in_a_drill(turn, mayday, new=mayday not in open_before)
            return turn.words("maydays.declared", call=maydays.describe(work, mayday))
    joined = maydays.open_for(work, person) is not None
    own = candidates[0] if candidates else None
    if not (joined or point) and (doubt := _confirmed_doubt(turn)):
        said = " / ".join(doubt.said)
        covers = _parts_in(turn, said, work.reader.read(said, turn.sent_at))
        mayday = maydays._from_doubt(work, doubt, own, covers | {lunar.PROBLEM})
    else:
        covers = _parts_in(turn, text, turn.reading) | ({lunar.PLACE} if point else set())
        if turn.reading.alarm and turn.reading.intent != "mayday":
            covers.add(lunar.PROBLEM)
        mayday = maydays.call(work, person, own, text, turn.sent_at, point=point, covers=covers)
    turn.incident = mayday.incident
    if not (joined or own) and turn.reading.sighting:
        # A fire that nobody knows of yet must still be validated, and its crews dispatched.
        with suppress(RefusalError), work.attempt():
            if recent := smoke.recent_report(turn):
                smoke.add_to(turn, recent)
            else:
                smoke.start(turn)
        turn.missed = False
    if mayday.hearsay:
        _put_questions_aside(turn)
    else:
        _interrupt(turn, mayday)
    turn.about = mayday
    _in_a_drill(turn, mayday, new=not joined)
    if joined and standing.of(work, mayday).overdue:
        return how_it_stands(turn, mayday)
    return turn.words(
        "maydays.sent", mayday=mayday, person=person, told=maydays.answerers(work, mayday)
    )


def how_it_stands(turn: Turn, cry: Mayday | Doubt) -> Words:
    """For a caller who asks, or whom "sent" would leave believing that someone has it."""
    now = standing.of(turn.work, cry)
    if not (now.overdue or turn.reading.asks):
        return NOTHING
    return turn.words("rescues.standing", standing=now, person=turn.person)


def _confirmed_doubt(turn: Turn) -> Doubt | None:
    """The sender's doubt, if this message says no more than that it is a Mayday."""
    reading, doubt = turn.reading, doubts.open_for(turn.work, turn.person)
    offered = turn.chosen or turn.incoming.tapped or reading.alarm is None
    bare = reading.intent == "mayday" and reading.explicit and not reading.rest
    # Whoever types the word unasked is calling for themselves, whatever they forwarded before.
    return doubt if doubt and (offered or (bare and not doubt.hearsay)) else None


def _for_a_doubt(turn: Turn) -> Words | None:
    """`mayday E1`, or the word on a doubt's notice, from someone who was asked to look into it."""
    work, reading = turn.work, turn.reading
    if not (turn.person.role and reading.explicit and reading.intent == "mayday"):
        return None
    if code := _DOUBT.fullmatch(" ".join(words_of(reading.rest))):
        doubt = work.session.get(Doubt, int(code[1]))
    else:
        # The MAYDAY button under a reply about a doubt is for an emergency of their own.
        typed = not (reading.rest or turn.incoming.tapped)
        doubt = _codes.quoted(work, turn.quoted, Doubt) if typed else None
    if doubt is None or turn.person not in doubts.answerers(work, doubt):
        return None
    turn.spent = True
    if doubt.closed_at:
        return turn.words("doubts.over", doubt=doubt) if code else None
    mayday = _answers.make_mayday(work, turn.person, doubt)
    turn.incident, turn.about = mayday.incident, mayday
    return turn.words("doubts.made_mayday", doubt=doubt, mayday=mayday)


def _parts_in(turn: Turn, text: str, reading: Reading, asked: str | None = None) -> set[str]:
    """Unless they were asked where, only a place that can be found counts as one."""
    parts = lunar.parts_in(turn.work.reader, text, reading)
    return parts if asked == lunar.PLACE or lunar._locates(text, reading) else parts - {lunar.PLACE}


def follow(turn: Turn) -> Mayday | None:
    """The sender's open Mayday. One declared for them takes over their next message too."""
    mayday = maydays.open_for(turn.work, turn.person)
    if mayday and turn.sent_at.timestamp() - mayday.raised_at.timestamp() < _SECONDS:
        turn.urgent, turn.about = True, mayday
        _reality.heed(turn, mayday)
        lost = turn.current is None or not any(s["kind"] == KIND for s in turn.dialogues)
        if lost or turn.incoming.pin:
            _interrupt(turn, mayday)
    return mayday


class Calling(Dialogue):
    def question(self, turn: Turn, state: State) -> Words:
        mayday = turn.work.session.get_one(Mayday, state["mayday"])
        state["asking"] = part = _next_part(turn.work, turn.person, mayday)
        if mayday.closed_at or part is None:
            return NOTHING
        return turn.words("maydays.question", part=part)

    def answer(self, turn: Turn, state: State) -> Words | None:
        work, text, files = turn.work, turn.text, turn.incoming.files
        mayday = work.session.get_one(Mayday, state["mayday"])
        turn.incident = mayday.incident
        if not (files or turn.incoming.pin) and mayday.said[-2:] == [text, text]:
            # An auto-responder would otherwise ring every phone on the fire for ever.
            turn.missed, turn.urgent = True, False
            return turn.words("maydays.relayed", mayday=mayday, person=turn.person, done=False)
        point = turn.incoming.pin or turn.reading.point
        asking, idle = state["asking"], phrases.is_courtesy(text) or work.reader.assents(text)
        covers = _parts_in(turn, text, turn.reading, asking)
        asked = asking if asking in covers else None
        covers |= {lunar.PLACE} if point else set()
        if asking and covers <= set(mayday.covered) and not (idle or turn.reading.asks):
            # It may be an answer that only a person can read, so the next thing is asked.
            covers.add(_PLACE_TRIED if asking == lunar.PLACE else asking)
        if files:
            text = work.say("maydays.with_files", text=text, files=files)
        maydays.add(
            work, turn.person, mayday, text, turn.sent_at, point=point, covers=covers, asked=asked
        )
        if turn.reading.intent == "humo" and phrases.names_another_fire(turn.text):
            return None
        if mayday.incident is None:
            smoke._take_place(turn, asked=asking == lunar.PLACE)
        done = not _missing(work, turn.person, mayday)
        sent = turn.words("maydays.relayed", mayday=mayday, person=turn.person, done=done)
        return sent + how_it_stands(turn, mayday)

    def back(self, turn: Turn, state: State) -> Words:
        return self.answer(turn, state) or NOTHING

    def cancel(self, turn: Turn, state: State) -> Words:
        return turn.words("maydays.not_cancelled")

    def is_alive(self, turn: Turn, state: State) -> bool:
        mayday = turn.work.session.get(Mayday, state["mayday"])
        return mayday is not None and mayday.closed_at is None

    def lasts(self, state: State) -> bool:
        return True

    def takes_any_words(self, turn: Turn, state: State) -> bool:
        return turn.reading.intent not in _STILL_COMMANDS


def _in_a_drill(turn: Turn, mayday: Mayday, *, new: bool) -> None:
    (_reality.ask if new else _reality.heed)(turn, mayday)


def _interrupt(turn: Turn, mayday: Mayday) -> None:
    asking = next((s["asking"] for s in turn.dialogues if s["kind"] == KIND), None)
    _put_questions_aside(turn)
    turn.open(KIND, seconds=_SECONDS, mayday=mayday.id, asking=asking)


def _put_questions_aside(turn: Turn, keep: str = "") -> None:
    """Long forms wait for `continuar`; passing questions are dropped."""
    forms = [s for s in turn.dialogues if s["kind"] == form.KIND and s["lasts"]]
    for state in forms:
        state["paused"] = True
    turn.dialogues[:] = [s for s in turn.dialogues if s in forms or s["kind"] == keep]


def _fires(turn: Turn) -> list[Incident]:
    """A number may be a head count, so it cannot move someone off their own fire."""
    work, person, serial = turn.work, turn.person, turn.reading.incident
    own = turn.fires
    active = fires.active_incidents(work.session) if person.role and serial else []
    named = [each for each in own or active if each.serial == serial]
    return named + [each for each in own if each not in named]


def _declared_for(turn: Turn, incident: Incident, *, anyone: bool) -> Person | str | None:
    """In `mayday 1 Rosa Tábora`, from someone in charge. In doubt, the call is the sender's own.

    `anyone` also takes the name of someone who is on no list.
    """
    work, rest = turn.work, turn.reading.rest
    called = turn.reading.explicit and turn.reading.intent == "mayday"
    if not (called and rest and turn.keywords("oneself").isdisjoint(words_of(rest))):
        return None
    if not maydays.may_declare(work, turn.person, incident):
        return None
    people = posts.everyone_on(work, incident)
    names: list[tuple[Person | str, str]] = [(each, each.name) for each in people]
    found, left = split_name(rest, names)
    if len(found) != 1 or left:
        there = roster.present(work, incident)
        names += [(each.leader or each.name, each.name) for each in there]
        names += [(tag.name, tag.name) for tag in roster.tags(work, incident)]
        found, _ = split_name(rest, names, whole=True)
    if found:
        return found[0] if len(found) == 1 and found[0] is not turn.person else None
    name = leading_person(rest, work.reader.vocabulary) if anyone else None
    ours = name and meant(name, [(turn.person, turn.person.name)])
    placed = name and any(words_of(name) == words_of(each.name) for each in turn.reading.places)
    return None if ours or placed else name


def _next_part(work: Work, person: Person, mayday: Mayday) -> str | None:
    """The place comes round again for as long as it is not known."""
    last = None if lunar.PLACE in mayday.covered else lunar.PLACE
    return next(iter(_missing(work, person, mayday)), last)


def _missing(work: Work, person: Person, mayday: Mayday) -> list[str]:
    """LUNAR for those on a fire, whose name and unit are known; LIP for anyone else."""
    parts = [lunar.PROBLEM] if _PLACE_TRIED in mayday.covered else [lunar.PLACE, lunar.PROBLEM]
    if person.role is None:
        parts.append(lunar.NAME)
    elif mayday.incident:
        posted = any(each.task for each in roster.led_by(work, mayday.incident, person))
        parts += [lunar.NEEDS] if posted else [lunar.NEEDS, lunar.TASK]
    return [part for part in parts if part not in mayday.covered]
