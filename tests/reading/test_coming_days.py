"""The day of something still to come, said on Wednesday 18 March."""

from datetime import UTC, date, datetime

import pytest

WEDNESDAY = datetime(2026, 3, 18, 19, 0, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("mañana voy a quemar", [19]),
        ("manana en la mañana", [19]),
        ("pasado mañana", [20]),
        ("hoy a las 5 de la tarde", [18]),
        ("esta tarde", [18]),
        ("el sabado por la mañana", [21]),
        ("el savado", [21]),
        ("el lunes", [23]),
        ("hoy miercoles", [18]),
        ("mañana jueves", [19]),
        ("el viernes de la otra semana", [27]),
        ("el 20 de marzo", [20]),
        ("el veinte de marzo", [20]),
        ("20/3", [20]),
        ("el 25", [25]),
        ("el sabado 28", [28]),
        ("dentro de 3 dias", [21]),
        ("mañana 1/2 manzana", [19]),
        ("saque permiso el lunes pasado y quemo el viernes", [20]),
        # Each of these can be read in two ways.
        ("el miercoles", [18, 25]),
        ("el otro sabado", [21, 28]),
        ("en 8 dias", [25, 26]),
        ("el viernes o el sabado", [20, 21]),
        ("el viernes 21", [20, 21]),
        # And these name no day.
        ("a las 6 de la mañana", []),
        ("la otra semana", []),
        ("ayer", []),
        ("esta mañana", []),
        ("el 10 de marzo", []),
        ("el 31 de abril", []),
        ("son 2 manzanas", []),
        ("en 99999999999 dias", []),
    ],
)
def test_a_coming_day(reader, text, days):
    assert reader.read_days(text, WEDNESDAY) == tuple(date(2026, 3, day) for day in days)


def test_the_day_is_the_local_one_and_may_be_next_year(reader):
    new_years_eve = datetime(2027, 1, 1, 3, 0, tzinfo=UTC)
    assert reader.read_days("mañana", new_years_eve) == (date(2027, 1, 1),)
    assert reader.read_days("el 5 de enero", new_years_eve) == (date(2027, 1, 5),)
    assert reader.read_days("el 5", new_years_eve) == (date(2027, 1, 5),)
