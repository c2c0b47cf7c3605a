"""What someone on a fire writes is recorded and said back, or reaches a person."""

import random

import pytest
from sqlalchemy import select
from sqlmodel import SQLModel

from actions.safety import posts
from storage.tables import Person
from tests.chat import talk

NEWS = (
    "el puente de {} esta caido",
    "cerraron el porton de {}",
    "dice don {} que por ahi no",
    "el viento cambio hacia {}",
    "{}",
)
JOINS = ("{said}, {news}", "{said} {news}", "{said}\n{news}", "{news}. {said}", "{news}")
# They hold every message as it came or went, which is no record of what it said.
TRAFFIC = {"inbound", "message", "delivery", "conversation"}


def made_up_name(chance):
    return "Z" + "".join(chance.choice("bdfklmnprt") + chance.choice("aeiou") for _ in range(4))


def is_on_a_fire(company, phone):
    with company.desk.core.read() as work:
        return bool(posts.fires_of(work, work.session.get_one(Person, phone.id)))


def is_on_record(company, name):
    tables = [each for each in SQLModel.metadata.sorted_tables if each.name not in TRAFFIC]
    with company.desk.core.read() as work:
        return any(name in repr(work.session.execute(select(each)).all()) for each in tables)


@pytest.mark.parametrize("seed", range(4))
def test_no_words_vanish(company, seed):
    chance, tried = random.Random(seed), 0
    talk.light_fires(company)
    for _ in range(40):
        talk.take_a_turn(chance, company)
        speaker = chance.choice([*company.leaders, company.beto])
        if not is_on_a_fire(company, speaker):
            speaker.say(f"llegada {chance.choice('12')} 5 personas")
            continue
        name, since = made_up_name(chance), company.last_id()
        news, said = chance.choice(NEWS).format(name), talk.remark(chance, company)
        text = chance.choice(JOINS).format(said=said, news=news)
        reply = speaker.say(text, forwarded=chance.random() < 0.05)
        others = (each for each in company.members if each is not speaker)
        heard = any(name in sent for each in others for *_, sent in company.sent(each, since=since))
        assert heard or (name in reply and is_on_record(company, name)), (text, reply)
        tried += 1
    assert tried >= 10
