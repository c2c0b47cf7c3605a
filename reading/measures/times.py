"""When something happened, and how long something takes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from reading.language.message import Message
from reading.language.phrases import Span
from reading.measures.amounts import Amount, amount_at, counts_something, measured

ROUNDING = timedelta(minutes=4)
"""People round the clock up: "14:30" at 14:28 is now, and not yesterday."""
MAX_MINUTES = 60 * 24 * 60

_MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre"
_WEEKDAYS = "lunes martes miercoles jueves viernes sabado domingo"
_DAYS_AGO = {"hoy": 0, "ayer": 1, "anoche": 1, "anteayer": 2, "antenoche": 2}
_MINUTES = {"media": 30, "cuarto": 15}

_CLOCK = re.compile(
    r"(?<!\S)(?:(?:faltando )?(?:un )?(?P<short>cuarto|[12]?[05]) (?:minutos )?para (?=las? ))?"
    r"(?P<lead>(?:a eso de |a |desde |como |tipo |de |por )?las? |tipo |hora (?:: )?)?"
    r"(?:(?P<hhmm>[0-2]\d[0-5]\d|\d[0-5]\d) "
    r"|(?P<hour>[0-2]?\d|una)"
    r"(?:(?P<mark>[:.]| h | : (?=\d\d ))(?P<minute>[0-5]\d)(?::[0-5]\d)? "
    r"| (?:(?P<sign>y|menos|con(?= \S+ minutos )) "
    r"(?:un )?(?P<more>media|cuarto|[0-5]?\d) (?:minutos )?"
    r"|(?P<bare>[0-5]\d) (?=$|[^\w%°]|am |pm |de la |horas ))?))"
    r"(?:en punto )?(?P<unit>horas |h )?"
    r"(?:(?P<half>am|pm|md) |(?:de|en|por) (?:la|esta) (?P<part>manana|tarde|noche|madrugada) "
    r"|del (?P<noon>mediodia|medio dia|dia) )?"
)
_NAMED_HOUR = re.compile(r"(?<!\S)(?:(mediodia|(?<=l )medio dia|(?<=a )medio dia)|media ?noche) ")
_PART = re.compile(r"(?<!\S)(?:la|esta) (manana|tarde|noche|madrugada) |(?<!\S)(a|ante)noche ")
_DATE = re.compile(
    r"(?<!\S)(?:(?P<iso>20\d\d-\d\d?-\d\d?) (?:t )?"
    r"|(?P<day>[0-3]?\d)(?:/(?P<month>[01]?\d)(?:/(?P<year>(?:20)?\d\d))? "
    r"| - (?P<dashed>[01]?\d) - (?P<dashed_year>(?:20)?\d\d) "
    rf"| (?:de )?(?P<name>{_MONTHS.replace(' ', '|')}) (?:del? (?P<long_year>20\d\d) )?))"
)


@dataclass(frozen=True)
class _Clock:
    hour: int
    minute: int
    span: Span
    part: str | None = None
    """`am`, `pm` or a part of the day."""
    digital: bool = False
    """Written as a watch shows it, as in 10:30."""
    military: bool = False


def take_time(message: Message, now: datetime, *, asked: bool = False) -> datetime | None:
    """The latest past moment that fits. `asked` says that the text answers "when?"."""
    dates = list(_dates(message, now.date()))
    clocks = list(_clocks(message, asked))
    ago = [each for each in durations(message) if _follows(message, each.span.start, "ago")]
    for each in ago:
        message.take(each.span)
    for clock in clocks:
        if not _yet_to_come(message, clock.span):
            return _latest(clock, message, dates, now)
    if ago:
        return now - timedelta(minutes=ago[0].value)
    return now if asked and message.has("just_now") and not dates else None


def durations(message: Message) -> list[Amount]:
    """In minutes. "1 hora 20 min" is one duration."""
    units = (("days", 24 * 60), ("hours", 60), ("minutes", 1))
    parts = [
        Amount(each.value * size, each.span)
        for unit, size in units
        for each in measured(message, unit)
    ]
    found: list[Amount] = []
    for part in sorted(parts, key=lambda each: each.span):
        last = found[-1] if found else None
        between = message.words[last.span.end : part.span.start] if last else None
        if last and between in ([], ["y"], ["con"]) and part.value < min(last.value, 24 * 60):
            found[-1] = Amount(last.value + part.value, Span(last.span.start, part.span.end))
        else:
            found.append(part)
    return [_with_loose_minutes(message, each) for each in found if each.value <= MAX_MINUTES]


def take_eta(message: Message) -> Amount | None:
    """The first duration that is neither time spent nor an interval."""
    eta = None
    for each in durations(message):
        message.take(each.span)
        if eta is None and not _follows(message, each.span.start, "time_spent"):
            eta = each
    return eta


def _with_loose_minutes(message: Message, duration: Amount) -> Amount:
    """As in "1 hora y 20"."""
    end = duration.span.end
    index = end + (message.word(end) == "y")
    extra = amount_at(message, index) if message.ending("hours", end) is not None else None
    if extra and 5 <= extra.value < 60 and message.is_edge(extra.span.end):
        return Amount(duration.value + extra.value, Span(duration.span.start, extra.span.end))
    return duration


def _follows(message: Message, index: int, section: str) -> bool:
    for _ in range(4):
        if message.ending(section, index) is not None:
            return True
        if (start := message.ending("roughly", index)) is None:
            break
        index = start
    return False


def _yet_to_come(message: Message, span: Span) -> bool:
    start, end = message.clause(span.start)
    start, end = max(start, span.start - 8), min(end, span.end + 3)
    # "Vamos en camino, llegamos a las 5."
    near = max(span.start - 3, 0)
    due = message.has("under_way", 0, span.start) and message.has("arriving", near, span.start)
    if due and "ya" not in message.words[near : span.start]:
        return True
    return any(is_tomorrow(message, i) for i in range(start, end)) or any(
        message.starting("future", i) and not is_sequel(message, i)
        for i in range(start, span.start)
    )


def is_sequel(message: Message, index: int) -> bool:
    """A "luego" between two hours tells what came next, and not what is to come."""
    if message.word(index) not in ("luego", "despues"):
        return False
    sides = (range(index - 4, index), range(index + 1, index + 7))
    return all(any(message.word(i)[:1].isdecimal() for i in side) for side in sides)


def is_tomorrow(message: Message, index: int) -> bool:
    return message.word(index) == "manana" and message.word(index - 1) not in ("la", "esta")


def _clocks(message: Message, asked: bool) -> Iterator[_Clock]:
    for match, span in message.search(_CLOCK):
        if message.free(span) and (clock := _clock(message, match, span, asked)):
            message.take(clock.span)
            yield clock
    for match, span in message.search(_NAMED_HOUR):
        if message.free(span):
            message.take(span)
            yield _Clock(12 if match[1] else 0, 0, span, military=True)


def _clock(message: Message, match: re.Match[str], span: Span, asked: bool) -> _Clock | None:
    part = match["half"] or match["part"] or (match["noon"] and "md")
    lead = match["lead"] or ""
    digits = match["hhmm"] or match["hour"].replace("una", "1")
    if lead.endswith("la ") and digits != "1" and not match["minute"] and not part:
        return None
    if lead in ("de las ", "por las ", "las ", "la ") and not (asked or part or match["short"]):
        lead = lead if match["minute"] or match["unit"] or match["more"] else ""
    if match["hhmm"]:
        hour, minute = divmod(int(digits), 100)
        sure = part or (match["unit"] and len(digits) == 4)
    else:
        hour, minute = int(digits), int(match["minute"] or match["bare"] or 0)
        sure = part or (match["mark"] and match["mark"] != "." and match["mark"] != " : ")
        sure = sure or (match["mark"] == "." and match["unit"] and hour > 12)
        if match["bare"] and not (lead or asked):
            # In "contenido 1 10 am" the 1 is the incident.
            at = span.start + 1
            return _Clock(minute, 0, Span(at, span.end), part) if part and minute <= 12 else None
    if not sure and (not (lead or asked) or _is_quantity(message, span.end - 1, asked)):
        return None
    if asked and not lead and not sure and not _is_all(message, span):
        return None
    military = hour > 12 or digits.startswith("0") or len(digits) == 4
    if more := match["more"] or match["short"]:
        minutes = _MINUTES.get(more) or int(more)
        minute += -minutes if match["short"] or match["sign"] == "menos" else minutes
    if hour > 24 or (hour == 24 and minute):
        return None
    return _Clock(hour % 24, minute, span, part, bool(match["minute"]), military)


def _is_quantity(message: Message, index: int, asked: bool) -> bool:
    if message.value(index) is None:
        return False
    if asked and message.starting("minutes", index + 1):
        return True
    return message.word(index + 1) == "%" or bool(message.starting("counted", index + 1))


def _is_all(message: Message, span: Span) -> bool:
    """A bare number is an hour only when nothing else in the answer could explain it."""
    if message.has("ago") or counts_something(message, span.end - 1):
        return False
    return all(
        index in message.taken
        or message.is_edge(index)
        or message.word(index) in _DAYS_AGO
        or message.within("time_words", index)
        or message.within("roughly", index)
        for index in (*range(span.start), *range(span.end, len(message)))
    )


def _dates(message: Message, today: date) -> Iterator[date | None]:
    """None stands for a date that does not exist, so that its hour is not put on another day."""
    for match, span in message.search(_DATE):
        timed = ":" in message.word(span.end) or message.word(span.end + 1) == "las"
        if match["month"] and message.value(span.start) is not None and not timed:
            continue
        message.take(span)
        if match["iso"]:
            year, month, day = map(int, match["iso"].split("-"))
        else:
            written = match["year"] or match["dashed_year"] or match["long_year"]
            day = int(match["day"])
            month = int(
                match["month"] or match["dashed"] or _MONTHS.split().index(match["name"]) + 1
            )
            year = 2000 + int(written) % 100 if written else today.year
            year -= not written and (month, day) > (today.month, today.day)
        try:
            yield date(year, month, day)
        except ValueError:
            yield None


def _days(message: Message, span: Span, dates: list[date | None], today: date) -> list[date] | None:
    """The days that the text allows, or None when it names none."""
    if dates:
        return [dates[0]] if dates[0] else []
    start, end = message.clause(span.start)
    beside = range(max(start - 2, 0), min(max(end, span.end) + 1, len(message)))
    for index in sorted(beside, key=lambda index: abs(index - span.start)):
        word = message.word(index)
        if not start <= index < max(end, span.end) and not message.is_edge(index - 1):
            continue
        if word in _DAYS_AGO:
            earlier = message.words[max(index - 2, 0) : index] == ["antes", "de"]
            message.take(Span(index - 2 * earlier, index + 1))
            return [today - timedelta(days=_DAYS_AGO[word] + earlier)]
        if word in _WEEKDAYS.split() and message.word(index - 1) != "santo":
            message.take(Span(index, index + 1))
            day = today - timedelta(days=(today.weekday() - _WEEKDAYS.split().index(word)) % 7)
            return [day, day - timedelta(days=7)]
    return None


def _hours(clock: _Clock, part: str | None, dated: bool) -> list[int]:
    """The hours after the day's midnight that the clock may mean. Night runs past 24."""
    hour = clock.hour
    if part == "noche":
        return [hour if hour > 12 else hour % 12 + (24 if hour % 12 < 6 else 12)]
    if hour > 12 or hour == 0:
        return [hour]
    if part in ("am", "madrugada"):
        return [hour % 12]
    if part == "manana":
        return [hour]
    if part in ("pm", "tarde"):
        return [hour % 12 + 12]
    if part == "md":
        return [hour if hour >= 6 else hour + 12]
    if clock.military or (dated and clock.digital and hour >= 6):
        return [hour]
    return [hour % 12, hour % 12 + 12]


def _latest(
    clock: _Clock, message: Message, dates: list[date | None], now: datetime
) -> datetime | None:
    days = _days(message, clock.span, dates, now.date())
    clause = message.clause(clock.span.start)
    said = [m[1] or "noche" for m, span in message.search(_PART) if clause.covers(span)]
    part = clock.part or (said[0] if said else None)
    if "noche" in said and part in ("am", "madrugada", "manana") and clock.hour % 12 < 6:
        part = "noche"
    hours = _hours(clock, part, days is not None and days != [now.date()])
    if days is None:
        days = [now.date() - timedelta(days=back) for back in range(3)]
    moments = (
        datetime.combine(day, time(), now.tzinfo) + timedelta(hours=hour, minutes=clock.minute)
        for day in days
        for hour in hours
    )
    latest = max((moment for moment in moments if moment <= now + ROUNDING), default=None)
    return latest and min(latest, now)
