"""Whatever needs a person has a row, an owner and a next reminder, until something ends it."""

import random
from datetime import timedelta

import pytest
from sqlmodel import select

from actions._waiting import kinds
from protocol.lifecycle import Stage
from storage.tables import Assignment, Escalation, Incident, Report, ResourceRequest, Timer
from storage.tables._alarms import Doubt, Evacuation
from storage.tables.safety import Mayday
from tests.chat import talk

# Written from the manual, and apart from the code that keeps the rows.
NEEDS_A_PERSON = {
    Report: lambda report: report.state == "pending",
    Incident: lambda fire: not (fire.closed or fire.milestones or fire.working),
    Assignment: lambda crew: (
        crew.stage in (Stage.DISPATCHED, Stage.ACCEPTED, Stage.EN_ROUTE, Stage.ON_SCENE)
    ),
    ResourceRequest: lambda request: request.outcome is None,
    Mayday: lambda mayday: mayday.closed_at is None,
    Doubt: lambda doubt: doubt.closed_at is None and doubt.seen_by is None,
    Evacuation: lambda order: order.lifted_at is None and not order.incident.closed,
}
LONGEST = timedelta(hours=4, minutes=1)


def open_waits(work):
    return [each for each in work.session.exec(select(Escalation)) if each.closed_at is None]


def check_rows(work):
    waits = work.session.exec(select(Escalation)).all()
    watched = {
        (kinds.ALL[each.kind].table, each.subject_id)
        for each in waits
        if each.closed_at is None or (each.dismissed_at and each.answered_by_id)
    }
    for table, needs in NEEDS_A_PERSON.items():
        for row in filter(needs, work.session.exec(select(table))):
            assert (table, row.id) in watched, row
    timers = work.session.exec(select(Timer).where(Timer.kind == "escalate"))
    due = {each.subject_id: each.due_at for each in timers}
    for wait in open_waits(work):
        assert due[wait.id] - work.now <= LONGEST, wait
        assert kinds.owners(work, wait), wait


@pytest.mark.parametrize("seed", range(3))
def test_nothing_waits_without_a_deadline(company, seed):
    chance, desk = random.Random(seed), company.desk
    talk.light_fires(company)
    for _ in range(70):
        talk.take_a_turn(chance, company)
        with desk.core.read() as work:
            check_rows(work)

    with desk.core.read() as work:
        before = {each.id: each.step for each in open_waits(work)}
    assert before
    company.quiet()
    desk.wait(LONGEST.total_seconds())
    with desk.core.read() as work:
        check_rows(work)
        for wait in open_waits(work):
            assert wait.step > before.get(wait.id, -1), wait
    assert company.marta.news()
