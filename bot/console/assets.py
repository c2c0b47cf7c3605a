"""The stylesheet, scripts and icon, which are few and small enough to keep in memory."""

import hashlib
from dataclasses import dataclass
from functools import cache

from templates.renderer import SHIPPED

FOLDER = SHIPPED / "console"
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


@dataclass(frozen=True)
class Asset:
    content: bytes
    media_type: str

    @property
    def version(self) -> str:
        return hashlib.sha256(self.content).hexdigest()[:10]


@cache
def load() -> dict[str, Asset]:
    paths = [path for path in (FOLDER / "static").iterdir() if path.suffix in _TYPES]
    return {path.name: Asset(path.read_bytes(), _TYPES[path.suffix]) for path in paths}
