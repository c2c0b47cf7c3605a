"""The fourth step, for words that are no command: how sure is their reading?

What the rules read is confirmed before it changes anything. A guess is only ever put to its sender,
or answered where answering changes nothing.
"""

from dataclasses import replace
from datetime import timedelta

from actions._neighbours import offers, replies
from actions.fires import parties
from conversations import _declared
from conversations._taking import meaning
from conversations.commands import _codes, _mending
from conversations.dialogues import _pile, smoke
from conversations.dialogues.ordering import INFERRED, Orders
from conversations.turn import NOTHING, Turn
from reading import phrases
from reading.facts import Act
from reading.intents._guesses import Guess
from reading.intents.status import STATUSES
from storage import _waits, fires
from storage.tables._neighbours import Offer
from templates import Words

# The chance from which a guess is answered, put as a yes-or-no question, or listed among others.
_ANSWERED, _PUT, _LISTED = 0.4, 0.5, 0.12
_PUT_A_STATUS, _OVER_AN_ANSWER = 0.65, 0.8
# A smoke report goes to a person and costs them a look. One that is missed may cost a forest.
_REPORTED, _NOT_A_REPORT = 0.6, 0.6
_MOST_LISTED = 3
_FOLLOW_UP, _IN_MIND = timedelta(minutes=10), timedelta(hours=1)
_HARMLESS = meaning.QUESTIONS | {"ayuda", "sin_novedad", "boletines"}


def situate(turn: Turn) -> None:
    """Drops from the reading whatever this sender cannot mean now."""
    reading = turn.reading
    if turn.chosen or reading.intent in ("mayday", "cancelar_mayday"):
        return
    meant = [(each, meaning.situated(turn, each.intent)) for each in reading.acts]
    acts = tuple(
        each if each.explicit else replace(each, intent=intent or "")
        for each, intent in meant
        if intent or each.explicit
    )
    intent = reading.intent
    if intent and not reading.explicit:
        intent = meaning.situated(turn, intent) or next((a.intent for a in reversed(acts)), None)
        intent = intent or ("humo" if reading.sighting else None)
    if intent == "humo" and not (reading.explicit or reading.sighting) and _is_known(turn):
        intent = None
    turn.reading = replace(reading, intent=intent, acts=acts)


def take(turn: Turn, orders: Orders) -> Words | None:
    """None if the words are a report of smoke, or nothing that is sure enough."""
    reading = turn.reading
    if not turn.text or turn.incoming.forwarded or turn.chosen:
        return None
    if piled := [each for each in reading.acts if each.intent in _pile.PILED]:
        return NOTHING if _pile.add(turn, piled) else None
    if (completed := _completed(turn)) and _pile.add(turn, [Act(completed, turn.text)]):
        return NOTHING
    intent = None if reading.explicit else reading.intent
    if intent in (None, "humo", "estado"):
        intent = _sure_guess(turn, intent) or intent
    intent = _for_someone(turn, intent) or intent
    if intent is None or (intent == "humo" and reading.intent == "humo"):
        return None
    return act(turn, orders, intent)


def question(turn: Turn) -> str | None:
    """What it asks about, if the message is a question that the records can answer."""
    reading = turn.reading
    if reading.explicit or turn.chosen or reading.acts or not reading.asks:
        return None
    intent = _sure_guess(turn, reading.intent) or reading.intent
    return intent if intent in meaning.QUESTIONS else None


def assume(turn: Turn, *, warily: bool) -> None:
    """Lets an open question know that its sender has most likely moved on to something else."""
    if turn.reading.intent is None and (intent := _sure_guess(turn, None)):
        sure = intent in _pile.PILED - {"area"} and meaning.likely(turn, intent, _OVER_AN_ANSWER)
        if sure or not (warily or intent == "humo"):
            turn.reading = replace(turn.reading, intent=intent)


def offered(turn: Turn) -> list[str]:
    """The guesses that are worth a tap."""
    if not turn.text or turn.incoming.forwarded or turn.chosen:
        return []
    worth = [
        each.intent
        for each in meaning.guesses(turn)
        if each.intent not in meaning.INERT and each.chance >= _LISTED and _is_credible(turn, each)
    ]
    return worth[:_MOST_LISTED]


def act(turn: Turn, orders: Orders, intent: str, *, tapped: bool = False) -> Words | None:
    """Takes the message as this intent. Whatever would change the records is still confirmed."""
    if intent in _pile.PILED:
        return NOTHING if _pile.add(turn, [Act(intent, turn.text)]) else None
    if intent == "humo":
        recent = smoke.recent_report(turn)
        return smoke.add_to(turn, recent) if recent else smoke.start(turn)
    if intent == meaning.OVER:
        return smoke.withdraw(turn, sure=True)
    # Away from a fire, the rest of such a message is nothing that anyone needs.
    turn.spent = turn.spent or not (turn.fires or intent in meaning.QUESTIONS)
    if intent not in orders.handlers:
        return _declared.direct(intent)(turn)
    if intent == "enterado":
        return orders.give(turn, intent)
    return orders.mean(turn, intent, confirmed=tapped and intent in INFERRED)


def _is_known(turn: Turn) -> bool:
    """From a member, "el incendio" is one that is burning already, unless it is somewhere else."""
    reading = turn.reading
    active = fires.active_incidents(turn.work.session) if turn.person.role else []
    named = {place.municipality.code for place in reading.places if place.municipality}
    placed = reading.point or reading.bearing is not None or turn.incoming.pin
    same = any(not named or each.municipality_code in named for each in active)
    return same and not placed and not phrases.names_another_fire(turn.text)


def _for_someone(turn: Turn, intent: str | None) -> str | None:
    """The desk's words may be about the offer, or for the member, that it was last told of."""
    work, person = turn.work, turn.person
    if not _declared.fits(turn, "responder"):
        return None
    if work.reader.after_opening(turn.text, "relay_opening") != turn.text:
        return "responder"
    notice = turn.quoted or _waits.last_reached(work.session, person.id, turn.sent_at)
    if notice is None or turn.sent_at - notice.created_at > _IN_MIND:
        return None
    offer = _codes.quoted(work, notice, Offer)
    if offer in offers.waiting(work) and not parties.crews_named(work, turn.text):
        said = work.reader.read_yes_no(turn.text)
        if said is not None or intent in (None, "despachar", "anular", "descartar", "cubierto"):
            refused = said is False or intent in ("anular", "descartar", "cubierto")
            denied = said is None and work.reader.mentions("denial", turn.text)
            return "rechazar_oferta" if refused or denied else "aceptar_oferta"
    author = replies.author_of(work, notice)
    writes = author and replies.may_write(work, person, author, notice)
    if not writes or intent is not None or phrases.is_courtesy(turn.text):
        return None
    turn.quoted = notice
    return "responder"


def _completed(turn: Turn) -> str | None:
    """The step recorded a moment ago, if these words are more of its details."""
    step = _mending.last_step(turn.work, turn.person, _FOLLOW_UP) if turn.fires else None
    return step if step and turn.work.reader.completes(step, turn.text, turn.sent_at) else None


def _sure_guess(turn: Turn, read: str | None) -> str | None:
    """`read` is what the rules made of it, which only a surer guess overrules."""
    best = meaning.guesses(turn)[0]
    if best.intent in meaning.INERT or not _is_credible(turn, best):
        return None
    if read == "humo":
        seen = phrases.sights_smoke(turn.text) or turn.reading.homes_at_risk or turn.incoming.files
        overrules = best.intent in _HARMLESS | {
            "quema",
            "validar",
            "descartar",
            "unir",
            "despachar",
        }
        return best.intent if overrules and best.chance >= _NOT_A_REPORT and not seen else None
    if read is not None and best.intent not in meaning.QUESTIONS:
        return None
    if best.intent == "humo":
        return best.intent if best.chance >= _REPORTED and not turn.fires else None
    least = _PUT_A_STATUS if best.intent in STATUSES else _PUT
    return (
        best.intent if best.chance >= (_ANSWERED if best.intent in _HARMLESS else least) else None
    )


def _is_credible(turn: Turn, guess: Guess) -> bool:
    """The rules have the last word on a step that they saw, and found denied, asked or promised."""
    if guess.intent in _pile.PILED:
        asked = turn.reading.asks and guess.intent != "recursos"
        return not (asked or turn.work.reader.withholds(guess.intent, turn.text))
    if guess.intent == "quema" and turn.reading.intent == "humo":
        reader = turn.work.reader
        return bool(reader.read_days(turn.text, turn.sent_at)) or reader.mentions("plan", turn.text)
    return not (guess.intent in ("humo", "ayuda") and turn.fires)
