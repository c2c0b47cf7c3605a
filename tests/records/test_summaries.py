import io
from datetime import datetime

import openpyxl
import pytest

from actions import summaries
from actions.records import summary_files
from notifier import schedule
from notifier.outbox import texts
from protocol.periods import Period


def summarise(office, label):
    with office.core.read() as work:
        return summaries.summarise(work, Period.labelled(label))


def run_calendar(desk, moment):
    desk.now = datetime.fromisoformat(f"{moment}-06:00")
    with desk.core.write() as post:
        slots = schedule.due(post)
        for slot in slots:
            schedule.run(post, slot)
    return [slot.period for slot in slots if slot.job == "summary"]


def test_the_figures_of_a_week(either_office):
    office = either_office
    office.load("incidents", office.season)
    office.load("zones", office.park)
    week = summarise(office, "2026-W11").as_json()
    assert week["totals"] == {
        "reported": 4,
        "fought": 3,
        "hectares": 3.75,
        "estimated_hectares": 0,
        "unknown_area": 1,
        "firefighters": {"ICF": 8, "Bomberos": 10, "FFAA": 20},
        "change": 3,
        "previous": {"reported": 1, "hectares": 9, "unknown_area": 0},
        "season": {"reported": 5, "hectares": 12.75, "unknown_area": 1},
    }
    assert (week["causes"], week["unknown_cause"]) == ({"Quema agrícola": 1, "Relámpago": 1}, 2)
    assert week["cover"] == {"forest": 1, "grass": 1, "mixed": 1, "unknown": 1}
    assert (week["zones"], week["unplaced"]) == ({"Montaña de Celaque": 1}, 2)
    assert week["median_to_arrival"] == {"minutes": 50, "fires": 2}
    assert week["median_to_control"] == {"minutes": 240, "fires": 1}
    assert week["missing_rifs"] == []


def test_an_unknown_area_is_not_zero(office):
    office.load("incidents", office.season)
    day = summarise(office, "2026-03-11")
    assert (day.totals.hectares, day.zones, day.situation) == (None, None, None)


def test_drills_and_false_alarms_are_not_counted(office):
    header = "numero,fecha,hora,municipio,departamento,hectareas,combatientes,estado,simulacro\n"
    row = "10/03/2026,10:00,Gracias,Lempira,1,ICF: 3"
    office.load("incidents", f"{header}1,{row},falsa alarma,\n2,{row},,sí\n")
    week = summarise(office, "2026-W11")
    assert week.totals.reported == week.season_total.reported == 0


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ("resumen", "del 16/03 al 22/03/2026 (en curso)"),
        ("resumen de la semana pasada", "Total: 4 reportados, 3 combatidos, 3.75 ha y 1 sin dato"),
        ("resumen semana 10", "del 02/03 al 08/03/2026"),
        ("resumen 2026-W02", "No hubo incendios."),
        ("resumen del mes", "de marzo de 2026"),
        ("resumen diciembre", "de diciembre de 2025"),
        ("resumen ayer", "del 17/03/2026"),
        ("resumen 11/03", "área sin dato"),
        ("resumen del 11 de marzo", "del 11/03/2026"),
        ("resumen 31/02", "No entendí la fecha"),
    ],
)
def test_any_summary_on_request(desk, office, asked, said):
    office.load("incidents", office.season)
    assert said in desk.member("Luis Pineda", "combatiente").say(asked)


def test_the_days_report_has_active_fires_crews_and_missing_rifs(desk, fire):
    desk.stranger().say("hay humo en Erandique")
    fire.gerente.say("validar A2")
    fire.leader.say("llegada 2 7 personas")
    report = fire.gerente.say("resumen hoy")
    assert "2026-0002 Erandique: en combate, 7 personas" in report
    assert "1 en incendios" in report and "RIF pendientes: 1 (2026-0001)" in report


def test_the_whole_countrys_week_fits_one_template_and_one_page(desk, office):
    crews = "; ".join(f"Institución de nombre largo {letter}: 120" for letter in "ABCDEFGHIJKLMNO")
    rows = [
        f"{number},10/03/2026,10:00,,{department},1234.56,{crews}"
        for number, department in enumerate(desk.core.centre.shipped.departments, 1)
    ]
    header = "numero,fecha,hora,municipio,departamento,hectareas,combatientes"
    office.load("incidents", "\n".join([header, *rows]))
    member = desk.member("Luis Pineda", "enlace")
    text = member.say("resumen semana pasada")
    assert "18 reportados" in text and texts.units(texts.flatten(text)) <= texts.TEMPLATE_UNITS
    member.say("resumen semana pasada pdf")
    (page,) = office.pages()
    assert "Olancho" in page and "Incendios por semana" in page


def test_the_workbook_has_a_column_for_each_institution(office):
    office.load("incidents", office.season)
    with office.core.read() as work:
        file = summary_files.make(work, summarise(office, "2026-W11"), "xlsx")
    headings, *_, total = openpyxl.load_workbook(io.BytesIO(file.content)).active.values
    assert (headings[-3:], total[-3:]) == (("ICF", "Bomberos", "FFAA"), (8, 10, 20))


def test_a_summary_goes_out_once_with_its_page_and_late_rather_than_never(desk, office):
    enlace = desk.member("Luis Pineda", "enlace")
    assert run_calendar(desk, "2026-03-23T06:59") == []
    assert run_calendar(desk, "2026-03-31T15:00") == ["2026-W12", "2026-W13"]
    assert run_calendar(desk, "2026-03-31T15:01") == []
    assert ["No hubo incendios" in text for text in enlace.news()] == [True, True]
    assert "No hubo incendios" in office.pages()[0]


def test_off_season_summaries_can_be_monthly(open_desk):
    desk = open_desk(schedule={"summary_off_season": "monthly"})
    assert run_calendar(desk, "2026-07-02T12:00")[-2:] == ["2026-W25", "2026-06"]
    assert run_calendar(desk, "2026-08-02T12:00") == ["2026-07"]


def test_the_daily_report_goes_out_in_season_only(open_desk):
    desk = open_desk(schedule={"daily_report_time": "18:00", "summary_in_season": "never"})
    assert run_calendar(desk, "2026-03-20T18:00") == ["2026-03-20"]
    assert "2026-08-20" not in run_calendar(desk, "2026-08-20T18:00")


def test_the_press_gets_only_what_the_gerente_approved(desk, fire, office):
    enlace = desk.member("Luis Pineda", "enlace")
    assert "BORRADOR" in fire.gerente.say("prensa marzo")
    assert "Todavía no hay" in enlace.say("prensa")
    office.load("incidents", office.season)
    assert "BORRADOR" in fire.gerente.say("sí"), "the figures have changed"
    bulletin = fire.gerente.say("sí")
    assert "7 reportados" in bulletin and "aprobada" in bulletin and "Peña" not in bulletin
    assert enlace.say("prensa") == bulletin
