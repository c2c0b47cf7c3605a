from datetime import date

import pytest

from documents.imports import ShiftRow, read_roster

WEEK = "Lunes;Martes;Miércoles;Jueves;Viernes;Sábado;Domingo"
TWO_MONTHS = {date(2026, 3, 30): "ICF", date(2026, 3, 31): "FFAA", date(2026, 4, 1): "COPECO"}


def shifts(path):
    return {row.day: row.institution for row in read_roster(path).rows}


def test_a_list(file):
    table = read_roster(file("Fecha,Institución,Fuera de horario\n1/3/26,ICF,9800-0001\n2/3/26,,"))
    assert table.rows == [
        ShiftRow(2, date(2026, 3, 1), "ICF", "+50498000001"),
        ShiftRow(3, date(2026, 3, 2), None, None),
    ]
    assert table.columns == {"fecha", "institucion", "fuera_de_horario"}


@pytest.mark.parametrize(
    "text",
    [
        f"Marzo de 2026\n\n{WEEK}\n30 ICF;31 FFAA\n\nABRIL 2026\n{WEEK}\n;;1 COPECO;2",
        f"Rol 2026\nMarzo\n{WEEK}\n30 ICF;31 FFAA\nAbril\n{WEEK}\n;;1 COPECO",
        f"Marzo 2026;;;;;;;;Abril 2026\n{WEEK};;{WEEK}\n30 ICF;31 FFAA;;;;;;;;;1 COPECO",
        f"Marzo 2026\n{WEEK}\n30;31\nICF;FFAA\nabr-26\n{WEEK}\n;;1\n;;COPECO",
        'Marzo 2026\nL;M;M;J;V;S;D\n23;24\n"30\nICF";31 - FFAA;1 COPECO',
        f"Abril 2026\nRevisado: enero 2025\nRef. 2022\n{WEEK}\n30 ICF;31 FFAA;1 COPECO",
    ],
    ids=["stacked", "year once", "side by side", "number above", "next month", "last month"],
)
def test_grids(file, text):
    assert shifts(file(text)) == TWO_MONTHS
    assert read_roster(file(text)).warnings == []


def test_a_month_to_a_sheet(workbook):
    week = WEEK.split(";")
    sheets = {
        "Marzo 2026": [week, ["30 ICF", "31 FFAA"]],
        "Hoja2": [[date(2026, 4, 1)], week, [None, None, 1], [None, None, "COPECO"]],
    }
    assert shifts(workbook(sheets)) == TWO_MONTHS


def test_january_follows_december(file):
    text = f"Diciembre 2026\n{WEEK}\n;;;31 ICF\nEnero\n{WEEK}\n;;;;1 FFAA"
    assert shifts(file(text)) == {date(2026, 12, 31): "ICF", date(2027, 1, 1): "FFAA"}


def test_the_day_number_outranks_the_weekday(file):
    table = read_roster(file(f"Marzo de 2021\n{WEEK}\n;;;17 ICF;18 COPECO"))
    assert [row.day for row in table.rows] == [date(2021, 3, 17), date(2021, 3, 18)]
    (warning,) = table.warnings
    assert "17/03/2021 es miércoles" in warning and "jueves" in warning


@pytest.mark.parametrize(
    "text,said",
    [
        (f"Abril 2026\n{WEEK}\n;;;30 ICF;31 ICF", "Fila 3, columna «Viernes», valor «31 ICF»"),
        (f"Abril 2026\n{WEEK}\n;;1 ICF;FFAA", "falta el número del día"),
        (f"Abril 2026\n{WEEK}\n;;1 ICF;1 FFAA", "ya aparece"),
        (f"Abril\n{WEEK}\n;;1 ICF", "de qué mes y año"),
        ("fecha,institucion\n1/3/26,ICF\n1/3/26,FFAA", "ya aparece"),
        ("a,b\n1,2", "No se encontró el rol"),
    ],
)
def test_faults(file, faults, text, said):
    (fault,) = faults(read_roster, file(text))
    assert said in fault
