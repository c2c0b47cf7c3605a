"""A season's fires, one to a row."""

import re
from collections.abc import Mapping
from datetime import datetime, time, timedelta
from pathlib import Path
from types import MappingProxyType
from zoneinfo import ZoneInfo

from documents.imports.cells import Cell, as_text
from documents.imports.columns import BOTH_AXES, COLUMNS, slug
from documents.imports.faults import BadValueError
from documents.imports.findings import Findings, Spot
from documents.imports.moments import YEARS, read_moment, read_step, read_time
from documents.imports.municipalities import Municipalities
from documents.imports.records import Header, Record, Records
from documents.imports.rows import IncidentRow, Table
from documents.imports.source import read_bytes
from documents.imports.values import may_be_thousands, read_name, read_number, read_yes_no
from protocol.atlas import Atlas
from protocol.text import fold

_STEPS = {
    "salida": "departed",
    "llegada": "arrived",
    "contencion": "contained",
    "control": "controlled",
    "liquidacion": "extinguished",
    "regreso": "returned",
}
_TYPED = {*COLUMNS["incidents"][0], *COLUMNS["incidents"][1], BOTH_AXES}
_MOST_HECTARES = 1_000_000
_HECTARES = re.compile(r"\s*(has?|hect[aá]reas?)\.?$", re.IGNORECASE)
_NUMBER = re.compile(r"(?:#|n[o°º]?\.?)? ?(?:(\d{4}) ?[-–/] ?)?(\d{1,6})(?:\.0)?")
_BETWEEN_INSTITUTIONS = re.compile(r"[;\n|]|(?<=[\d)])\s*(?:[,/+]|\by\b)|,\s*(?=\d+ [^\W\d])")
_NAME_THEN_COUNT = re.compile(
    r"(?P<name>.*?[^\W\d][^:=]*?)(?:[\s:=(]+|\s*-\s*)(?P<count>\d{1,4})\)?\.?"
)
_COUNT_THEN_NAME = re.compile(r"(?P<count>\d{1,4}) (?:del? )?(?P<name>[^\W\d][^\d:]*)")


def read_incidents(
    path: Path, atlas: Atlas, zone: ZoneInfo, headings: Mapping[str, str] = MappingProxyType({})
) -> Table[IncidentRow]:
    """`headings` maps a centre's own headings to columns, or to the keys they get in `more`.

    The table's `columns` include those keys, so that a blank cell differs from an absent column.
    """
    # A date that carries its time needs no column for it.
    records = Records("incidents", own=headings, waived=["hora"], open_ended=True)
    municipalities = Municipalities(atlas)
    areas = _Areas()
    rows = []
    header, others = None, {}
    keys: set[str] = set()
    for record in records.read(read_bytes(path)):
        if record.header is not header:
            header, others = record.header, _other_columns(record.header)
            keys.update(others.values())
        number = record.required("numero", _number)
        reported = _reported(record, zone)
        point = record.point(required=False)
        municipality = municipalities.of(record, point)
        hectares = areas.read(record)
        firefighters = record.optional("combatientes", _firefighters) or {}
        site = record.optional("sitio", as_text)
        status = record.optional("estado", read_name)
        commander = record.optional("comandante", read_name)
        estimated = record.optional("area_estimada", read_yes_no)
        drill = record.optional("simulacro", read_yes_no)
        times = _times(record, reported, zone)
        if not (number and reported):
            continue
        row = IncidentRow(
            line=record.line,
            year=number[0] or reported.year,
            serial=number[1],
            reported_at=reported,
            municipality=municipality,
            hectares=hectares,
            firefighters=firefighters,
            more={k: as_text(record.cells[p]) for p, k in others.items() if record.cells[p] != ""},
            point=point,
            site=site,
            status=status and fold(status),
            commander=commander,
            estimated=estimated,
            drill=drill,
            times=times,
            department=municipality.department
            if municipality
            else municipalities.department(as_text(record.cell("departamento"))),
        )
        if row.year != reported.year:
            records.findings.tally("other_year", record.spot)
        if record.is_new("numero", (row.year, row.serial), row):
            rows.append(row)
    areas.check(records.findings)
    return records.findings.table(rows, records.columns | keys | {"hora"})


def _other_columns(header: Header) -> dict[int, str]:
    """Position → key in `more`."""
    placed = {places[0]: column for column, places in header.places.items()}
    others: dict[int, str] = {}
    for place, title in enumerate(header.titles):
        if placed.get(place) not in _TYPED and (name := placed.get(place) or slug(title)):
            key, count = name, 1
            while key in others.values() or key in _TYPED:
                count += 1
                key = f"{name}_{count}"
            others[place] = key
    return others


def _number(cell: Cell) -> tuple[int | None, int]:
    found = _NUMBER.fullmatch(fold(as_text(cell)))
    if not found or not int(found[2]) or (found[1] and int(found[1]) not in YEARS):
        raise BadValueError("not_an_incident")
    return int(found[1]) if found[1] else None, int(found[2])


def _reported(record: Record, zone: ZoneInfo) -> datetime | None:
    day = record.required("fecha", read_moment)
    clock = record.optional("hora", _clock)
    if isinstance(day, datetime):
        moment = _local(day, zone)
        if clock is None or (clock.hour, clock.minute) == (moment.hour, moment.minute):
            return moment
        # Many programs write a plain date as its midnight.
        if day.time() != time():
            record.fault("hora", BadValueError("two_times", other=f"{moment:%H:%M}"))
            return None
    if clock is not None:
        return datetime.combine(day, clock, zone) if day else None
    if day and not record.has("hora"):
        record.fault("hora", BadValueError("no_time"))
    return None


def _clock(cell: Cell) -> time:
    try:
        step = read_step(cell)
    except BadValueError:
        return read_time(cell)
    return step.time() if isinstance(step, datetime) else step


def _times(record: Record, reported: datetime | None, zone: ZoneInfo) -> dict[str, datetime]:
    times = {}
    previous = reported
    for column, name in _STEPS.items():
        step = record.optional(column, read_step)
        if step is None or reported is None or previous is None:
            continue
        if isinstance(step, datetime):
            moment = _local(step, zone)
            if moment < reported:
                record.findings.tally("before_notice", record.spot)
        else:
            moment = datetime.combine(previous.date(), step, zone)
            # The same minute is not a day later, whatever the seconds.
            if moment < previous.replace(second=0, microsecond=0):
                moment += timedelta(days=1)
        times[name] = previous = moment
    return times


def _local(moment: datetime, zone: ZoneInfo) -> datetime:
    return moment.astimezone(zone) if moment.tzinfo else moment.replace(tzinfo=zone)


def _firefighters(cell: Cell) -> dict[str, int]:
    text = as_text(cell)
    if fold(text) in ("0", "ninguno", "nadie"):
        return {}
    counts: dict[str, int] = {}
    for part in _BETWEEN_INSTITUTIONS.split(text[:5000]):
        if part := read_name(part).removesuffix(" personas"):
            found = _NAME_THEN_COUNT.fullmatch(part) or _COUNT_THEN_NAME.fullmatch(part)
            # "ICF 8 Bomberos 6" must not become one institution, but "Batallón 17: 20" is one.
            if not found or re.search(r":\s*\d" if ":" in part else r"\d", found["name"]):
                raise BadValueError("not_firefighters")
            counts[found["name"]] = counts.get(found["name"], 0) + int(found["count"])
    return counts


class _Areas:
    """Reads hectares, letting the rest of the column say what "1,250" or "1.250" means."""

    def __init__(self) -> None:
        self._marks: set[str] = set()
        self._doubtful: list[tuple[Spot, str, str]] = []

    def read(self, record: Record) -> float | None:
        def area(cell: Cell) -> float:
            if isinstance(cell, str):
                cell = _HECTARES.sub("", cell[:100])
            hectares = read_number(cell)
            if not 0 <= hectares <= _MOST_HECTARES:
                raise BadValueError("not_an_area")
            if isinstance(cell, str) and may_be_thousands(cell):
                self._doubtful.append((record.spot, record.title("hectareas"), cell))
            elif isinstance(cell, str) and (mark := re.search(r"([.,])\d{1,2}$|^0([.,])", cell)):
                self._marks.add(mark[1] or mark[2])
            return hectares

        return record.optional("hectareas", area)

    def check(self, findings: Findings) -> None:
        # Honduras writes a decimal point, so that is assumed where the column shows nothing.
        marks = self._marks or {"."}
        for spot, title, text in self._doubtful:
            if marks != {text[-4]}:
                error = BadValueError("thousands_or_not", whole=text[:-4], part=text[-3:])
                findings.fault(spot, title, text, error)
