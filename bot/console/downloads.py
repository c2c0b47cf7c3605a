"""Files as answers."""

from fastapi import Response

from actions.files import File
from bot.console.visit import ProblemError
from bot.web.downloads import file_response


def send(file: File | None) -> Response:
    if file is None:
        raise ProblemError("not_found", 404)
    return file_response(file)
