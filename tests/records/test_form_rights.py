"""A form as PDF takes the right of the command that shows it in chat."""

from datetime import timedelta

import pytest
from sqlmodel import func, select

from storage.tables import Message
from storage.tables.safety import Plan


@pytest.fixture
def cast(desk):
    cast = {
        "gerente": desk.member("Ana Mejía", "gerente"),
        "commander": desk.member("Raúl Perdomo", "comandante"),
        "another commander": desk.member("Karla Díaz", "comandante"),
        "lookout": desk.member("Juan Lara", "torrero"),
    }
    desk.fire(cast["gerente"])
    cast["commander"].say("llegada 1 8 personas")
    cast["commander"].say("cancelar")
    return cast


def files_sent(desk):
    with desk.core.read() as work:
        return work.session.exec(select(func.count(Message.file))).one()


@pytest.mark.parametrize(
    ("pdf", "command"), [("pdf 1", "rif 1 ver"), ("pdf 1 bitacora", "bitacora 1")]
)
def test_those_who_are_refused_in_chat_get_no_file(desk, cast, pdf, command):
    for who in ("another commander", "lookout"):
        assert cast[who].say(pdf) == cast[who].say(command)
    assert files_sent(desk) == 0
    cast["gerente"].say(pdf)
    cast["commander"].say(pdf)
    assert files_sent(desk) == 2


def test_any_member_has_the_check_in_list(cast, office):
    cast["lookout"].say("pdf 1 registro")
    assert office.last_file().name == "sci-211-2026-0001.pdf"


def test_a_draft_is_printed_only_for_those_who_may_write_it(desk, cast, office):
    assert cast["lookout"].say("pdf 1 pai") == cast["lookout"].say("pai 1")
    assert files_sent(desk) == 0
    told = {"incident_id": 1, "hours": 8, "prepared_by": "Raúl", "prepared_as": "CI"}
    told |= {"prepared_at": desk.now, "starts_at": desk.now - timedelta(hours=1)}
    with desk.core.write() as post:
        approved = Plan(number=1, answers={"objectives": "Ronda"}, approved_at=desk.now, **told)
        draft = Plan(number=2, answers={"objectives": "Contrafuego"}, **told)
        post.work.session.add_all([approved, draft])
    cast["lookout"].say("pdf 1 pai")
    assert office.last_file().name == "sci-202-2026-0001.pdf"
    whole = " ".join(office.pages())
    assert "Ronda" in whole and "Contrafuego" not in whole
    cast["commander"].say("pdf 1 pai")
    whole = " ".join(office.pages())
    assert "Ronda" in whole and "Contrafuego" in whole
