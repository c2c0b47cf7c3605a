"""Excel and OpenDocument workbooks as sheets."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from documents.imports.cells import Cell, Line, Sheet, tidy
from documents.imports.faults import MAX_CELLS, MEGABYTE, refusal
from documents.imports.source import ZIP, unzipped

OLE = b"\xd0\xcf\x11\xe0"

_FILLED = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"[^>/]*>')


def workbook_sheets(data: bytes) -> Iterator[Sheet]:
    """The visible sheets. Each must be read before the next is asked for."""
    has_errors = False
    if data.startswith(ZIP):
        with unzipped(data) as archive:
            names = archive.namelist()
            if not any(name.startswith("xl/") or name == "content.xml" for name in names):
                raise refusal("not_a_table")
            for name in names:
                if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                    has_errors |= _inspect(archive, name)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        visible = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
        for name in visible:
            sheet = book.get_sheet_by_name(name)
            lines = _lines(sheet, _errors(data, name) if has_errors else {})
            yield Sheet(lines, name, several=len(visible) > 1)
    except PasswordError as error:
        raise refusal("password") from error
    except CalamineError as error:
        raise refusal("damaged") from error
    except BaseException as error:
        # A panic in calamine's Rust is not an Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise refusal("damaged") from error
        raise


def _inspect(archive: zipfile.ZipFile, name: str) -> bool:
    """Whether a sheet has cells in error, if it is small enough to open.

    One stray cell in a far corner would have calamine ask for gigabytes and abort.
    """
    width = height = 0
    has_errors = False
    with archive.open(name) as xml:
        tail = b""
        while chunk := xml.read(MEGABYTE):
            chunk = tail + chunk
            tail = chunk[-200:]
            has_errors |= b' t="e"' in chunk
            if cells := _FILLED.findall(chunk):
                width = max(width, *map(_column_number, {column for column, _ in cells}))
                height = max(height, int(cells[-1][1]))
            if width * height > MAX_CELLS:
                raise refusal("too_many_cells", rows=height, columns=width, most=MAX_CELLS)
    return has_errors


def _errors(data: bytes, name: str) -> dict[int, dict[int, str]]:
    """Row → column → "#N/A" and the like, which calamine gives as blanks that would erase data."""
    import openpyxl

    errors: dict[int, dict[int, str]] = {}
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            book[name].reset_dimensions()
            for index, row in enumerate(book[name].iter_rows()):
                for column, cell in enumerate(row):
                    if cell.data_type == "e":
                        errors.setdefault(index, {})[column] = str(cell.value)
    # openpyxl has no one error for a workbook that it cannot follow.
    except Exception as error:
        raise refusal("damaged") from error
    return errors


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1]))


def _lines(sheet: CalamineSheet, errors: dict[int, dict[int, str]]) -> Iterator[Line]:
    if sheet.start is None:
        return
    left = sheet.start[1]
    # A value merged down belongs to each of its rows; one merged across is a title, said once.
    merged = {start: end[0] for start, end in sheet.merged_cell_ranges or ()}
    carried: dict[int, tuple[Cell, int]] = {}
    for index, row in enumerate(sheet.iter_rows()):
        cells: list[Cell] = [""] * left
        cells += [tidy(cell, guarded=True) if isinstance(cell, str) else cell for cell in row]
        for column, error in errors.get(index, {}).items():
            cells[column : column + 1] = [error]
        if merged:
            for column, cell in enumerate(cells):
                if (index, column) in merged:
                    carried[column] = cell, merged[index, column]
                elif column in carried and index <= carried[column][1]:
                    cells[column] = carried[column][0]
        yield index + 1, cells
