"""The centre's own layers of the map: places, municipal outlines and zones."""

import json
from collections import Counter
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry
from sqlalchemy import insert
from sqlmodel import select

from actions.centre import map_changed
from actions.records.imports.outcome import Run, update
from documents.imports import BoundaryRow, PlaceRow, Table, ZoneRow
from protocol.text import fold
from storage.tables import Boundary, Settlement, Zone


def _place_key(name: str, latitude: float, longitude: float) -> tuple[str, float, float]:
    return name.casefold(), round(latitude, 5), round(longitude, 5)


def apply_places(run: Run, table: Table[PlaceRow]) -> None:
    session = run.work.session
    places = {
        _place_key(place.name, place.latitude, place.longitude): place
        for place in session.exec(select(Settlement))
    }
    seen, new = set(), []
    for row in table.rows:
        key = _place_key(row.name, row.point.latitude, row.point.longitude)
        values: dict[str, Any] = {"name": row.name}
        if row.municipality_code:
            values["municipality_code"] = row.municipality_code
        if key in seen:
            run.outcome.unchanged += 1
        elif place := places.pop(key, None):
            run.note(row.name, new=False, fields=update(place, values))
        else:
            position = {"latitude": row.point.latitude, "longitude": row.point.longitude}
            new.append({"municipality_code": None, "local": False, **position, **values})
            run.note(row.name, new=True, fields=[])
        seen.add(key)
        run.advance(1)
    if new:
        session.connection().execute(insert(Settlement), new)
    for place in places.values() if run.replace else ():
        # A name taught by chat was never in the office's file.
        if not place.local:
            session.delete(place)
            run.outcome.removed.append(place.name)
    _reload(run)


def apply_boundaries(run: Run, table: Table[BoundaryRow]) -> None:
    session, atlas = run.work.session, run.work.centre.shipped
    outlines = {boundary.code: boundary for boundary in session.exec(select(Boundary))}
    for row in table.rows:
        new = row.code not in outlines
        boundary = outlines.pop(row.code, None) or Boundary(code=row.code)
        fields = update(boundary, {"geometry": _geojson(row.geometry)})
        session.add(boundary)
        run.note(atlas.by_code(row.code).name, new=new, fields=fields)
        run.advance(1)
    for boundary in outlines.values() if run.replace else ():
        session.delete(boundary)
        run.outcome.removed.append(atlas.by_code(boundary.code).name)
    _reload(run)


def apply_zones(run: Run, table: Table[ZoneRow]) -> None:
    session = run.work.session
    zones = {fold(zone.name): zone for zone in session.exec(select(Zone))}
    uses = Counter(fold(row.name) for row in table.rows)
    for row in table.rows:
        typed = "tipo" in table.columns
        earlier = zones.get(fold(row.name))
        # A park and its watershed often share a name, and messages name a zone by that alone.
        shared = uses[fold(row.name)] > 1 or (
            typed and earlier and earlier.kind not in (row.kind, "otra") and not run.replace
        )
        name = row.name
        if shared and not (earlier and earlier.kind == row.kind):
            name = f"{row.name} ({row.kind})"
        new = fold(name) not in zones
        zone = zones.pop(fold(name), None) or Zone(name=name, kind=row.kind)
        values = {"name": name, "geometry": _geojson(row.geometry)}
        fields = update(zone, values | ({"kind": row.kind} if typed else {}))
        session.add(zone)
        run.note(name, new=new, fields=fields)
        run.advance(1)
    for zone in zones.values() if run.replace else ():
        session.delete(zone)
        run.outcome.removed.append(zone.name)
    _reload(run)


def _geojson(geometry: BaseGeometry) -> Any:
    return json.loads(shapely.to_geojson(geometry))


def _reload(run: Run) -> None:
    if run.outcome.added or run.outcome.changed or run.outcome.removed:
        map_changed(run.work.session)
