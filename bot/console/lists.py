"""The centre's four lists, and how a row of each fills its form."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import object_session
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from actions.work import Work
from bot.console.queries import along
from storage.tables import Crew, Person, Row, Shift, Tower


@dataclass(frozen=True)
class List:
    table: str
    """As `import` knows it."""
    model: type[Row]
    query: Callable[[Work], SelectOfScalar[Any]]
    fields: tuple[str, ...]
    """The import's columns, with `lugar` for both coordinates. The first identifies a row."""
    values: Callable[[Any], tuple[object, ...]]

    def form(self, row: Row | None) -> dict[str, str]:
        values = self.values(row) if row else [None] * len(self.fields)
        return {name: str(value or "") for name, value in zip(self.fields, values, strict=True)}


def _place(latitude: float | None, longitude: float | None) -> str:
    return "" if latitude is None else f"{latitude:.6f}, {longitude:.6f}"


def _crew_name(person: Person) -> str | None:
    session = object_session(person)
    crew = session.get(Crew, person.crew_id) if session and person.crew_id else None
    return crew.name if crew else None


LISTS = {
    "directorio": List(
        "directory",
        Person,
        lambda _: (
            select(Person)
            .where(col(Person.role).is_not(None))
            .options(along(Person.addresses))
            .order_by(col(Person.name))
        ),
        ("telefono", "nombre", "institucion", "rol", "coiif", "cuadrilla", "boletines"),
        lambda p: (p.phone, p.name, p.institution, p.role, p.coiif, _crew_name(p), p.bulletins),
    ),
    "cuadrillas": List(
        "crews",
        Crew,
        lambda _: select(Crew).where(col(Crew.listed)).order_by(col(Crew.name)),
        ("cuadrilla", "institucion", "personas", "telefono", "jefe", "base", "lugar"),
        lambda c: (
            *(c.name, c.institution, c.people),
            *((c.leader.phone, c.leader.name) if c.leader else (None, None)),
            *(c.base, _place(c.base_latitude, c.base_longitude)),
        ),
    ),
    "torres": List(
        "towers",
        Tower,
        lambda _: select(Tower).order_by(col(Tower.name)),
        ("torre", "telefono", "lugar"),
        lambda t: (t.name, t.lookout and t.lookout.phone, _place(t.latitude, t.longitude)),
    ),
    "turnos": List(
        "roster",
        Shift,
        lambda work: select(Shift).where(Shift.day >= work.today).order_by(col(Shift.day)),
        ("fecha", "institucion", "fuera_de_horario"),
        lambda s: (s.day, s.institution, s.after_hours_phone),
    ),
}
