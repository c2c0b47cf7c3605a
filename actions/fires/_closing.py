"""What a fire's closing ends, kept so that a mistaken one can be undone."""

from actions._events import CrewRestored
from actions.events import Dispatched
from actions.fires import log
from actions.work import Work
from protocol.lifecycle import Stage
from storage import fires
from storage.tables import Incident, Person

_SENT_AWAY = (Stage.RELEASED, Stage.RECALLED)


def remember(incident: Incident) -> None:
    incident.closing = {
        "crews": {str(each.id): each.stage for each in incident.working},
        "requests": [each.id for each in incident.open_requests],
    }


def undo(work: Work, actor: Person, incident: Incident) -> None:
    """A crew that has since gone home, or to another fire, stays where it is."""
    before, incident.closing = incident.closing or {"crews": {}, "requests": []}, None
    for crew in incident.assignments:
        stage = before["crews"].get(str(crew.id))
        if not stage or crew.stage not in _SENT_AWAY:
            continue
        if crew.crew and fires.current_assignment(work.session, crew.crew):
            continue
        crew.stage, crew.left_at = stage, None
        log.record(work, incident, "restored", actor, broadcast=False, crew=crew.name)
        work.emit((Dispatched if stage == Stage.DISPATCHED else CrewRestored)(crew, actor))
    for asked in incident.requests:
        if asked.id in before["requests"]:
            asked.outcome = None
            log.record(work, incident, "restored", actor, broadcast=False, text=asked.text)
