"""What follows `pai`: a word of command, or parts of the plan, each under its heading."""

import re

from protocol.text import fold

_HEADINGS = {
    "objectives": "objetivos objetivo",
    "strategies": "estrategias estrategia",
    "resources": "recursos",
    "assignments": "asignaciones asignacion",
    "locations": "ubicacion ubicaciones",
    "organisation": "organizacion",
    "communications": "comunicaciones comunicacion",
    "medical": "medico",
    "weather": "clima tiempo pronostico",
    "safety": "seguridad",
    "vcrz": "vcrz",
    "hours": "horas periodo duracion",
    "start": "inicio",
}
_COMMANDS = {
    "approve": "aprobar apruebo aprobado",
    "evaluation": "evaluar evaluacion",
    "show": "ver estado",
    "new": "nuevo siguiente",
    "propose": "enviar",
}
_KEYS = {word: key for key, said in (_HEADINGS | _COMMANDS).items() for word in said.split()}
_OPENING = re.compile(r"\W*(?:plan (?=m))?(\w+)\s*(:?)\s*(.*)", re.I)
_CENTRE = re.compile(r"(?:del )?(?:centro|croiif)\b\W*", re.I)
_HOURS = re.compile(r"\d{1,3} ?h(ora)?s?\.?", re.I)


def without_centre(text: str) -> str | None:
    """What follows `centro`; None if the text does not open with it."""
    return text[found.end() :] if (found := _CENTRE.match(text)) else None


def split_parts(text: str) -> dict[str, str] | None:
    """None if it opens with no heading. On later lines a heading needs its colon."""
    parts: dict[str, str] = {}
    key = None
    for line in filter(None, map(str.strip, text.split("\n"))):
        found = _OPENING.fullmatch(line)
        heading = _KEYS.get(fold(found[1])) if found else None
        if key is None and _HOURS.fullmatch(line):
            key, parts["hours"] = "hours", line
        elif found and heading and (key is None or (found[2] and heading in _HEADINGS)):
            key, parts[heading] = heading, found[3]
        elif key is None:
            return None
        else:
            parts[key] = f"{parts[key]} {line}".strip()
    return parts
