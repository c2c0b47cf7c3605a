"""Named places: a table of them, or a GeoNames country file."""

import re
from pathlib import Path

from documents.imports.faults import MAX_ROWS, BadValueError, refusal
from documents.imports.findings import Findings, Spot
from documents.imports.municipalities import Municipalities
from documents.imports.positions import in_honduras
from documents.imports.records import Records
from documents.imports.rows import PlaceRow, Table
from documents.imports.sheets import text_lines
from documents.imports.source import ZIP, decode, read_bytes, unzipped, within_limit
from documents.imports.values import read_name, read_number
from protocol.atlas import Atlas
from protocol.geometry import Point

_GEONAMES = re.compile(r"\s*\d+\t(?:[^\t\n]*\t){3}(?:[-\d.]+\t){2}[A-Z]?\t[A-Z\d]*\t[A-Z]{2}\t")
# Settlements, hills, forests and parks. A river's one point, or a province's, places no fire.
_KEPT_CLASSES = {"P", "T", "V"}
_KEPT_CODES = {"PRK", "RES", "RESF", "RESN", "RESW", "LK"}
_VANISHED = {"PPLH", "PPLQ", "PPLW"}


def read_places(path: Path, atlas: Atlas) -> Table[PlaceRow]:
    """A place has a municipality only where the file names one: the atlas finds the rest."""
    data = _unpacked(read_bytes(path))
    if _GEONAMES.match(data[:20_000].decode("utf-8-sig", "replace")):
        return _geonames(decode(data))
    records = Records("places")
    municipalities = Municipalities(atlas)
    rows = []
    for record in records.read(data):
        name = record.required("nombre", read_name)
        point = record.point()
        municipality = municipalities.of(record, point)
        if name and point:
            code = municipality.code if municipality else None
            rows.append(PlaceRow(record.line, name, point, code))
    return records.table(_distinct(rows))


def _unpacked(data: bytes) -> bytes:
    if data.startswith(ZIP):
        with unzipped(data) as archive:
            for name in archive.namelist():
                if re.fullmatch(r"(.*/)?[A-Z]{2}\.txt", name):
                    return within_limit(archive.read(name))
    return data


def _geonames(text: str) -> Table[PlaceRow]:
    if text.count("\n") > MAX_ROWS:
        raise refusal("too_many_rows", most=MAX_ROWS)
    findings = Findings()
    rows = []
    for line, entry in enumerate(text_lines(text), 1):
        if not entry.strip():
            continue
        try:
            if not _GEONAMES.match(entry):
                raise BadValueError("not_geonames")
            _, name, _, _, latitude, longitude, kind, code, *_ = entry.split("\t")
            point = Point(read_number(latitude), read_number(longitude))
            if not name or code in _VANISHED or not (kind in _KEPT_CLASSES or code in _KEPT_CODES):
                continue
            if in_honduras(point):
                rows.append(PlaceRow(line, read_name(name), point))
            else:
                findings.tally("abroad", Spot(line))
        except BadValueError as error:
            findings.fault(Spot(line), "GeoNames", entry, error)
    return findings.table(_distinct(rows), ("nombre", "latitud", "longitud"))


def _distinct(rows: list[PlaceRow]) -> list[PlaceRow]:
    """Hundreds of villages share a name, so only the same name at the same point is a repeat."""
    first: dict[tuple[str, Point], PlaceRow] = {}
    for row in rows:
        first.setdefault((row.name.casefold(), row.point), row)
    return list(first.values())
