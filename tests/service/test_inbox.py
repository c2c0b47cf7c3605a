import asyncio
from datetime import timedelta

import pytest
from sqlmodel import select

from bot.service import inbox
from bot.service.workers import Worker
from conversations import router
from conversations.incoming import Incoming
from storage.tables import Inbound, Report
from tests.harness import GRACIAS


def reports(desk):
    with desk.core.read() as work:
        return work.session.exec(select(Report).order_by(Report.id)).all()


def test_a_message_that_fails_is_kept_shown_and_retried(open_desk, monkeypatch):
    desk = open_desk(strict=False)
    marta, respond = desk.member("Marta Orellana", "gerente"), router.respond

    def fragile(turn):
        words = respond(turn)
        if "veneno" in turn.text:
            raise RuntimeError("a fault of our own")
        return words

    monkeypatch.setattr(router, "respond", fragile)
    rosa = desk.stranger()
    assert "quedó guardado" in rosa.say("hay humo veneno")
    assert "hay humo veneno" in marta.news()[0]
    assert "A1" in desk.stranger().say("hay humo en Lepaera")
    assert len(marta.news()) == 1

    monkeypatch.undo()
    desk.wait(60)
    assert [each.text for each in reports(desk)] == ["hay humo en Lepaera", "hay humo veneno"]


def test_a_webhook_copy_completes_a_fetched_one(desk):
    lost = Incoming(kind="lost", fetched=True)
    for incoming in (lost, Incoming(pin=GRACIAS), lost, Incoming(pin=GRACIAS)):
        desk.receive(inbox.Arrival("whatsapp", "SM1", "+50488880001", incoming))
    assert [each.municipality for each in reports(desk)] == ["Gracias"]


@pytest.mark.parametrize("cry", ["mayday", "meidei", "SOS", "estamos atrapados", "hay un herido"])
def test_a_flood_waits_behind_members_and_cries_for_help(desk, cry):
    marta = desk.member("Marta Orellana", "gerente")
    said = [("+50488880001", "jaja")] * 30 + [(marta.sender, "estado")]
    said += [("+50488880002", "hay humo"), ("+50488880001", cry)]
    with desk.core.write() as post:
        inbox.store(
            post,
            [
                inbox.Arrival("whatsapp", f"SM{n}", sender, Incoming(text=text))
                for n, (sender, text) in enumerate(said)
            ],
        )
        queue = post.work.session.exec(select(Inbound).order_by(Inbound.priority, Inbound.id))
        texts = [each.content["text"] for each in queue]
    assert texts[:2] == [cry, "estado"]
    assert texts[-11:] == ["hay humo"] + ["jaja"] * 10


def test_an_auto_responder_stops_being_answered(desk):
    machine = desk.stranger()
    replies = [machine.say("Gracias por escribir a Pulpería La Bendición") for _ in range(10)]
    assert replies[0] and not any(replies[4:])
    desk.now += timedelta(minutes=1)
    assert "A1" in machine.say("hay humo en Lepaera")


async def test_a_worker_that_keeps_failing_or_has_ended_is_not_alive():
    async def broken():
        raise RuntimeError

    worker = Worker("broken", broken)
    alive = []
    for _ in range(3):
        await worker.once()
        alive.append(worker.alive)
    assert alive == [True, True, False]

    ended = Worker("ended", broken, task=asyncio.create_task(asyncio.sleep(0)))
    await ended.task
    assert not ended.alive
