"""The directory's `cuadrilla`, and changes to someone who is on a fire."""

import io

import openpyxl
import pytest
from sqlmodel import select

from actions.records import exporting
from actions.records.importing import BadFile
from storage.tables import Crew, Person

HEAD = "institucion,nombre,telefono,rol"
ANA, LUIS = "ICF,Ana Mejía,9800-1001,gerente", "ICF,Luis Pineda,9800-1002,combatiente"
CREWS = "cuadrilla,institucion,personas,telefono,latitud,longitud\n"
PINOS, ROBLE = "Los Pinos,ICF,8,9800-1003,14.6,-88.6\n", "El Roble,ICF,6,9800-1004,14.7,-88.6\n"


def directory(crew):
    return f"{HEAD},cuadrilla\n{ANA},\n{LUIS},{crew}\n"


def crew_of_luis(office):
    with office.core.read() as work:
        luis = work.session.exec(select(Person).where(Person.name == "Luis Pineda")).one()
        crew = luis.crew_id and work.session.get_one(Crew, luis.crew_id)
        return crew and (crew.name, crew.listed)


def test_an_absent_column_changes_nothing_and_a_blank_cell_clears(office):
    office.load("crews", CREWS + PINOS)
    assert office.load("directory", directory("LOS  pinos")).warnings == []
    assert office.load("directory", f"{HEAD}\n{LUIS}\n").unchanged == 1
    assert crew_of_luis(office) == ("Los Pinos", True)
    assert office.load("directory", directory("")).changed == ["Luis Pineda (ICF): cuadrilla"]
    assert crew_of_luis(office) is None


def test_the_directory_may_come_before_the_crews(either_office):
    office = either_office
    (warning,) = office.load("directory", directory("los pinos")).warnings
    assert warning.startswith("Fila 3: la cuadrilla «los pinos» no está en la lista")
    assert office.rows("crews") == []
    assert office.load("crews", CREWS + PINOS).added == ["Los Pinos"]
    assert crew_of_luis(office) == ("Los Pinos", True)


def test_a_misspelt_crew_is_not_guessed(office):
    office.load("crews", CREWS + PINOS)
    (warning,) = office.load("directory", directory("Los Pino")).warnings
    assert "¿Quiso decir «Los Pinos»?" in warning
    assert crew_of_luis(office) == ("Los Pino", False)


def test_a_crew_that_is_listed_while_at_a_fire_stays_there(desk, office):
    desk.fire(desk.member("Marta Ulloa", "gerente"))
    leader = desk.member("Raúl Perdomo", "comandante")
    leader.say("llegada 1 8 personas")
    office.load("directory", directory("Los Pinos"))
    office.load("crews", CREWS + PINOS.replace("9800-1003", leader.number))
    with office.core.read() as work:
        led = work.session.exec(select(Crew.id).where(Crew.leader_id == leader.id)).one()
        assert work.session.exec(select(Person.name).where(Person.crew_id == led)).all() == [
            "Luis Pineda"
        ]


@pytest.mark.parametrize("format", ["json", "csv", "xlsx"])
def test_an_export_carries_the_crew(office, open_office, format):
    office.load("directory", directory("Los Pinos"))
    luis = office.rows("directory")[1]
    assert (luis["name"], luis["crew"]) == ("Luis Pineda", "Los Pinos")
    other = open_office()
    other.load("directory", office.export("directory", format))
    assert other.rows("directory") == office.rows("directory")


def test_the_blank_workbook_has_the_column(office):
    with office.core.read() as work:
        book = openpyxl.load_workbook(io.BytesIO(exporting.blank(work, "directory").content))
    assert book.active["F1"].value == "cuadrilla"


@pytest.mark.parametrize(
    ("table", "rest"), [("crews", CREWS + ROBLE), ("directory", f"{HEAD}\n{ANA}\n")]
)
def test_removing_either_ends_the_tie(office, table, rest):
    office.load("crews", CREWS + PINOS)
    office.load("directory", directory("Los Pinos"))
    office.load(table, rest, replace=True)
    assert crew_of_luis(office) is None


def test_a_file_does_not_take_the_role_of_someone_on_a_fire(desk, office):
    gerente, leader = desk.member("Ana Mejía", "gerente"), desk.member("Raúl Paz", "comandante")
    desk.fire(gerente)
    leader.say("llegada 1 8 personas")
    demoted = f"{HEAD}\nICF,Raúl Paz,{leader.number},torrero\n"
    with pytest.raises(BadFile, match="Fila 2: Raúl Paz está en el incendio 2026-0001 y se le"):
        office.load("directory", demoted)
    with pytest.raises(BadFile, match="no se puede quitar: está en el incendio 2026-0001"):
        office.load("directory", f"{HEAD}\nICF,Ana Mejía,{gerente.number},gerente\n", replace=True)
    assert office.load("directory", demoted.replace("torrero", "comandante")).unchanged == 1
    assert office.load("directory", demoted, confirmed={leader.id}).changed == [
        "Raúl Paz (ICF): rol"
    ]
