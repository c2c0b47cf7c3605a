"""A reading as the JSON object that `croiif understand` prints."""

from datetime import tzinfo
from typing import Any

from reading.facts import Reading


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
