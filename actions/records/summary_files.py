"""A summary as a file."""

import json

from actions import summaries
from actions.files import File
from actions.summaries import Summary
from actions.work import Work
from documents.exports import MEDIA_TYPES

FORMATS = ("text", "json", "pdf", "xlsx")


def make(work: Work, summary: Summary, format: str) -> File:
    name = f"resumen-{summary.period.label}"
    if format == "text":
        return File(f"{name}.txt", "text/plain", f"{summaries.text(work, summary).text}\n".encode())
    content = f"{json.dumps(summary.as_json(), ensure_ascii=False, indent=2)}\n".encode()
    return File(f"{name}.{format}", MEDIA_TYPES[format], content)
