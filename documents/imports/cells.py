"""Cells and sheets, the same whatever kind of file they came from."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from protocol.text import clean

Cell = str | int | float | bool | date | datetime | time | timedelta
Line = tuple[int, list[Cell]]

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_GUARD = re.compile(r"^'(?='*\s*[=+\-@])")
_KEPT_AS_TEXT = re.compile(r'^="([^"]*)"$')


@dataclass(frozen=True)
class Sheet:
    lines: Iterator[Line]
    """Each row's number and cells. A blank cell is an empty string."""
    name: str = ""
    several: bool = False
    """Whether the file has other sheets, so that a fault must say which."""
    delimited: bool = False
    """Text in which a stray separator moves the cells that follow it."""
    listed: bool = False
    """JSON, which has items in place of rows."""


def tidy(text: str, *, guarded: bool = False) -> str:
    """`guarded` text may carry the marks that keep a spreadsheet from evaluating a cell."""
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", clean(text)))
    text = text.strip()
    if guarded and text.startswith(("'", "=")):
        text = _GUARD.sub("", _KEPT_AS_TEXT.sub(r"\1", text)).strip()
    return text


def as_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "sí" if cell else "no"
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return str(cell)
