"""Last year's season, invented, so that the demo's lists and charts have something to show."""

import random
from datetime import datetime, timedelta

from actions.records import importing
from actions.work import Work
from documents.imports import IncidentRow, Table

FIRES = 140
_INSTITUTIONS = ("ICF", "Bomberos", "Municipalidad", "FFAA", "Comunitaria")
_COLUMNS = frozenset({"municipio", "departamento", "hectareas", "combatientes", "sitio"})


def populate(work: Work) -> None:
    """This year is left empty, so that the visitor's own fire is number 1."""
    chance, year, atlas = random.Random(1), work.today.year - 1, work.atlas
    towns = [each for each in atlas.municipalities if each.department in atlas.region]
    opening = datetime(year, 1, 1, 9, tzinfo=work.centre.zone)
    # The dry season, with its peak in April.
    days = sorted(round(chance.triangular(5, 165, 105)) for _ in range(FIRES))
    rows = [
        IncidentRow(
            line=serial,
            year=year,
            serial=serial,
            reported_at=opening + timedelta(days=day, minutes=chance.randrange(480)),
            municipality=chance.choice(towns),
            hectares=round(chance.lognormvariate(1.2, 0.9) + 0.1, 1),
            firefighters={
                name: chance.randint(4, 14)
                for name in chance.sample(_INSTITUTIONS, chance.randint(1, 3))
            },
            site="Incendio ficticio",
        )
        for serial, day in enumerate(days, 1)
    ]
    importing.apply_table(work, "incidents", Table(rows, _COLUMNS, []))
