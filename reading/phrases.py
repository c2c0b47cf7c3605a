"""A few turns of phrase that decide where a message goes."""

import re
import unicodedata

from protocol.text import words
from reading.language.sounds import sound


def _any_of(text: str) -> str:
    """A pattern for any of these words, however it is spelt."""
    return f"(?:{'|'.join(map(sound, words(text)))})"


_SMOKE = "humo humos huma humito humazo humazon humareda humarada humadera jumo columna"
_FIRE = _any_of(f"{_SMOKE} incendio incendios fuego fuegos foco focos quema quemas quemazon conato")
_ANOTHER = re.compile(
    rf"\b{_any_of('otro otra otros otras nuevo nueva nuevos nuevas segundo segunda')} ?"
    rf"(?:{_any_of('gran pequeno pequena')} )?{_FIRE}\b|\b{_FIRE} {_any_of('nuevo nueva')}\b"
)
_SEEING = _any_of(
    "hay ve ven veo vemos vi vimos viendo mira miran miro miramos mirando divisa diviso divisamos "
    "observa observo observamos sale saliendo"
)
_SOME = _any_of("un una unos unas otro otra mucho mucha bastante gran poco algo de mas como")
_SIGHTED = re.compile(rf"\b(?:se)?{_SEEING} ?(?:{_SOME} ?){{0,3}}{_any_of(_SMOKE)}\b")
# A denial reaches over these words only: "no puedo ir hay humo" denies no smoke.
_BETWEEN = _any_of(
    "se lo le nos ha he hemos han es era fue esta estamos estoy hubo habia habido visto tenemos "
    "tengo queda reporta reportan reportado ningun ninguna un una el la mas de senal senales rastro"
)
_DENIED = re.compile(
    rf"\b{_any_of('no ni sin nunca nadie tampoco ningun ninguna nada')} ?"
    rf"(?:(?:{_BETWEEN}|{_SEEING}) ){{0,5}}$"
)
_CLAUSE_END = re.compile(r"[,;!?¡¿\n]|[.:](?!\d)")
_COURTESY = frozenset(
    sound(word)
    for word in words(
        "a adios amable bendiciones bendiga bien buen buena buenas bueno buenos cheque dia dias "
        "dios esta gracias hola igualmente le les listo los mil muchas muy noches ok "
        "okay saludos tal que tardes usted ustedes va vaya "
    )
)
# Any other picture may be all that someone who cannot write has to raise the alarm with.
_FRIENDLY = frozenset(
    "🙏👍👌👋👏🙌🤝💪🫡🫶✌✅✔☑🆗💯❤♥💙💚💛💜🧡🤍💕💖😀😃😄😁😊☺🙂😉😇🤗🥰😍😘🌹🌷💐"
)
_NUMBERED = re.compile(r"\s*\d{1,2}(\s*[:)=]\s+\S|\s*[:)=.-]\s*[^\W\d]|\.\s+\S)")


def names_another_fire(text: str) -> bool:
    return _affirms(_ANOTHER, text)


def sights_smoke(text: str) -> bool:
    return _affirms(_SIGHTED, text)


def is_courtesy(text: str) -> bool:
    """A greeting, thanks, or only friendly emoji."""
    pictures = (sign for sign in text if unicodedata.category(sign) in ("So", "Cn") or sign in "‼⁉")
    return _FRIENDLY.issuperset(pictures) and _COURTESY.issuperset(map(sound, words(text)))


def is_numbered_list(text: str) -> bool:
    """`5: 10 manzanas` is; `2.5`, `1, 3` and `14:30` are answers of their own."""
    lines = [line for line in text.split("\n") if line.strip()]
    opening = sum(re.match(r"\s*\d{1,2}\b\W*\w", line) is not None for line in lines)
    return opening > 1 or any(_NUMBERED.match(line) for line in lines)


def _affirms(pattern: re.Pattern[str], text: str) -> bool:
    for clause in _CLAUSE_END.split(text):
        line = " ".join(map(sound, words(clause)))
        for found in pattern.finditer(line):
            if not _DENIED.search(line, max(0, found.start() - 60), found.start()):
                return True
    return False
