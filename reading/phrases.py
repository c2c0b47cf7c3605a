"""A few turns of phrase that decide where a message goes."""

import re

from protocol.text import fold, words

_ANOTHER = re.compile(r"\b(otr[oa]|nuev[oa]) (in[cs]endio|fuego|humo|foco|columna|quema)")
_SIGHTED = re.compile(
    r"\b(ve|veo|vemos|mira|miro|miramos|hay) (un |una |mucho )?(h?um[oa]|columna)"
)
_COURTESY = frozenset(
    words(
        "a adios amable bendiciones bendiga bien buen buena buenas bueno buenos cheque dia dias "
        "dios esta gracias grasias hola igualmente le les listo los mil muchas muy noches ok "
        "okay ola saludos tal que tardes usted ustedes va vaya "
    )
)
_NUMBERED = re.compile(r"\s*\d{1,2}(\s*[:)=]\s+\S|\s*[:)=.-]\s*[^\W\d]|\.\s+\S)")


def names_another_fire(text: str) -> bool:
    return _ANOTHER.search(fold(text)) is not None


def sights_smoke(text: str) -> bool:
    return _SIGHTED.search(fold(text)) is not None


def is_courtesy(text: str) -> bool:
    """A greeting, thanks, or only emoji."""
    return _COURTESY.issuperset(words(text))


def is_numbered_list(text: str) -> bool:
    """`5: 10 manzanas` is; `2.5`, `1, 3` and `14:30` are answers of their own."""
    lines = [line for line in text.split("\n") if line.strip()]
    opening = sum(re.match(r"\s*\d{1,2}\b\W*\w", line) is not None for line in lines)
    return opening > 1 or any(_NUMBERED.match(line) for line in lines)
