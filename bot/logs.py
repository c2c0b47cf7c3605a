"""The log. It goes to standard error, with every secret blotted out."""

import logging
import re
from collections.abc import Iterable
from urllib.parse import quote, urlsplit

# At their usual levels these print addresses that hold tokens, or a line for every tick.
_TALKATIVE = ("httpx", "httpcore", "telegram", "twilio", "alembic", "procrastinate", "uvicorn")


class Redacting(logging.Formatter):
    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        whole = set(secrets)
        parts = {each.partition(":")[2] for each in whole if "://" not in each}
        parts |= {urlsplit(each).password or "" for each in whole if "://" in each}
        forms = {form for each in whole | parts for form in (each, quote(each)) if form}
        longest_first = sorted(forms, key=len, reverse=True)
        self._secret = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def format(self, record: logging.LogRecord) -> str:
        return self._secret.sub("[secret]", super().format(record))


def configure(secrets: Iterable[str]) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Redacting(secrets))
    logging.basicConfig(level=logging.INFO, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for name in _TALKATIVE:
        logging.getLogger(name).setLevel(logging.WARNING)
    logging.getLogger("apscheduler").setLevel(logging.ERROR)
