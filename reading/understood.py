"""A reading as the JSON object that `croiif understand` prints."""

from dataclasses import replace
from datetime import datetime, tzinfo
from typing import Any

from reading._sureness import Weighing
from reading.facts import Reading
from reading.reader import Reader

_OF_AN_ACT = ("intent", "incident", "hectares", "people", "time")


def understood(reader: Reader, text: str, now: datetime) -> dict[str, Any]:
    """The reading of the whole text, and under `acts` that of each step, and its `guesses`."""
    reading = reader.read(text, now)
    likely = [] if reading.explicit else reader.guesses(text)
    typed = {name for name, command in reader.vocabulary.commands.items() if command.phrases}
    if likely and (sure := Weighing(reader, text, now, reading, likely).sure()):
        meant = reader.read_as(sure, text, now) if sure in typed else replace(reading, intent=None)
        reading = replace(meant, alarm=reading.alarm)
    acts = []
    for act in reading.acts:
        own = reader.read_as(act.intent, act.text, now) if len(reading.acts) > 1 else reading
        facts = as_json(own, reader.zone)
        facts["incident"] = own.incident or reading.incident
        acts.append({**{key: facts[key] for key in _OF_AN_ACT}, "text": act.text})
    guesses = [each.intent for each in likely if each.intent in typed]
    return {**as_json(reading, reader.zone), "acts": acts, "guesses": guesses[:3]}


def as_json(reading: Reading, zone: tzinfo) -> dict[str, Any]:
    """What is unknown or ambiguous is null."""
    point, time = reading.point, reading.time
    return {
        "intent": reading.intent,
        "incident": reading.incident,
        "municipality": reading.municipality.name if reading.municipality else None,
        "department": reading.department,
        "latitude": round(point.latitude, 6) if point else None,
        "longitude": round(point.longitude, 6) if point else None,
        "hectares": reading.hectares,
        "people": reading.people,
        "time": time.astimezone(zone).isoformat(timespec="seconds") if time else None,
        "bearing": reading.bearing,
        "alarm": reading.alarm.value if reading.alarm else None,
    }
