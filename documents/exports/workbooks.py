"""Writing XLSX workbooks, filled or blank."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, time
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from documents.exports import Sheet, Value
from protocol.text import clean

_FORMATS = {datetime: "dd/mm/yyyy hh:mm", date: "dd/mm/yyyy", time: "hh:mm"}
_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF))
_SHADE, _LIGHT_SHADE = "D9E4D2", "F2F2F2"
# Excel would turn a phone into 5.05E+10, and the number 2026-0007 into a date.
_KEPT_AS_TEXT = {"telefono", "fuera_de_horario", "numero"}


def as_xlsx(sheets: Iterable[Sheet]) -> bytes:
    book = Workbook(write_only=True)
    for sheet in sheets:
        page = _page(book, sheet.name, sheet.headings)
        page.append([_heading(page, text, _SHADE) for text in sheet.headings])
        for row in sheet.rows:
            page.append([_cell(page, value) for value in row])
    return _saved(book)


def blank(
    name: str,
    required: Sequence[str],
    optional: Sequence[str],
    hints: Mapping[str, str],
    choices: Mapping[str, Sequence[str]],
) -> bytes:
    """Headings only, each with a note: an example row would end up imported."""
    book, columns = Workbook(write_only=True), [*required, *optional]
    page = _page(book, name, columns)
    cells = []
    for number, column in enumerate(columns, 1):
        letter = get_column_letter(number)
        cells.append(_heading(page, column, _SHADE if column in required else _LIGHT_SHADE))
        if column in hints:
            cells[-1].comment = Comment(hints[column], "CROIIF", width=280, height=90)
        if column in _KEPT_AS_TEXT:
            page.column_dimensions[letter].number_format = "@"
        if column in choices:
            listed = f'"{",".join(choices[column])}"'
            rule = DataValidation("list", listed, allow_blank=True, sqref=f"{letter}2:{letter}5000")
            page.data_validations.append(rule)
    page.append(cells)
    return _saved(book)


def _page(book: Workbook, name: str, headings: Sequence[str]) -> Any:
    page = book.create_sheet(name)
    page.freeze_panes = "A2"
    for number, heading in enumerate(headings, 1):
        page.column_dimensions[get_column_letter(number)].width = max(18, len(heading) + 3)
    return page


def _heading(page: Any, text: str, shade: str) -> Any:
    cell = _text(page, text)
    cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor=shade)
    return cell


def _text(page: Any, text: str) -> Any:
    cell = WriteOnlyCell(page, clean(text).translate(_NOT_IN_XML))
    cell.data_type = "s"
    return cell


def _cell(page: Any, value: Value) -> Any:
    if isinstance(value, bool):
        return "sí" if value else "no"
    if isinstance(value, str):
        return _text(page, value) if value else None
    if isinstance(value, date | time):
        naive = value.replace(tzinfo=None) if isinstance(value, datetime) else value
        cell = WriteOnlyCell(page, naive)  # type: ignore[arg-type]
        cell.number_format = _FORMATS[type(value)]
        return cell
    return value


def _saved(book: Workbook) -> bytes:
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
