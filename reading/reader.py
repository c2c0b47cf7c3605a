"""Text to facts."""

import re
import threading
from dataclasses import replace
from datetime import date, datetime
from zoneinfo import ZoneInfo

from protocol.atlas import Atlas, Municipality, Place
from protocol.geometry import Point
from reading import _acts, _informing
from reading._corrections import CorrectionReader, unit_of_area
from reading._enquiries import Enquiry, read_enquiry
from reading._figures import measure, settle
from reading.facts import Act, Alarm, Correction, Reading, RollCall
from reading.intents import _alarm, _replies, answers, danger, mayday
from reading.intents._guesses import Guess, guess, is_withheld
from reading.intents._questions import asks
from reading.intents._steps import STEPS
from reading.intents._unread import unread_words
from reading.intents.deciding import decide, opening_of, taken_as
from reading.intents.prose import Clues, is_sighting
from reading.language.message import Message
from reading.measures import _coming_days, quantities, times
from reading.measures.amounts import Amount, amount_at, counts_something, measured
from reading.measures.coordinates import Coordinates, find_coordinates
from reading.places.choosing import Whereabouts, find_places
from reading.places.gazetteer import Gazetteer
from reading.vocabulary import Vocabulary


class Reader:
    """Cheap to make and safe to share between threads. Names are indexed on first use."""

    def __init__(self, atlas: Atlas, vocabulary: Vocabulary, zone: ZoneInfo) -> None:
        self.atlas = atlas
        self.vocabulary = vocabulary
        self.zone = zone
        self._gazetteer: Gazetteer | None = None
        self._indexing = threading.Lock()

    def read(self, text: str, now: datetime) -> Reading:
        return self._read(text, now.astimezone(self.zone))

    def read_as(self, intent: str, text: str, now: datetime) -> Reading:
        """The facts of the text taken as this act, whatever the rules would make of it."""
        reading = self._read(text, now.astimezone(self.zone), intent)
        acts = (Act(intent, text.strip()),) if intent in STEPS else ()
        return replace(reading, explicit=False, rest=text.strip(), acts=acts)

    def guesses(self, text: str) -> list[Guess]:
        """What the text may mean by the learned score, the likeliest first."""
        return guess(self._without_coordinates(text))

    def has_phrase(self, section: str, text: str) -> bool:
        """A phrase of that section of the vocabulary is in the text, whatever is said of it."""
        return self._message(text).has(section)

    def withholds(self, intent: str, text: str) -> bool:
        """The text may speak of this step, but as denied, promised, supposed or partial."""
        return is_withheld(self._without_coordinates(text), intent)

    def completes(self, intent: str, text: str, now: datetime) -> bool:
        """The text only adds details to such an act, as "somos 7" does to an arrival."""
        message = self._without_coordinates(text)
        if not _acts.may_follow(message):
            return False
        alone = self.read(text, now)
        if alone.intent or alone.asks or alone.alarm:
            return False
        return _acts.adds_details(message, self.read_as(intent, text, now))

    def _read(self, text: str, now: datetime, intent: str | None = None) -> Reading:
        coordinates = self._coordinates(text)
        message = Message(text, self.vocabulary, coordinates.spans)
        figures = measure(message, now)
        opening = None if intent else opening_of(message)
        decision = taken_as(message, intent) if intent else None
        holder = self.atlas.municipality_at(coordinates.point) if coordinates.point else None
        where = find_places(message, self._names(), asked=False, holder=holder)
        placed = bool(where.places or coordinates.point)
        witnessed = where if message.has("seeing") and not message.has("sender_far") else None
        if where.standing and message.has("fire") and is_sighting(message):
            where = Whereabouts()
        heads, aimed = bool(figures.amounts.heads), figures.amounts.bearing is not None
        clues = Clues(False, heads, placed, aimed, figures.timed)
        decision = decision or decide(message, opening, clues)
        figures = settle(message, decision, figures, now)
        decision, acts, figures = _acts.tell_apart(message, decision, figures, now)
        amounts = figures.amounts
        read = message.taken | _transport_words(message)
        if coordinates.point:
            starts = {start for start, _ in coordinates.spans}
            read.update(i for i, token in enumerate(message.tokens) if token.start in starts)
        municipality = holder or _only_municipality(witnessed or where)
        return Reading(
            intent=decision.intent,
            explicit=decision.explicit,
            rest=decision.rest(message),
            incident=decision.incident.serial if decision.incident else None,
            year=decision.incident.year if decision.incident else None,
            reports=decision.reports,
            places=where.places,
            point=coordinates.point,
            stray_coordinates=coordinates.stray,
            bearing=amounts.bearing,
            distance_km=amounts.distance_km,
            hectares=amounts.hectares,
            people=figures.people,
            time=figures.time,
            eta_minutes=figures.eta_minutes,
            transport=quantities.find_transport(message),
            firebreak_metres=amounts.firebreak_metres,
            temperature=amounts.temperature,
            people_at_risk=danger.people_at_risk(message),
            homes_at_risk=danger.homes_at_risk(message),
            evacuation=danger.orders_evacuation(message),
            municipality=municipality,
            department=municipality.department if municipality else where.department,
            sighting=is_sighting(message),
            alarm=_alarm.judge(message),
            uneasy=_alarm.judge(message, afield=True) is not None,
            unread=unread_words(message, decision, read),
            acts=acts,
            asks=asks(message),
        )

    def alarm(self, text: str) -> Alarm | None:
        """The `alarm` that `read` would give, without the cost of places."""
        return _alarm.judge(self._without_coordinates(text))

    def assents(self, text: str) -> bool:
        """The whole message is an ok, a yes, a thumb or radio talk."""
        return _replies.assents(self._message(text))

    def says_real(self, text: str) -> bool | None:
        """True for "this is no drill", False for "this is practice", else None."""
        return _replies.says_real(self._message(text))

    def says_out(self, text: str) -> bool:
        """The sender says that they have got away from the fire."""
        return self._message(text).has("got_out") and not self.hedges_out(text)

    def hedges_out(self, text: str) -> bool:
        """The words leave room for someone who has not got away."""
        return self._message(text).has("not_all_out")

    def calls_off(self, text: str) -> bool:
        """The sender takes back their own alarm, or says that the danger has passed."""
        return _replies.calls_off(self._message(text)) and self.alarm(text) is None

    def _only_calls_off(self, text: str) -> bool:
        return _replies.only_calls_off(self._message(text))

    def _denies_danger(self, text: str) -> bool:
        """A "no", with or without a reason, unless the reason is itself a plain cry."""
        reason = _replies.reason_for_no(self._message(text))
        return reason is not None and Alarm.MAYDAY not in (self.alarm(text), self.alarm(reason))

    def _tells_of_health(self, text: str) -> bool:
        return _replies.tells_of_health(self._message(text))

    def read_place(self, text: str) -> tuple[Place, ...]:
        """An answer to "where?"."""
        message = self._without_coordinates(text)
        return find_places(message, self._names(), asked=True).places

    def read_correction(self, text: str, now: datetime) -> Correction | None:
        """None unless the text puts right something that was said before."""
        local = now.astimezone(self.zone)
        return CorrectionReader(self._without_coordinates, self._mark_places, local).read(text)

    def read_whereabouts(self, text: str, *, asked: bool = False) -> Whereabouts:
        """The place of a smoke, with what `read` and `read_place` leave out."""
        return find_places(self._without_coordinates(text), self._names(), asked=asked)

    def read_telling(self, text: str) -> _informing.Telling:
        return _informing.telling(self._without_coordinates(text))

    def read_each_fire(self, text: str) -> list[str]:
        """The text in one stretch for each fire that it places."""
        return _informing.each_fire(self._without_coordinates(text), self.read_whereabouts)

    def read_point(self, text: str) -> Point | None:
        return self._coordinates(text).point

    def read_time(self, text: str, now: datetime) -> datetime | None:
        """An answer to "when?". A day without its hour is no answer."""
        return times.take_time(self._message(text), now.astimezone(self.zone), asked=True)

    def read_days(self, text: str, now: datetime) -> tuple[date, ...]:
        """The coming days that the text may mean, soonest first."""
        today = now.astimezone(self.zone).date()
        return _coming_days.coming_days(self._without_coordinates(text), today)

    def read_enquiry(self, text: str) -> Enquiry:
        """For a text that is known to be a question."""
        message = self._message(text)
        find_places(message, self._names(), asked=False)
        return read_enquiry(message, message.named)

    def words_among(self, text: str, *sections: str) -> list[str]:
        """The words, as written, that are part of a phrase of these sections of the vocabulary."""
        message = self._message(text)
        found = (i for i in range(len(message)) if any(message.within(s, i) for s in sections))
        return [message.written(index) for index in found]

    def after_opening(self, text: str, section: str) -> str:
        """The text without the phrase of this section that it opens with, courtesy apart."""
        message = self._message(text)
        for index in range(len(message)):
            if end := message.starting(section, index):
                return text[message.tokens[end - 1].end :].strip(" \n:,")
            if not (message.is_edge(index) or message.within("courtesy", index)):
                break
        return text

    def read_yes_no(self, text: str) -> bool | None:
        return answers.yes_or_no(self._message(text))

    def read_unknown(self, text: str) -> bool:
        """The sender does not know, or wants to skip the question."""
        return answers.is_unknown(self._message(text))

    def read_number(self, text: str) -> float | None:
        amount = _first_amount(self._message(text))
        return amount.value if amount else None

    def read_area(self, text: str) -> float | None:
        """In hectares, which is what a bare number means."""
        message = self._message(text)
        hectares = quantities.take_area(message)
        return _unitless(message) if hectares is None else hectares

    def read_area_unit(self, text: str) -> float | None:
        """The size in hectares of the unit that an area is told in."""
        return unit_of_area(self._message(text))

    def read_height(self, text: str) -> float | None:
        """In metres, which is what a bare number means."""
        message = self._message(text)
        heights = (
            (each.span, each.value * size)
            for unit, size in self.vocabulary.heights.items()
            for each in measured(message, f"heights:{unit}")
        )
        first = min(heights, default=None)
        return first[1] if first else _unitless(message)

    def read_minutes(self, text: str) -> int | None:
        """A duration. A bare number is minutes, and 1:30 is an hour and a half."""
        message = self._message(text)
        if durations := times.durations(message):
            return round(durations[0].value)
        for index, word in enumerate(message.words):
            clock = re.fullmatch(r"(\d):([0-5]\d)", word)
            if clock and message.word(index - 1) not in ("la", "las"):
                return int(clock[1]) * 60 + int(clock[2])
        if message.words[-2:] == ["cada", "hora"]:
            return 60
        if len(message) == 2 and message.word(1) == "m":
            message = self._message(message.word(0))
        minutes = None if "las" in message.words else _unitless(message)
        return round(minutes) if minutes is not None and 1 <= minutes <= times.MAX_MINUTES else None

    def read_roll_call(self, text: str) -> RollCall | None:
        answer = answers.roll_call(self._message(text))
        if answer and answer.all_well and self.alarm(text):
            return RollCall(answer.people, all_well=False)
        return answer

    def cries_for_help(self, text: str) -> bool:
        """Whether `read` would give a Mayday, without the cost of places."""
        message = self._without_coordinates(text)
        clues = Clues(incident=False, people=False, place=False, bearing=False)
        return decide(message, opening_of(message), clues).intent == "mayday"

    def shows_distress(self, text: str) -> bool:
        """Someone is said to be trapped, hurt or lost."""
        return mayday.shows_distress(self._message(text))

    def _mark_places(self, message: Message) -> bool:
        named = find_places(message, self._names(), asked=True).places
        return bool(named or self.read_point(message.text))

    def _message(self, text: str) -> Message:
        return Message(text, self.vocabulary)

    def _without_coordinates(self, text: str) -> Message:
        return Message(text, self.vocabulary, self._coordinates(text).spans)

    def _coordinates(self, text: str) -> Coordinates:
        return find_coordinates(text, self.atlas.holds)

    def _names(self) -> Gazetteer:
        with self._indexing:
            if self._gazetteer is None:
                self._gazetteer = Gazetteer(self.atlas, self.vocabulary)
            return self._gazetteer


def _only_municipality(where: Whereabouts) -> Municipality | None:
    municipalities = {place.municipality for place in where.places}
    return municipalities.pop() if len(municipalities) == 1 else None


def _transport_words(message: Message) -> set[int]:
    return {
        index
        for phrase in message.vocabulary.transport
        for span in message.spans(f"transport:{phrase}")
        if message.word(span.start - 1) not in ("sin", "ni", "hay", "tenemos")
        for index in range(*span)
    }


def _first_amount(message: Message) -> Amount | None:
    """An article is a number in "una" and "una hora", but not in "un incendio"."""
    found = (amount_at(message, index) for index in range(len(message)))
    for amount in filter(None, found):
        start, end = amount.span
        vague = message.word(start) in ("un", "una", "medio", "media") and end == start + 1
        negative = message.word(start - 1) == "-" and message.glued(start) and start == 1
        if negative:
            return None
        if not vague or message.is_edge(end) or message.starting("counted", end):
            return amount
    return None


def _unitless(message: Message) -> float | None:
    amount = _first_amount(message)
    return (
        None if amount is None or counts_something(message, amount.span.end - 1) else amount.value
    )
