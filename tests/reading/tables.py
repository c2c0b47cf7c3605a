"""Tables of messages. All are model-written and model-labelled, and none is real traffic."""

from datetime import datetime
from zoneinfo import ZoneInfo

REGION = ("Copán", "Lempira", "Ocotepeque")
ZONE = ZoneInfo("America/Tegucigalpa")
NOW = datetime(2026, 3, 18, 16, 0, tzinfo=ZONE)
"""A Wednesday afternoon."""


def lines(table):
    return [line.strip() for line in table.strip().split("\n")]


def rows(table, convert=str):
    """Each line is `text | value`, and a dash is None."""
    pairs = (line.rpartition(" | ") for line in lines(table))
    return [(text, None if value == "-" else convert(value)) for text, _, value in pairs]
