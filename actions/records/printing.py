"""A fire's forms as PDF, and who may ask for each."""

from collections.abc import Callable, Iterable

from actions.files import File
from actions.people.duty import require_duty, require_member
from actions.records.forms import command, log, rif
from actions.records.forms.paper import Paper
from actions.work import Work
from documents import pdf
from documents.exports import MEDIA_TYPES
from storage.tables import Incident, Person

DOSSIER = "expediente"

_FORMS: dict[str, Callable[[Paper], Iterable[pdf.Block]]] = {
    "rif": rif.blocks,
    "211": command.check_in_list,
    "202": command.action_plan,
    "214": log.unit_log,
    DOSSIER: log.dossier,
}
FORMS = tuple(_FORMS)


def key_for(work: Work, actor: Person, incident: Incident, form: str) -> str:
    """The file's key for a message. The whole file quotes the informants, so few may have it."""
    require_member(actor)
    if form == DOSSIER:
        require_duty(work, actor)
    return f"form/{form}/{incident.id}"


def form_pdf(work: Work, incident: Incident, form: str) -> File:
    paper = Paper(work, incident)
    document = pdf.Document(
        owner=paper.words["owner"],
        title=f"{paper.table('papers.titles')[form]} · {incident.number}",
        footer=work.say("papers.printed", at=work.now),
        blocks=tuple(_FORMS[form](paper)),
        warning=work.say("labels.drill") if incident.drill else "",
        landscape=form == "211",
    )
    name = f"sci-{form}" if form.isdigit() else form
    return File(f"{name}-{incident.number}.pdf", MEDIA_TYPES["pdf"], pdf.draw(document))
