"""Which parts of a Mayday's report (LUNAR or LIP) some words already give.

This only decides what is asked next: the words themselves are always passed on as written.
"""

import re

from protocol.text import fold
from reading.facts import Reading
from reading.language.message import Message
from reading.reader import Reader

PLACE, PROBLEM, NEEDS, TASK, NAME = "place", "problem", "needs", "task", "name"

_GROUND = r"quebrada|cerro|ladera|filo|flanco|sector|cima|cumbre|barranco|camino|rio|aldea|caserio"
_BESIDE = (
    r"(al|lado|flanco|ladera) (norte|sur|este|oeste)|sector \w+|(junto|frente) al?"
    r"|(cerca|arriba|abajo|detras|atras|enfrente|al lado|al pie|a la par|a la orilla) del?"
)
_PLACE = re.compile(rf"\b({_GROUND}|{_BESIDE})\b")
_LANDMARK = re.compile(rf"\b({_BESIDE}|({_GROUND}) (del?|el|la|los|las) (?!fuego)\w+)\b")
_TASK = re.compile(r"\b(estabamos|estaba|andabamos|andaba) \w+ndo\b|\bhaciendo\b")
_NAME = re.compile(r"\b(me llamo|mi nombre|soy|habla) \w")
_ONLY_HELP = re.compile(r"\b(necesit|ocup|quer|quier)\w+ (ayuda|auxilio)\b")


def parts_in(reader: Reader, text: str, reading: Reading) -> set[str]:
    said = fold(text)
    found = {
        PLACE: reading.point or reading.places or _PLACE.search(said),
        PROBLEM: reader.shows_distress(re.sub(r"\b(auxilio|socorro|ayud\w+)\b", "", said)),
        NEEDS: Message(_ONLY_HELP.sub("", said), reader.vocabulary).has("wanting"),
        TASK: _TASK.search(said),
        NAME: _NAME.search(said),
    }
    return {part for part, given in found.items() if given}


def _locates(text: str, reading: Reading) -> bool:
    """Whether rescuers could set out on these words. "Se cayó al barranco" names no ravine."""
    return bool(reading.point or reading.places or _LANDMARK.search(fold(text)))
