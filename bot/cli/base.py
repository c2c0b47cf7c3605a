"""What the commands share."""

import json
import sys
from typing import Any

from bot import settings
from bot.core import Core


class CommandError(Exception):
    """Ends the command with status 1, and its message on standard error."""


def open_core() -> Core:
    return Core(settings.load())


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def output(text: str) -> None:
    """In UTF-8, whatever the terminal's locale."""
    sys.stdout.buffer.write(f"{text}\n".encode())
    sys.stdout.buffer.flush()


def output_json(value: Any, indent: int | None = 2) -> None:
    output(json.dumps(value, ensure_ascii=False, indent=indent))
