"""A file's bytes and text, within the limits, whatever program saved it."""

import codecs
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from documents.imports.faults import MAX_BYTES, MAX_UNPACKED_BYTES, MEGABYTE, refusal

ZIP = b"PK\x03\x04"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)".
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_SPANISH = re.compile("[áéíóúñü°º]|(?<![a-z])[ÁÉÍÓÚÑ]")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]")
_TWICE_ENCODED = re.compile("[ÂÃ][\x80-\xbf‘’“”‰šœ]")


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return within_limit(file.read(MAX_BYTES + 1))
    except FileNotFoundError:
        raise refusal("no_file", path=path) from None
    except OSError as error:
        raise refusal("cannot_open", path=path, reason=error.strerror) from error


def within_limit(data: bytes) -> bytes:
    if len(data) > MAX_BYTES:
        raise refusal("too_big", megabytes=MAX_BYTES // MEGABYTE)
    return data


@contextmanager
def unzipped(data: bytes) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise refusal("too_big_unpacked", megabytes=MAX_UNPACKED_BYTES // MEGABYTE)
            yield archive
    # zipfile raises RuntimeError for a password or an unknown compression.
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        raise refusal("damaged") from error


def decode(data: bytes) -> str:
    text = _decoded(data).lstrip("\ufeff").rstrip("\x00\x1a")
    if text.startswith("%PDF") or len(_CONTROLS.findall(text[:2000])) > 10:
        raise refusal("not_a_table")
    if _TWICE_ENCODED.search(text):
        # UTF-8 that Excel opened as Windows-1252 and saved again: "JosÃ©".
        text = re.sub(r"[^\x00-\x7f]{2,}", lambda found: _repaired(found[0]), text)
    return text


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*(\[\s*[\[{\]]|\{\s*["}])', text))


def parse_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise refusal("bad_json", line=error.lineno, column=error.colno) from error
    except (RecursionError, ValueError) as error:
        raise refusal("damaged") from error


def _decoded(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise refusal("damaged") from error
    data = data.removeprefix(codecs.BOM_UTF8)
    with suppress(UnicodeDecodeError):
        return data.decode()
    # General detectors misjudge a short list with three accents; knowing the language settles it.
    sample = b" ".join(re.findall(rb".?[\x80-\xff]", _UTF8_LETTER.sub(b"", data[:MEGABYTE])))
    page = max(_CODE_PAGES, key=lambda page: len(_SPANISH.findall(sample.decode(page, "replace"))))
    return "".join(_line(line, page) for line in data.splitlines(keepends=True))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) * 0.4:
            return encoding
    return None


def _line(line: bytes, page: str) -> str:
    """Text pasted together from two files need not share an encoding, even within a row."""
    with suppress(UnicodeDecodeError):
        return line.decode()
    if not _UTF8_LETTER.search(line):
        return line.decode(page, "replace")
    return re.sub(
        "[\udc80-\udcff]",
        lambda stray: stray[0].encode(errors="surrogateescape").decode(page, "replace"),
        line.decode(errors="surrogateescape"),
    )


def _repaired(text: str) -> str:
    try:
        raw = b"".join(bytes([ord(c)]) if ord(c) < 256 else c.encode("cp1252") for c in text)
        return raw.decode()
    except UnicodeError:
        return text
