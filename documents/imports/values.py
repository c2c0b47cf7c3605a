"""One cell to one value: names, numbers, phones, yes and no."""

import math
import re
from decimal import Decimal

from documents.imports.cells import Cell, as_text
from documents.imports.faults import MAX_NAME, BadValueError
from protocol.phones import split_phones
from protocol.text import fold

_UNKNOWN = re.compile(
    r"[-–—?]*|sin datos?|s/d|n/?[ad]|n\.[ad]\.|desconocid[oa]|no tiene|null|none|nan", re.IGNORECASE
)
_YES = {"si", "s", "x", "1", "true", "verdadero", "yes", "y"}
_NO = {"no", "n", "0", "false", "falso"}
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,3})?", re.IGNORECASE)
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_THREE_DECIMALS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


def is_unknown(cell: Cell) -> bool:
    return isinstance(cell, str) and _UNKNOWN.fullmatch(cell) is not None


def read_name(cell: Cell) -> str:
    text = as_text(cell)
    if "\ufffd" in text:
        raise BadValueError("lost_letters")
    if re.fullmatch(r"#(N/[AD]|¡?[A-Z/0]+!|¿?[A-Z]+\?)", text):
        raise BadValueError("formula_error")
    if len(text) > MAX_NAME:
        raise BadValueError("too_long", most=MAX_NAME)
    return " ".join(text.split())


def read_yes_no(cell: Cell) -> bool:
    word = fold(as_text(cell))
    if word not in _YES | _NO:
        raise BadValueError("not_yes_no")
    return word in _YES


def read_number(cell: Cell) -> float:
    """A lone point or comma is the decimal mark; see `may_be_thousands`."""
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    text = " ".join(as_text(cell).replace("−", "-").replace("–", "-").split())
    if _PLAIN.fullmatch(text):
        number = float(text.replace(",", "."))
    elif grouped := _GROUPED.fullmatch(text):
        number = float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    else:
        raise BadValueError("not_a_number")
    if not math.isfinite(number):
        raise BadValueError("not_a_number")
    return number


def may_be_thousands(cell: Cell) -> bool:
    """True of "1,250" and "1.250", which only the column can settle."""
    return isinstance(cell, str) and _THREE_DECIMALS.fullmatch(cell) is not None


def read_people(cell: Cell) -> int:
    text = re.sub(r" ?(personas?|combatientes?|elementos?)$", "", fold(as_text(cell)))
    whole = re.fullmatch(r"(\d{1,4})(?:[.,]00?)?", text)
    if not whole:
        raise BadValueError("not_people")
    return int(whole[1])


def read_phones(cell: Cell) -> list[str]:
    text = as_text(cell)
    if re.fullmatch(r"\d[.,]\d{1,15}e\+?\d\d?", text, re.IGNORECASE):
        number = Decimal(text.replace(",", "."))
        if len(number.as_tuple().digits) <= number.adjusted():
            raise BadValueError("phone_rounded")
        text = f"{number:f}"
    # Stored as a number, and shown with decimals or thousands marks.
    if shown := re.fullmatch(r"(\+?\d{8,}|\d{1,3}(?:[.,]\d{3}){2,})(?:[.,]00?)?", text):
        text = shown[1].replace(",", "")
    phones, strays = split_phones(text)
    if strays or not phones:
        raise BadValueError("not_a_phone")
    return phones
