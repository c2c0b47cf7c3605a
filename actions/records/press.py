"""The bulletin for the press: figures only, and only as the gerente approved them."""

from actions.people.duty import require_gerente, require_member
from actions.summaries import summarise
from actions.work import Work
from protocol.periods import Period
from storage import clockwork
from storage.tables import Person

_APPROVED = "press_bulletin"


def draft(work: Work, actor: Person, period: Period) -> str:
    require_gerente(actor)
    return work.say("summaries.press", summary=summarise(work, period))


def approve(work: Work, actor: Person, text: str) -> str:
    """The text is kept as it stands, so that later corrections do not change what was approved."""
    require_gerente(actor)
    bulletin = work.say("records.approved", text=text, at=work.now)
    clockwork.set_mark(work.session, _APPROVED, bulletin)
    return bulletin


def approved(work: Work, actor: Person) -> str | None:
    require_member(actor)
    return clockwork.mark(work.session, _APPROVED)
