import pytest

from documents.imports import CrewRow, MemberRow, read_crews, read_directory, read_towers
from protocol.geometry import Point, distance_km
from protocol.utm import to_utm

DIRECTORY = "institucion;nombre;telefono;rol;coiif\n"
TOWER = Point(14.5875, -88.58125)
X, Y = to_utm(TOWER)


def test_a_member(file):
    table = read_directory(file(DIRECTORY + "ICF;Ana Mejía;2656-0001 / 9800-0001;Gerenta;Copán"))
    assert table.rows == [
        MemberRow(2, "ICF", "Ana Mejía", "+50498000001", ("+50426560001",), "gerente", "Copán")
    ]
    assert table.columns == {"institucion", "nombre", "telefono", "rol", "coiif"}


@pytest.mark.parametrize(
    "cell",
    ["98000001.0", "98000001,00", "98,000,001", "98.000.001", "9.8000001E+07", "+504 98000001"],
)
def test_a_phone_that_passed_through_a_numeric_cell(file, cell):
    assert read_directory(file(f"{DIRECTORY}ICF;Ana;{cell}")).rows[0].phone == "+50498000001"


def test_several_phone_columns(file):
    text = "institucion,nombre,telefono,celular,telefono 2\nICF,Ana,,98000001,33000002"
    (row,) = read_directory(file(text)).rows
    assert (row.phone, row.other_phones) == ("+50498000001", ("+50433000002",))


@pytest.mark.parametrize(
    "cell,role",
    [
        ("", None),
        ("TORRERAS", "torrero"),
        ("Coordinador(a)", "coordinador"),
        ("Enlace de turno", "enlace"),
    ],
)
def test_roles(file, cell, role):
    assert read_directory(file(f"{DIRECTORY}ICF;Ana;98000001;{cell}")).rows[0].role == role


def test_every_fault_is_listed_at_once(file, faults):
    rows = [
        "ICF;Ana;98000001",
        "",
        "ICF;;9800;Gerente de ventas",
        "ICF;Eva;5.0498E+10",
        "ICF;Luis;33000002 / 3300",
        "ICF;Otra Ana;9800-0001",
    ]
    found = faults(read_directory, file("Enlaces\n" + DIRECTORY + "\n".join(rows)))
    assert [fault.split(":")[0] for fault in found] == [
        "Fila 5, columna «nombre»",
        "Fila 5, columna «telefono», valor «9800»",
        "Fila 5, columna «rol», valor «Gerente de ventas»",
        "Fila 6, columna «telefono», valor «5.0498E+10»",
        "Fila 7, columna «telefono», valor «33000002 / 3300»",
        "Fila 8, columna «telefono», valor «9800-0001»",
    ]
    assert "redondeó" in found[3] and "fila 3" in found[5]


def test_identical_rows_are_one(file):
    table = read_directory(file(DIRECTORY + "ICF;Ana;98000001\nICF;Ana;9800-0001"))
    assert [row.line for row in table.rows] == [2]


def test_an_institution_with_nobody_named_is_passed_over(file):
    table = read_directory(file(DIRECTORY + "COPECO;;\n" * 7 + "ICF;Ana;98000001"))
    assert [row.name for row in table.rows] == ["Ana"]
    assert table.warnings[0].endswith("fila 2, fila 3, fila 4, fila 5, fila 6 y 2 más.")


def test_a_crew(file):
    header = "Cuadrilla;Institución;N° de personas;Teléfono;Lat;Long;Sede;Líder\n"
    table = read_crews(file(header + "Los Llanos;ICF;8;98000001;14,5875;-88,58125;Gracias;Ana"))
    assert table.rows == [
        CrewRow(2, "Los Llanos", "ICF", 8, "+50498000001", TOWER, "Gracias", "Ana")
    ]
    assert {"base", "jefe"} <= table.columns


def test_a_crew_has_whole_people_and_one_row(file, faults):
    header = "cuadrilla,institucion,personas,telefono,latitud,longitud\n"
    rows = [f"{name},ICF,{n},98000001,14.5,-88.5" for name, n in [("A", 8), ("a", 9), ("B", 2.5)]]
    repeated, fraction = faults(read_crews, file(header + "\n".join(rows)))
    assert "ya aparece" in repeated and "«2.5»" in fraction


@pytest.mark.parametrize(
    "header,cells,repaired",
    [
        ("latitud;longitud", "14.5875;-88.58125", False),
        ("latitud;longitud", "14.5875;88.58125", True),
        ("latitud;longitud", "-88.58125;14.5875", True),
        ("latitud;longitud", "14.5875° N;88.58125° O", False),
        ("latitud;longitud", "14°35'15\"N;88°34'52.5\"W", False),
        ("latitud;longitud", "N 14 35.25;−88 34.875", False),
        ("latitud;longitud", f"{Y};{X}", False),
        ("latitud;longitud", f"{X};{Y}", False),
        ("X;Y", f"{X:,};{Y:,}", False),
        ("UTM Este (m);UTM Norte (m)", f"{X} mE;{Y} mN", False),
        ("Coordenadas", "14.5875, -88.58125", False),
        ("Coordenadas UTM", f"16P {X} {Y}", False),
    ],
)
def test_positions(file, header, cells, repaired):
    table = read_towers(file(f"torre;telefono;{header}\nEl Pino;;{cells}"))
    assert distance_km(table.rows[0].point, TOWER) < 0.002
    assert table.rows[0].phone is None
    assert table.columns == {"torre", "telefono", "latitud", "longitud"}
    assert bool(table.warnings) == repaired


@pytest.mark.parametrize(
    "cells,said",
    [("40.4;-3.7", "fuera de Honduras"), ("14°75';88°", "no son coordenadas"), ("14.5;", "falta")],
)
def test_bad_positions(file, faults, cells, said):
    (fault,) = faults(read_towers, file(f"torre;telefono;latitud;longitud\nEl Pino;;{cells}"))
    assert said in fault


def test_a_geojson_point_outranks_its_old_properties(file):
    feature = {
        "type": "Feature",
        "geometry": {"type": "Point", "coordinates": [-88.58125, 14.5875]},
        "properties": {"torre": "El Pino", "telefono": 98000001, "latitud": 14, "longitud": -88},
    }
    (row,) = read_towers(file({"type": "FeatureCollection", "features": [feature]})).rows
    assert (row.point, row.phone) == (TOWER, "+50498000001")
