"""The columns of each table, and the headings by which offices know them."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from protocol.text import words

COLUMNS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "directory": (
        ("institucion", "nombre", "telefono"),
        ("rol", "coiif", "cuadrilla", "boletines"),
    ),
    "crews": (
        ("cuadrilla", "institucion", "personas", "telefono", "latitud", "longitud"),
        ("base", "jefe"),
    ),
    "towers": (("torre", "latitud", "longitud", "telefono"), ()),
    "places": (("nombre", "latitud", "longitud"), ("municipio", "departamento")),
    "roster": (("fecha", "institucion"), ("fuera_de_horario",)),
    "incidents": (
        ("numero", "fecha", "hora", "municipio", "departamento", "hectareas", "combatientes"),
        (
            *("latitud", "longitud", "sitio", "estado", "comandante", "area_estimada", "simulacro"),
            *("salida", "llegada", "contencion", "control", "liquidacion", "regreso"),
        ),
    ),
    "hotspots": (
        ("latitud", "longitud", "fecha", "hora", "satelite", "confianza"),
        ("frp",),
    ),
}
"""Table → its required and its optional columns."""

BOTH_AXES = "coordenadas"
"""One column that stands for `latitud` and `longitud`."""

# Best first: where a sheet has two of them, the other is one more column.
_SYNONYMS = {
    "institucion": "institution, organizacion, entidad, agencia, nombre institucion, "
    "institucion turno, institucion responsable",
    "nombre": "name, nombre completo, nombres apellidos, nombre apellido, nombres",
    "telefono": "phone, whatsapp, celular, movil, telefonos, tel, telf, cel, telefono celular, "
    "telefono movil, telefono contacto, telefono jefe, telefono lider, telefono torrero",
    "rol": "role, funcion",
    "coiif": "coiif departamental, centro",
    "boletines": "bulletins, boletin",
    "cuadrilla": "nombre cuadrilla, crew, brigada, nombre, name",
    "personas": "people, integrantes, cantidad personas, personal, miembros, elementos, "
    "combatientes, cantidad",
    "base": "sede",
    "jefe": "lider, leader, jefe cuadrilla, lider cuadrilla, encargado, responsable",
    "torre": "nombre torre, tower, torre vigilancia, torre observacion, nombre, name",
    "latitud": "latitude, lat, utm y, y utm, coordenada y, coord y, y, utm norte, norte, northing",
    "longitud": "longitude, lon, long, lng, utm x, x utm, coordenada x, coord x, x, utm este, "
    "este, easting",
    BOTH_AXES: "coordenadas utm, coordenadas gps, coordinates, gps",
    "municipio": "municipality, nombre municipio, mpio, muni",
    "departamento": "department, nombre departamento, depto, dpto, dept",
    "fecha": "date, fecha hora, fecha aviso, fecha reporte, fecha incendio, fecha inicio, "
    "reported, acq date, day, dia",
    "hora": "time, hora aviso, hora reporte, hora inicio, acq time",
    "fuera_de_horario": "telefono fuera horario, after hours phone, after hours, telefono",
    "numero": "number, numero incendio, no incendio, n incendio, incendio, correlativo, no, n, "
    "num, nro, #",
    "hectareas": "hectares, ha, has, area ha, hectareas afectadas, hectareas quemadas, "
    "area afectada, area afectada ha, area quemada, superficie, area",
    "combatientes": "firefighters, combatientes por institucion, personal, personas",
    "sitio": "site, lugar",
    "estado": "status",
    "comandante": "commander, comandante incidente",
    "area_estimada": "estimated",
    "simulacro": "drill",
    "salida": "departed, hora salida",
    "llegada": "arrived, hora llegada",
    "contencion": "contained, hora contencion, contenido",
    "control": "controlled, hora control, controlado",
    "liquidacion": "extinguished, hora liquidacion, liquidado",
    "regreso": "returned, hora regreso",
    "satelite": "satellite",
    "confianza": "confidence",
}
_IN_ONE_TABLE = {
    ("directory", "nombre"): "nombre enlace, enlace, contacto",
    ("places", "nombre"): "lugar, nombre lugar, comunidad, caserio, aldea, localidad",
    ("roster", "institucion"): "enlace turno, turno",
}
_FILLER = {"de", "del", "la", "el"}
_NUMBER_OF = re.compile(r"^(?:numero|num|nro|no|n) ")
_ANOTHER_PHONE = re.compile(
    r"(otros?|other) (telefonos?|phones)|(telefono|celular|tel) (\d|fijo|alterno|alternativo)"
)
# A bracket usually gives a format or a hint, but these change what the figures mean.
_OTHER_UNIT = re.compile(r"\b(mz|manzanas?|acres?|km2|m2|nad ?27)\b")


def slug(heading: str) -> str:
    return "_".join(words(heading))


@lru_cache(maxsize=4096)
def _forms(heading: str) -> tuple[str, ...]:
    """The heading as it is compared, then with less and less of its decoration."""
    heading = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", heading).replace("º", " ")
    whole = _key(heading) or heading.strip()
    if _OTHER_UNIT.search(whole):
        return (whole,)
    bare = _key(re.sub(r"[(\[].*?[)\]]", " ", heading))
    return whole, bare, _NUMBER_OF.sub("", bare)


def _key(heading: str) -> str:
    kept = [word for word in words(heading) if word not in _FILLER]
    return " ".join(word for word in kept if word != "y" or len(kept) < 3)


class Headings:
    """Recognises the headings of one table; `own` maps a centre's headings to columns."""

    def __init__(self, table: str, own: Mapping[str, str] | None = None) -> None:
        self.required, optional = COLUMNS[table]
        self.columns = (*self.required, *optional)
        self._known: dict[str, tuple[int, str]] = {}
        for column in (*self.columns, *([BOTH_AXES] if "latitud" in self.columns else [])):
            others = f"{_SYNONYMS.get(column, '')}, {_IN_ONE_TABLE.get((table, column), '')}"
            for rank, name in enumerate([_key(column), *filter(None, others.split(", "))]):
                self._known.setdefault(name, (rank, column))
        for heading, column in (own or {}).items():
            self._known[_forms(heading)[0]] = -1, column

    def knows(self, heading: str) -> bool:
        return self._match(heading) is not None

    def place(self, headings: Sequence[str]) -> dict[str, list[int]]:
        """Column → the positions of the headings that could be it, best first."""
        ranked: list[tuple[int, int, str]] = []
        for position, heading in enumerate(headings):
            if match := self._match(heading):
                ranked.append((match[0], position, match[1]))
        places: dict[str, list[int]] = {}
        for _, position, column in sorted(ranked):
            places.setdefault(column, []).append(position)
        return places

    def _match(self, heading: str) -> tuple[int, str] | None:
        if len(heading) > 200:
            return None
        for looseness, form in enumerate(_forms(heading)):
            if form in self._known:
                rank, column = self._known[form]
                return rank + looseness, column
            if "telefono" in self.columns and _ANOTHER_PHONE.fullmatch(form):
                return len(self._known), "telefono"
        return None
