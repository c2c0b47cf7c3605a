"""The day on which something is going to happen."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from reading.language.message import Message
from reading.measures.amounts import counts_something, measured
from reading.measures.times import _DATE, _MONTHS, _WEEKDAYS

_FURTHEST = timedelta(days=120)
_AHEAD = {"day_today": 0, "day_tomorrow": 1, "day_after_tomorrow": 2}


def coming_days(message: Message, today: date) -> tuple[date, ...]:
    """Every day that the text may mean, soonest first. More than one is for its sender to pick."""
    numbered = {*_dates(message, today), *_days_of_the_month(message, today)}
    named = {*_relative(message, today), *_counted(message, today)}
    # "El sábado 28" is one day, and "hoy miércoles" another. If they disagree, both are given.
    given = {day.weekday() for day in numbered | named}
    weekdays = {day for day in _weekdays(message, today) if day.weekday() not in given}
    found = numbered | named | weekdays
    return tuple(sorted(day for day in found if today <= day <= today + _FURTHEST))


def _relative(message: Message, today: date) -> Iterator[date]:
    for section, days in _AHEAD.items():
        for span in message.spans(section):
            longer = section == "day_tomorrow" and message.within("day_after_tomorrow", span.start)
            if not (longer or message.within("day_none", span.end - 1)):
                yield today + timedelta(days=days)


def _counted(message: Message, today: date) -> Iterator[date]:
    for each in measured(message, "days"):
        if message.ending("day_within", each.span.start) is not None:
            days = int(min(each.value, _FURTHEST.days + 1))
            yield today + timedelta(days=days)
            # "En ocho días" is also how a week is said, and "en quince" two.
            if days in (8, 15):
                yield today + timedelta(days=days - 1)


def _weekdays(message: Message, today: date) -> Iterator[date]:
    for weekday, name in enumerate(_WEEKDAYS.split()):
        for index in (i for i, word in enumerate(message.words) if word == name):
            if message.word(index + 1) == "pasado" or message.word(index - 1) == "pasado":
                continue
            first = today + timedelta(days=(weekday - today.weekday()) % 7)
            if message.has("day_next_week"):
                yield today + timedelta(days=7 - today.weekday() + weekday)
                continue
            yield first
            if first == today or message.word(index - 1) == "otro":
                yield first + timedelta(days=7)


def _dates(message: Message, today: date) -> Iterator[date]:
    for match, span in message.search(_DATE):
        if message.starting("counted", span.end) or message.starting("counted", span.end + 1):
            continue  # "1/2 de manzana"
        message.take(span)
        with suppress(ValueError):
            if match["iso"]:
                yield date(*map(int, match["iso"].split("-")))
                continue
            name, day = match["name"], int(match["day"])
            month = _MONTHS.split().index(name) + 1 if name else match["month"] or match["dashed"]
            year = int(match["year"] or match["dashed_year"] or match["long_year"] or 0) % 2000
            passed = (int(month), day) < (today.month, today.day)
            yield date(2000 + year if year else today.year + passed, int(month), day)


def _days_of_the_month(message: Message, today: date) -> Iterator[date]:
    """As in "el 20" and "sábado 21"."""
    for index, word in enumerate(message.words):
        before = message.word(index - 1)
        led = before in _WEEKDAYS.split() or message.ending("day_number", index) is not None
        if not (led and word.isdecimal() and len(word) <= 2) or index in message.taken:
            continue
        if not counts_something(message, index):
            days = (today + timedelta(days=ahead) for ahead in range(31))
            yield from [day for day in days if day.day == int(word)][:1]
