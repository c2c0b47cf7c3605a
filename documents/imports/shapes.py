"""Outlines from GeoJSON: of municipalities, and of protected areas and other zones."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

from documents.imports.cells import as_text, tidy
from documents.imports.columns import slug
from documents.imports.faults import MAX_ROWS, BadValueError, refusal
from documents.imports.findings import Findings, Spot
from documents.imports.municipalities import Municipalities
from documents.imports.positions import in_honduras, is_utm
from documents.imports.rows import BoundaryRow, Table, ZoneKind, ZoneRow
from documents.imports.source import ZIP, decode, is_json, parse_json, read_bytes
from documents.imports.values import is_unknown, read_name
from protocol.atlas import Atlas, Municipality
from protocol.geometry import Point
from protocol.text import fold
from protocol.utm import Datum, from_utm

Outlined = TypeVar("Outlined", BoundaryRow, ZoneRow)

# Property names, best first: ours, then those of ICF, OCHA, GADM and geoBoundaries.
_CODE = "codigo code geocodigo cod_muni cod_mun adm2_pcode"
_MUNICIPALITY = "municipio municipality nom_muni nom_mun adm2_es adm2_name name_2 shapename"
_DEPARTMENT = "departamento department dept depto nom_depto adm1_es adm1_name name_1"
_NAME = "nombre name nom zona nom_area nombre_ap microcuenca cuenca"
_KIND = "tipo kind categoria clase type desig"
_KINDS: dict[ZoneKind, str] = {
    "protegida": "proteg|protected|parque|reserva|refugio|monumento",
    "cuenca": "cuenca|watershed|productora de agua",
    "respuesta": "respuesta|response",
    "otra": "^otr[ao]$",
}


@dataclass(frozen=True)
class _Feature:
    spot: Spot
    properties: dict[str, str]
    outline: BaseGeometry | None
    """None if it could not be read, which has been reported already."""

    def get(self, names: str) -> str:
        return next((self.properties[n] for n in names.split() if n in self.properties), "")


def read_boundaries(path: Path, atlas: Atlas) -> Table[BoundaryRow]:
    findings = Findings()
    municipalities = Municipalities(atlas)
    rows: dict[str, list[BoundaryRow]] = {}
    for feature in _features(path, findings):
        name, code = feature.get(f"{_MUNICIPALITY} nombre name"), _code(feature.get(_CODE))
        coded = next((m for m in atlas.municipalities if m.code == code), None)
        try:
            found = _municipality(feature, name, coded, municipalities)
        except BadValueError as error:
            findings.fault(feature.spot, "municipio" if name else "codigo", name or code, error)
            continue
        if code and found.code != code:
            findings.tally("code_differs", feature.spot)
        elif name and found not in municipalities.named(name, None):
            findings.tally("name_differs", feature.spot)
        if feature.outline:
            row = BoundaryRow(feature.spot.line, found.code, feature.outline)
            rows.setdefault(found.code, []).append(row)
    return findings.table([_joined(parts, findings) for parts in rows.values()], ["codigo"])


def read_zones(path: Path) -> Table[ZoneRow]:
    findings = Findings()
    rows: dict[tuple[str, ZoneKind], list[ZoneRow]] = {}
    columns = {"nombre"}
    for feature in _features(path, findings):
        name, written = feature.get(_NAME), feature.get(_KIND)
        kind = next((kind for kind, says in _KINDS.items() if re.search(says, fold(written))), None)
        if written:
            columns.add("tipo")
        if kind is None:
            findings.tally("no_kind", feature.spot)
        try:
            if not name:
                raise BadValueError("no_name")
            name = read_name(name)
        except BadValueError as error:
            findings.fault(feature.spot, "nombre", name, error)
            continue
        if feature.outline:
            row = ZoneRow(feature.spot.line, name, kind or "otra", feature.outline)
            rows.setdefault((fold(name), row.kind), []).append(row)
    return findings.table([_joined(parts, findings) for parts in rows.values()], columns)


def _code(text: str) -> str:
    """As a number, 0401 loses its zero; OCHA writes HN0401."""
    return text.upper().removeprefix("HN").zfill(4) if text else ""


def _municipality(
    feature: _Feature, name: str, coded: Municipality | None, municipalities: Municipalities
) -> Municipality:
    """The name outranks the code, since official lists number some municipalities differently."""
    if name:
        department = municipalities.department(feature.get(_DEPARTMENT))
        inside = feature.outline.representative_point() if feature.outline else None
        try:
            return municipalities.one(
                name,
                department or (coded.department if coded else None),
                Point(inside.y, inside.x) if inside else None,
            )
        except BadValueError:
            if coded is None:
                raise
    if coded is None:
        raise BadValueError("not_a_code")
    return coded


def _joined(parts: list[Outlined], findings: Findings) -> Outlined:
    """A layer often draws each island or sector as a feature of its own."""
    if len(parts) == 1:
        return parts[0]
    for part in parts[1:]:
        findings.tally("parts_joined", Spot(part.line, listed=True))
    return replace(parts[0], geometry=shapely.union_all([part.geometry for part in parts]))


def _features(path: Path, findings: Findings) -> Iterator[_Feature]:
    data = read_bytes(path)
    if data.startswith(ZIP) or not is_json(text := decode(data)):
        raise refusal("not_geojson")
    document = parse_json(text)
    match document:
        case {"type": "Feature"}:
            features = [document]
        case [{"type": "Feature"}, *_] | []:
            features, document = document, {}
        case {"features": list(features)}:
            pass
        case _:
            raise refusal("not_geojson")
    if len(features) > MAX_ROWS:
        raise refusal("too_many_rows", most=MAX_ROWS)
    datum: Datum = "NAD27" if "26716" in json.dumps(document.get("crs")) else "WGS84"
    for number, feature in enumerate(features, 1):
        if not isinstance(feature, dict):
            raise refusal("not_geojson")
        spot = Spot(number, listed=True)
        given = feature.get("properties")
        properties = {
            slug(key): text
            for key, value in (given.items() if isinstance(given, dict) else ())
            if isinstance(value, str | int | float) and not is_unknown(text := tidy(as_text(value)))
        }
        found = _Feature(spot, properties, None)
        try:
            found = replace(found, outline=_outline(feature.get("geometry"), datum, spot, findings))
        except BadValueError as error:
            findings.fault(spot, "geometry", found.get(f"{_NAME} {_MUNICIPALITY}"), error)
        yield found


def _outline(geometry: Any, datum: Datum, spot: Spot, findings: Findings) -> BaseGeometry:
    try:
        drawn = shapely.force_2d(shape(geometry))
    except (ShapelyError, AttributeError, LookupError, TypeError, ValueError, OverflowError):
        raise BadValueError("not_a_polygon") from None
    if drawn.is_empty or not abs(shapely.get_coordinates(drawn)).max() < 1e8:
        raise BadValueError("not_a_polygon")
    west, south, east, north = drawn.bounds
    x, y = (west + east) / 2, (south + north) / 2
    if is_utm(x, y):

        def degrees(pairs: Any) -> Any:
            for pair in pairs:
                point = from_utm(pair[0], pair[1], datum)
                pair[:] = point.longitude, point.latitude
            return pairs

        drawn = shapely.transform(drawn, degrees)
    elif in_honduras(Point(x, y)):
        findings.tally("repaired_points", spot)
        drawn = shapely.transform(drawn, lambda pairs: pairs[:, ::-1])
    elif not in_honduras(Point(y, x)):
        raise BadValueError("outline_abroad")
    if not drawn.is_valid:
        findings.tally("repaired_outlines", spot)
        drawn = shapely.make_valid(drawn)
    # Repair can leave stray lines beside the polygons.
    polygons = [part for part in shapely.get_parts(drawn) if part.area > 0]
    if not polygons:
        raise BadValueError("not_a_polygon")
    return drawn if drawn.geom_type.endswith("Polygon") else shapely.union_all(polygons)
