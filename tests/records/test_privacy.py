from datetime import timedelta

import pytest

from actions.records import privacy
from storage import backup


def everything(desk):
    with backup.snapshot(desk.core.database) as connection:
        lines = (line for t in backup.tables(connection) for line in backup.dump(connection, t))
        return b"".join(lines).decode().replace("-", "")


def expire(desk, days):
    desk.now += timedelta(days=days)
    with desk.core.write() as post:
        return privacy.expire(post.work)


def test_the_duty_staff_erase_an_informant_from_every_table(desk, fire, office):
    number = fire.witness.sender[4:]
    assert "No se puede deshacer" in fire.gerente.say("borrar datos A1")
    assert number in everything(desk)
    assert "Borré" in fire.gerente.say("sí")
    assert number not in everything(desk)
    assert "hay humo en el cerro" in office.rows("reports")[0]["text"]
    assert "A2" in fire.witness.say("otra vez hay humo en Erandique")


@pytest.mark.parametrize("channel", ["whatsapp", "telegram"])
def test_an_informant_erases_themselves_and_is_still_answered(either_office, channel):
    desk = either_office.desk
    desk.member("Ana Mejía", "gerente")
    witness = desk.stranger(channel)
    witness.say("hay humo en Gracias")
    witness.say("borrar mis datos")
    assert "Listo" in witness.say("sí")
    assert expire(desk, 0) == 0
    assert expire(desk, 1) == 1
    assert f'{witness.sender}"' not in everything(desk)


def test_numbers_expire_but_not_the_members_nor_the_fire(desk, fire, office):
    assert expire(desk, 179) == 0
    assert [expire(desk, 2), expire(desk, 1)] == [1, 0]
    stored = everything(desk)
    assert fire.witness.sender[4:] not in stored and fire.leader.sender in stored
    assert len(office.rows("incidents")) == 1


def test_only_the_duty_staff_erase_another(desk, fire):
    for phone in (fire.leader, desk.stranger()):
        phone.say("borrar datos A1")
        phone.say("sí")
    expire(desk, 1)
    assert fire.witness.sender in everything(desk)
    assert "directorio" in fire.leader.say("borrar mis datos")
