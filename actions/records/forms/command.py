"""The check-in list (SCI 211) and the action plan (SCI 202), by the blocks of the paper forms."""

from collections.abc import Iterator

from actions.records.forms.paper import Paper
from actions.safety import check_in, plans
from documents.pdf import Block, Box, Heading, Signatures, Text, row
from storage.tables.safety import Plan

_CHECK_IN_WIDTHS = (1.3, 1.5, 1.5, 1.8, 1.1, 1.35, 1.6, 1.1, 1.6, 1.3, 1.45, 1.25, 1.4, 1.45)
_CHECK_IN_ROWS = 10
# Blocks 8 and 9 are the signatures. The parts after 14 go with the paper form as annexes.
_PLAN_PARTS = (
    *("objectives", "weather", "safety", "strategies", "resources", "assignments", "locations"),
    *("organisation", "communications", "medical", "vcrz"),
)


def _joined(*parts: str | None, by: str = "\n") -> str:
    return by.join(filter(None, parts))


def _period(paper: Paper, plan: Plan | None) -> str:
    return paper.work.say("papers.period", plan=plan) if plan else ""


def check_in_list(paper: Paper) -> Iterator[Block]:
    sheet, box, moment = check_in.sheet(paper.work, paper.incident), paper.box, paper.moment
    yield row(
        box("name", paper.name, 1.4, "1"),
        box("period", _period(paper, sheet.period), 1.6, "2"),
        box("check_in_place", sheet.place, 1.4, "3"),
        box("check_in_start", moment(sheet.started_at), 1, "4"),
    )
    rows = [
        (
            *(line.state, line.institution, _joined(line.category, line.kind, line.type)),
            *(_joined(line.name, line.team), line.request, moment(line.checked_in_at)),
            *(line.leader, line.people, line.contact, line.unit),
            *(_joined(line.departed_from, moment(line.departed_at)), line.travel, line.assignment),
            _joined(moment(line.recorded_at), line.recorded_by),
        )
        for line in sheet.lines
    ]
    yield paper.grid("check_in", rows, _CHECK_IN_WIDTHS, max(2, _CHECK_IN_ROWS - len(rows)))
    remarks = (paper.work.say("papers.remarks", line=line) for line in sheet.lines)
    yield row(box("remarks", _joined(*remarks)))
    yield row(
        box("prepared_by", sheet.prepared_by, 2, "16"),
        box("prepared_at", moment(sheet.prepared_at), 1, "17"),
        box("present", str(sheet.people)),
    )
    yield paper.signatures("preparer", "centre")


def action_plan(paper: Paper) -> Iterator[Block]:
    """Every period's plan, the latest first; a blank form if there is none yet."""
    for number, plan in enumerate(list(reversed(plans.of(paper.work, paper.incident))) or [None]):
        yield Heading(paper.work.say("papers.plan", plan=plan), new_page=number > 0)
        yield from _plan(paper, plan)


def _plan_in_force(paper: Paper) -> Iterator[Block]:
    plan = plans.in_force(paper.work, paper.incident)
    yield Heading(paper.work.say("papers.plan", plan=plan))
    yield from _plan(paper, plan)


def _plan(paper: Paper, plan: Plan | None) -> Iterator[Block]:
    box, titles = paper.box, paper.table("papers.plan_parts")
    yield row(
        box("name", paper.name, 1, "1"),
        box("prepared_at", paper.moment(plan.prepared_at if plan else None), 1, "2, 3"),
    )
    yield row(box("period", _period(paper, plan), 1, "4"))
    yield row(
        box("situation", "\n\n".join(plans.sheet(paper.work, plan).situation) if plan else "")
    )
    for key in _PLAN_PARTS:
        yield row(Box(titles[key], plan.answers.get(key, "") if plan else "", lines=2))
    if plan and plan.evaluation:
        yield row(box("evaluation", plan.evaluation))
        yield Text(paper.work.say("papers.evaluated", plan=plan), small=True)
    yield Signatures(
        tuple(paper.work.say(f"papers.{m}", plan=plan) for m in ("preparer", "approver"))
    )
