"""The value of a number in digits or in words."""

import re
from collections.abc import Sequence

from text_to_num import text2num  # type: ignore[import-untyped]

from reading.language.sounds import sound

ARTICLES = frozenset({"un", "una", "uno"})
_HUNDREDS = "doscient trescient cuatrocient quinient seiscient setecient ochocient novecient"
_WORDS = (
    "cero un una uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce "
    "quince dieciseis diecisiete dieciocho diecinueve veinte veintiuno veintidós veintitres "
    "veinticuatro veinticinco veintiseis veintisiete veintiocho veintinueve treinta cuarenta "
    "cincuenta sesenta setenta ochenta noventa cien ciento mil"
)
_BY_SOUND = {
    **{sound(word.replace("ó", "o")): word for word in _WORDS.split()},
    **{sound(stem + end): f"{stem}os" for stem in _HUNDREDS.split() for end in ("os", "as")},
    **{sound(word): "veintiuno" for word in ("veintiun", "veintiuna")},
}
_LONGEST = 9
_FRACTIONS = {"½": 1 / 2, "¼": 1 / 4, "¾": 3 / 4}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_DOTTED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:(?:\.\d{3}){2,}(?:,\d+)?|\.\d{3},\d+|\.000)")


def from_digits(digits: str) -> float | None:
    """None for what only looks like a number: a clock, a date, a serial too long to count."""
    if digits in _FRACTIONS:
        return _FRACTIONS[digits]
    if len(digits) > 14:
        return None
    if fraction := re.fullmatch(r"([1-7])/([23458])", digits):
        value = int(fraction[1]) / int(fraction[2])
        return value if value < 1 else None
    if _THOUSANDS.fullmatch(digits):
        return float(digits.replace(",", ""))
    if _DOTTED_THOUSANDS.fullmatch(digits):
        digits = digits.replace(".", "")
    return float(digits.replace(",", ".")) if re.fullmatch(r"\d*[.,]?\d+", digits) else None


def is_number_word(word: str) -> bool:
    # "Siento" is a verb and "ves" is not "diez", whatever they sound like.
    return sound(word) in _BY_SOUND and word != "siento"


def from_words(words: Sequence[str]) -> tuple[int, int]:
    """The number that the words begin with, and how many of them it takes."""
    run: list[str] = []
    for word in words[:_LONGEST]:
        if word != "y" and not is_number_word(word):
            break
        run.append(_BY_SOUND.get(sound(word), word))
    # The old spellings "diez y seis" and "veinte y cinco", which text2num takes for two numbers.
    if run[:2] in (["diez", "y"], ["veinte", "y"]) and run[2:] and run[2] != "y":
        tens, units = text2num(run[0], "es"), text2num(run[2], "es")
        if (5 if tens == 10 else 1) < units < 10:
            return tens + units, 3
    for length in range(len(run), 1, -1):
        if run[length - 1] != "y" and run[0] != "cero":
            try:
                return text2num(" ".join(run[:length]), "es"), length
            except ValueError:
                continue
    return text2num(run[0], "es"), 1
