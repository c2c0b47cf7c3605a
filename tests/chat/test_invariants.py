"""Whatever is said, in whatever order, the records stay sound and no message fails."""

import random
from collections import Counter

import pytest
from sqlmodel import select

from actions.fires import views
from protocol.lifecycle import BUSY
from storage.tables import Assignment, Incident
from tests.chat import talk
from tests.chat.company import CREWS


@pytest.mark.parametrize("seed", range(11, 14))
def test_any_sequence_of_messages_keeps_the_records_sound(company, seed):
    chance = random.Random(seed)
    talk.light_fires(company)
    for _ in range(120):
        talk.take_a_turn(chance, company)
        with company.desk.core.read() as work:
            check(work)


def check(work):
    incidents = work.session.exec(select(Incident)).all()
    crews = work.session.exec(select(Assignment)).all()
    assert len({each.number for each in incidents}) == len(incidents)
    busy = Counter(each.crew_id for each in crews if each.stage in BUSY and each.crew_id)
    assert set(busy.values()) <= {1}
    for incident in incidents:
        assert len(set(incident.commanders)) == len(incident.commanders)
        assert len(incident.commanders) <= 1 + len(incident.unified)
        assert sum(views.firefighters(work, incident).values()) <= sum(CREWS.values())
