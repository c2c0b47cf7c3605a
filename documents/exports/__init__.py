"""Tables as files. Numbers and dates stay typed, and text is never taken for a formula."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

Value = str | int | float | bool | date | datetime | time | None

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "geojson": "application/geo+json",
    "json": "application/json",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_FORMULA = re.compile(r"'*\s*[=+\-@]")


@dataclass(frozen=True)
class Sheet:
    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Value]]
    """Moments are in local time, which is all that a spreadsheet can hold."""


def as_csv(sheet: Sheet) -> bytes:
    """With a byte order mark, without which Excel garbles the accents."""
    buffer = io.BytesIO()
    with io.TextIOWrapper(buffer, encoding="utf-8-sig", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(map(_csv_cell, sheet.headings))
        writer.writerows(map(_csv_cell, row) for row in sheet.rows)
        text.flush()
        return buffer.getvalue()


def _csv_cell(value: Value) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "sí" if value else "no"
        case str():
            return f"'{value}" if _FORMULA.match(value) else value
        case float():
            return f"{value:.7f}".rstrip("0").rstrip(".")
        case datetime():
            return f"{value:%Y-%m-%d %H:%M}"
        case time():
            return f"{value:%H:%M}"
    return str(value)


def as_json(items: Iterable[Any]) -> bytes:
    return b"".join(_array(items)) + b"\n"


def as_geojson(features: Iterable[dict[str, Any]]) -> bytes:
    return b'{"type": "FeatureCollection", "features": ' + b"".join(_array(features)) + b"}\n"


def feature(geometry: dict[str, Any] | None, properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def point(latitude: Value, longitude: Value) -> dict[str, Any] | None:
    return None if latitude is None else {"type": "Point", "coordinates": [longitude, latitude]}


def _array(items: Iterable[Any]) -> Iterator[bytes]:
    """An item to a line, so that no tree of the whole is ever in memory."""
    yield b"["
    for number, item in enumerate(items):
        yield b",\n" if number else b"\n"
        yield json.dumps(item, ensure_ascii=False, default=_iso).encode()
    yield b"\n]"


def _iso(value: date | time) -> str:
    return value.isoformat(timespec="seconds") if isinstance(value, datetime | time) else str(value)
