import pypdfium2
import pytest
from sqlalchemy import text
from sqlmodel import select

from actions import files
from actions.records import seals
from documents import pdf
from documents.pdf import drawing
from storage.tables import Incident, LogEntry

STORY = "El ñandú <b>cruzó</b> & volvió 🔥 según Güiscoyol. " * 150


def check(office):
    with office.core.read() as work:
        return seals.check(work, work.session.get_one(Incident, 1))


def test_the_rif_is_one_page_with_its_boxes_ticked(fire, office):
    fire.leader.say("rif 1\n6. pino y roble\n19. fogata de turistas")
    fire.gerente.say("pdf 1")
    (page,) = office.pages()
    for expected in ("(X) Pino", "( ) Pastos", "(X) Otro: fogata", "José Ángel Peña Núñez", "4 ha"):
        assert expected in page
    assert "Otro" in fire.gerente.say("resumen") and "fogata" not in fire.gerente.say("resumen")
    assert "Borrador" in page and "14° 35' 22.6\" N" in page


def test_long_text_runs_over_pages_and_stays_text(fire, office):
    fire.leader.say(f"bitacora 1 {STORY}")
    fire.gerente.say("pdf 1 bitacora")
    whole = " ".join(office.pages())
    assert whole.count("<b>cruzó</b>") == 150 and "[U+1F525]" in whole


@pytest.mark.parametrize(
    ("asked", "name"),
    [
        ("pdf", "rif"),
        ("pdf 2026-0001", "rif"),
        ("pdf 1 214", "sci-214"),
        ("pdf sci 214 1", "sci-214"),
        ("pdf bitacora 1", "sci-214"),
        ("pdf 1 sci-211", "sci-211"),
        ("pdf 1 pai", "sci-202"),
        ("pdf 1 expediente", "expediente"),
    ],
)
def test_each_form_by_its_usual_names(desk, office, asked, name):
    gerente = desk.member("Ana Mejía", "gerente")
    desk.fire(gerente)
    gerente.say(asked)
    assert office.last_file().name == f"{name}-2026-0001.pdf"


def test_the_whole_file_has_the_log_and_photos_but_no_informant(fire, office):
    office.photograph("a.jpg")
    office.photograph("b.jpg", b"not a picture")
    fire.gerente.say("expediente 1")
    whole = " ".join(office.pages())
    assert "hay humo en el cerro, llámeme al […]" in whole
    assert "a.jpg, SHA-256" in whole and whole.count("no se pudo mostrar") == 1
    assert "íntegra" in whole and check(office).seal in whole


def test_the_whole_file_is_for_the_duty_staff_and_forms_for_members(fire):
    assert "PDF" not in fire.leader.say("expediente 1")
    assert "PDF" not in fire.witness.say("/pdf 1")


def test_a_link_expires(desk, fire):
    with desk.core.read() as work:
        token = files.link(work, "form/rif/1").rpartition("/")[2]
        assert files.linked(work, token).content.startswith(b"%PDF")
        work.now = work.after(73 * 3600)
        assert files.linked(work, token) is None


@pytest.mark.parametrize(
    ("tampering", "line"),
    [
        ("UPDATE logentry SET author = 'Otro' WHERE id = 2", 2),
        ("UPDATE logentry SET details = '{}' WHERE id = 1", 1),
        ("DELETE FROM logentry WHERE id = 2", 2),
        ("DELETE FROM logentry WHERE id > 3", 4),
        ("DELETE FROM logentry", 1),
    ],
)
def test_tampering_with_the_log_shows(fire, office, tampering, line):
    assert check(office).intact
    with office.core.write() as post:
        post.work.session.exec(text(tampering))
    fire.leader.say("bitacora 1 una línea más no lo tapa")
    assert check(office).broken_at == line
    fire.gerente.say("pdf 1 214")
    assert "ATENCIÓN" in office.pages()[0]


def test_the_program_itself_cannot_edit_the_log(fire, office):
    with pytest.raises(TypeError), office.core.write() as post:
        post.work.session.exec(select(LogEntry)).first().author = "Otro"


def test_the_check_in_list_has_crews_and_those_who_came_without_a_phone(desk, office):
    gerente, leader = desk.member("Ana Mejía", "gerente"), desk.member("José Peña", "comandante")
    desk.fire(gerente)
    for step in ("llegada 1 8 personas", "registro 1 Vecinos de Güiscoyol 5 personas"):
        leader.say(step)
        leader.say("cancelar")
    gerente.say("pdf 1 registro")
    (page,) = office.pages()
    assert "Güiscoyol" in page and leader.number in page and "Personas en el sitio 13" in page


def test_a_plan_says_whether_it_is_approved(desk, office):
    gerente, leader = desk.member("Ana Mejía", "gerente"), desk.member("José Peña", "comandante")
    desk.fire(gerente)
    for step in ("llegada 1 8 personas", "pai 1\nobjetivos: detener el flanco norte"):
        leader.say(step)
        leader.say("cancelar")
    gerente.say("pdf 1 pai")
    (page,) = office.pages()
    assert "BORRADOR" in page and "detener el flanco norte" in page


def test_signatures_never_stand_alone_on_a_page():
    for lines in range(44, 52):
        blocks = [*[pdf.Text("renglón")] * lines, pdf.Signatures(("Firma del gerente",))]
        *_, last = pypdfium2.PdfDocument(drawing.draw(pdf.Document("CROIIF", "Acta", "", blocks)))
        assert "renglón" in last.get_textpage().get_text_range()
