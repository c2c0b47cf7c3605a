"""Excel and OpenDocument workbooks as sheets."""

import io
import re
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
    if data.startswith(ZIP):
        with unzipped(data) as archive:
            names = archive.namelist()
            if not any(name.startswith("xl/") or name == "content.xml" for name in names):
                raise refusal("not_a_table")
            for name in names:
                if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                    _inspect(archive, name)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        visible = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
        for name in visible:
            yield Sheet(_lines(book.get_sheet_by_name(name)), name, several=len(visible) > 1)
    except PasswordError as error:
        raise refusal("password") from error
    except CalamineError as error:
        raise refusal("damaged") from error
    except BaseException as error:
        # A panic in calamine's Rust is not an Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise refusal("damaged") from error
        raise


def _inspect(archive: zipfile.ZipFile, name: str) -> None:
    """One stray cell in a far corner would have calamine ask for gigabytes and abort."""
    width = height = 0
    with archive.open(name) as xml:
        tail = b""
        while chunk := xml.read(MEGABYTE):
            chunk = tail + chunk
            tail = chunk[-200:]
            if cells := _FILLED.findall(chunk):
                width = max(width, *map(_column_number, {column for column, _ in cells}))
                height = max(height, int(cells[-1][1]))
            if width * height > MAX_CELLS:
                raise refusal("too_many_cells", rows=height, columns=width, most=MAX_CELLS)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1]))


def _lines(sheet: CalamineSheet) -> Iterator[Line]:
    if sheet.start is None:
        return
    left = sheet.start[1]
    # A value merged down belongs to each of its rows; one merged across is a title, said once.
    merged = {start: end[0] for start, end in sheet.merged_cell_ranges or ()}
    carried: dict[int, tuple[Cell, int]] = {}
    for index, row in enumerate(sheet.iter_rows()):
        cells: list[Cell] = [""] * left
        cells += [tidy(cell, guarded=True) if isinstance(cell, str) else cell for cell in row]
        if merged:
            for column, cell in enumerate(cells):
                if (index, column) in merged:
                    carried[column] = cell, merged[index, column]
                elif column in carried and index <= carried[column][1]:
                    cells[column] = carried[column][0]
        yield index + 1, cells
