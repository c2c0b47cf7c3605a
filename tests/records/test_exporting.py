import csv
import io
import json
from datetime import datetime, time

import openpyxl
import pytest

from actions.centre import SettingError
from actions.records import exporting

TABLES = {
    "directory": "institucion,nombre,telefono,rol,coiif\nICF,=1+1,98110001,gerente,Gracias\n",
    "crews": "cuadrilla,institucion,personas,telefono,latitud,longitud,base\n"
    "@Pinos,ICF,8,98110003,14.6,-88.6,Gracias\n",
    "towers": "torre,latitud,longitud,telefono\nCelaque,14.55,-88.68,98110004\nOtra,14.5,-88.6,\n",
    "roster": "fecha,institucion,fuera_de_horario\n18/03/2026,ICF,98110001\n19/03/2026,FFAA,\n",
    "places": "nombre,latitud,longitud,municipio\nEl Ficticio,14.55,-88.6,Gracias\n",
    "hotspots": "latitude,longitude,acq_date,acq_time,satellite,confidence\n"
    "14.55,-88.6,2026-03-01,1930,N,n\n",
}


@pytest.mark.parametrize("format", exporting.FORMATS)
def test_every_export_can_be_imported_again(office, open_office, format):
    given = TABLES | {"incidents": office.season, "zones": office.park, "boundaries": office.park}
    for table, content in given.items():
        assert office.load(table, content).added
    other = open_office()
    for table in given:
        if format in exporting.formats(table):
            content = office.export(table, format)
            again = office.load(table, content)
            assert (again.added, again.changed) == ([], []), table
            other.load(table, content)
            assert other.rows(table) == office.rows(table), table


@pytest.mark.parametrize("format", exporting.FORMATS)
def test_fires_run_by_chat_survive_their_own_export(desk, fire, office, open_office, format):
    desk.stranger().say("hay humo en Erandique")
    fire.gerente.say("validar A2 1 ha")
    content = office.export("incidents", format)
    again = office.load("incidents", content)
    assert (again.unchanged, again.warnings) == (2, [])
    other = open_office()
    other.load("incidents", content)
    keys = ("number", "status", "hectares", "hectares_final", "commander", "firefighters", "extra")
    for ours, theirs in zip(office.rows("incidents"), other.rows("incidents"), strict=True):
        assert [ours[key] for key in keys] == [theirs[key] for key in keys]


def test_a_workbook_has_real_dates_and_numbers_and_no_formula(office):
    office.load("incidents", office.season)
    headings, _, row, *_ = openpyxl.load_workbook(
        io.BytesIO(office.export("incidents", "xlsx"))
    ).active
    cells = {heading.value: cell for heading, cell in zip(headings, row, strict=True)}
    assert cells["fecha"].is_date and cells["hora"].value == time(0, 10)
    assert cells["llegada"].value == datetime.fromisoformat("2026-03-09 00:50")
    assert (cells["hectareas"].value, cells["longitud"].value) == (2.5, -88.66)
    assert (cells["propietario"].value, cells["propietario"].data_type) == ("=Ejidal", "s")


def test_a_csv_guards_text_but_not_numbers(office):
    office.load("incidents", office.season)
    row = list(csv.DictReader(io.StringIO(office.export("incidents", "csv").decode("utf-8-sig"))))[
        1
    ]
    assert (row["propietario"], row["longitud"]) == ("'=Ejidal", "-88.66")


def test_geojson_has_longitude_first_and_no_point_for_an_unplaced_fire(office):
    office.load("incidents", office.season)
    first, second, *_ = json.loads(office.export("incidents", "geojson"))["features"]
    assert first["geometry"] is None
    assert second["geometry"] == {"type": "Point", "coordinates": [-88.66, 14.55]}


def test_a_centre_chooses_its_columns_and_reads_them_back(office, open_office):
    columns = {key: key.title() for key in ("fecha", "hora", "municipio", "departamento")}
    columns |= {"numero": "Código", "hectareas": "Sup", "combatientes": "Gente", "rif_19": "Origen"}
    own = open_office(records={"columns": columns})
    own.load("incidents", office.season)
    content = own.export("incidents", "csv")
    lines = content.decode("utf-8-sig").splitlines()
    assert lines[0] == ",".join(columns.values()) and lines[2].endswith("Quema agrícola")
    assert own.load("incidents", content).unchanged == 6


def test_a_misspelt_column_is_named(open_office):
    with pytest.raises(SettingError, match="hectaria"):
        open_office(records={"columns": {"hectaria": "Área"}}).export("incidents", "csv")


def test_reports_are_exported_without_their_informant(desk, office):
    witness = desk.stranger()
    witness.say("hay humo en Gracias")
    for format in ("csv", "json", "geojson"):
        content = office.export("reports", format).decode()
        assert "A1" in content and witness.sender[4:] not in content


@pytest.mark.parametrize("table", exporting.BLANKS)
def test_a_blank_workbook_imports_as_nothing(office, table):
    with office.core.read() as work:
        content = exporting.blank(work, table).content
    assert not any(office.load(table, content).counts.values())
