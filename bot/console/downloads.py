"""Files as answers."""

from urllib.parse import quote

from fastapi import Response

from actions.files import File
from bot.console.visit import ProblemError

_SHOWN = ("image/", "audio/", "video/")


def send(file: File | None) -> Response:
    """Only pictures and sound open in the page. A sender's document might be anything."""
    if file is None:
        raise ProblemError("not_found", 404)
    shown = file.media_type.startswith(_SHOWN)
    disposition = "inline" if shown else "attachment"
    headers = {
        "Content-Disposition": f'{disposition}; filename="{quote(file.name)}"',
        "Cache-Control": "private, max-age=600" if shown else "no-store",
    }
    return Response(file.content, media_type=file.media_type, headers=headers)
