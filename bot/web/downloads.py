"""A file as a response. Only pictures and sound are shown in place, and nothing may run."""

from urllib.parse import quote

from fastapi import Response

from actions import files

_SHOWN_IN_PLACE = ("image/", "audio/", "video/")


def file_response(file: files.File) -> Response:
    shown = file.media_type.startswith(_SHOWN_IN_PLACE)
    disposition = "inline" if shown else "attachment"
    headers = {
        "Content-Disposition": f'{disposition}; filename="{quote(file.name)}"',
        "Content-Security-Policy": "sandbox",
        "X-Content-Type-Options": "nosniff",
        "Cache-Control": "private, max-age=600" if shown else "no-store",
    }
    return Response(file.content, headers=headers, media_type=file.media_type)
