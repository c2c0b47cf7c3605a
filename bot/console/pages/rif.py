"""The RIF as one form. Only the points that were changed are stored."""

import json
from typing import Any

from fastapi import Response

from actions.fires import rif
from bot.console.html import page
from bot.console.routes import Done, Routes
from bot.console.visit import ProblemError, Visit
from protocol.forms import Field, Kind
from protocol.rif import FIELDS
from reading.form_answers import read_answer

routes = Routes()
_OTHER = "Otro: "


@routes.page("/incendios/{number}/rif")
def form(visit: Visit) -> Response:
    incident = visit.incident()
    known = rif.of(visit.work, incident)
    # What the fire's own steps say of these points is added to, not edited.
    values = known.values | {"21": incident.rif.get("21"), "22": incident.rif.get("22"), "24": None}
    shown = {field.key: _shown(visit, field, values[field.key]) for field in FIELDS}
    before = json.dumps(shown, ensure_ascii=False)
    return page(
        visit, "rif", incident=incident, rif=known, fields=FIELDS, shown=shown, before=before
    )


@routes.action("/incendios/{number}/rif", "rif", limit=200_000)
def save(visit: Visit) -> Done:
    work, incident = visit.work, visit.incident()
    # Against what the form showed, so as not to undo what the commander has sent meanwhile.
    try:
        before = dict(json.loads(visit.fields.get("antes", "{}")))
    except (TypeError, ValueError, RecursionError):
        raise ProblemError("malformed", 400) from None
    for field in FIELDS:
        entered = _entered(visit, field)
        if entered != before.get(field.key, [] if field.kind == Kind.MANY else ""):
            rif.answer(work, visit.person, incident, field.key, _value(visit, field, entered))
    if visit.text("entregar"):
        rif.submit(work, visit.person, incident)
    return Done(incident.number, f"/incendios/{incident.number}/rif")


def _shown(visit: Visit, field: Field, value: Any) -> str | list[str]:
    if field.kind == Kind.MANY:
        value = [value] if isinstance(value, str) else value or []
        listed = [option.label for option in field.options if option.label in value]
        others = "; ".join(each.removeprefix(_OTHER) for each in value if each not in listed)
        return [*listed, _OTHER + others] if others else listed
    if value is None:
        return ""
    if field.kind == Kind.POINT:
        # Without its UTM twin, which would contradict a correction.
        return str(value).partition(" (")[0]
    return visit.work.say("rif.value", value=value)


def _entered(visit: Visit, field: Field) -> str | list[str]:
    name = f"p{field.key}"
    if field.kind != Kind.MANY:
        return visit.text(name)
    ticked, other = visit.fields.getlist(name), visit.text(f"{name}_otro")
    listed = [option.label for option in field.options if option.label in ticked]
    return [*listed, _OTHER + other] if other else listed


def _value(visit: Visit, field: Field, entered: str | list[str]) -> Any:
    if isinstance(entered, list) or entered in [
        o.label for o in field.options if field.kind == Kind.ONE
    ]:
        return entered
    if not entered:
        raise ProblemError("cannot_blank", point=field.key)
    if (value := read_answer(visit.work.reader, field, entered, visit.work.now)) is None:
        raise ProblemError("unreadable_point", point=field.key, text=entered)
    return value
