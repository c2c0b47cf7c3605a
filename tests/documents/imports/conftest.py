"""Files for the readers. Every person, phone and fire in these tests is fictional."""

import json

import openpyxl
import pytest

from documents.imports import BadFile
from storage.geodata import load_atlas


@pytest.fixture(scope="session")
def atlas():
    return load_atlas(["Copán", "Lempira", "Ocotepeque"])


@pytest.fixture
def file(tmp_path):
    """Writes text, bytes or JSON under a name that says nothing of its kind."""

    def write(content, encoding="utf-8"):
        if isinstance(content, list | dict):
            content = json.dumps(content)
        path = tmp_path / "tabla.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture
def workbook(tmp_path):
    """Writes an XLSX from sheet name → rows; `adjust` may then change the last sheet."""

    def write(sheets, adjust=None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        if adjust:
            adjust(sheet)
        book.save(tmp_path / "libro.dat")
        return tmp_path / "libro.dat"

    return write


@pytest.fixture
def faults():
    def of(read, *arguments):
        with pytest.raises(BadFile) as caught:
            read(*arguments)
        return caught.value.faults

    return of
