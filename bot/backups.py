"""One ZIP file with the database and the attachments: making it, checking it, and restoring it."""

import hashlib
import os
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import AwareDatetime, BaseModel, ValidationError
from sqlalchemy.exc import DatabaseError as EngineError
from sqlalchemy.exc import OperationalError

from bot.settings import Settings
from storage import backup
from storage.database import SQLITE_FILE, Database, DatabaseError

if TYPE_CHECKING:
    from bot.core import Core

_MANIFEST = "manifest.json"
_ATTACHMENTS = "attachments"
_MEMBER = re.compile(r"tables/\w+\.jsonl|attachments/\w[\w.-]*", re.ASCII)
_MOST_MANIFEST_BYTES = 100_000_000
_CHUNK = 1 << 20


class BackupError(DatabaseError):
    """Nothing was changed."""


class Manifest(BaseModel):
    revision: str
    made_at: AwareDatetime
    sha256: dict[str, str]


def folder(settings: Settings) -> Path:
    return settings.records.backup_dir or settings.data_dir / "backups"


def nightly(core: "Core") -> Path | None:
    """Makes tonight's backup, and only then drops the oldest. It blocks while it works."""
    settings, now = core.settings, core.clock()
    if not (kept := settings.records.backups_kept):
        return None
    path = _keep(core.database, settings, f"nightly-{now.astimezone(core.centre.zone).date()}", now)
    for old in sorted(folder(settings).glob("nightly-????-??-??.zip"))[:-kept]:
        if old != path:
            old.unlink(missing_ok=True)
    return path


def before_migration(database: Database, settings: Settings) -> Path | None:
    """Backs up a database that an older release wrote, and does nothing for any other."""
    with backup.snapshot(database) as connection:
        revision = backup.revision(connection)
    if revision not in backup.revisions()[1:]:
        return None
    return _keep(database, settings, f"before-upgrade-from-{revision}", datetime.now(UTC))


def _keep(database: Database, settings: Settings, name: str, now: datetime) -> Path:
    folder(settings).mkdir(mode=0o700, parents=True, exist_ok=True)
    path = folder(settings) / f"{name}.zip"
    make(database, settings, path, now)
    return path


def make(database: Database, settings: Settings, path: Path, now: datetime) -> Manifest:
    """The file appears whole or not at all, and only its owner can read it."""
    if not path.parent.is_dir():
        raise BackupError(f"{path.parent}: there is no such folder.")
    if path.exists() and not (path.is_file() and _is_replaceable(path)):
        raise BackupError(f"{path} exists and is not a backup. Choose another name.")
    handle, partial = tempfile.mkstemp(dir=path.parent, prefix=".", suffix=".partial")
    try:
        with os.fdopen(handle, "wb") as file:
            with zipfile.ZipFile(file, "w") as archive:
                manifest = _write(archive, database, settings.data_dir / _ATTACHMENTS, now)
            file.flush()
            os.fsync(file.fileno())
        Path(partial).replace(path)
    finally:
        Path(partial).unlink(missing_ok=True)
    return manifest


def _is_replaceable(path: Path) -> bool:
    if not zipfile.is_zipfile(path):
        return path.stat().st_size == 0
    with zipfile.ZipFile(path) as archive:
        return _MANIFEST in archive.namelist()


def _write(archive: zipfile.ZipFile, database: Database, files: Path, now: datetime) -> Manifest:
    sums = {}

    def add(name: str, chunks: Iterable[bytes], compression: int) -> None:
        entry, digest = zipfile.ZipInfo(name, now.timetuple()[:6]), hashlib.sha256()
        entry.compress_type = compression
        with archive.open(entry, "w", force_zip64=True) as member:
            for chunk in chunks:
                member.write(chunk)
                digest.update(chunk)
        sums[name] = digest.hexdigest()

    with backup.snapshot(database) as connection:
        revision = backup.revision(connection) or ""
        for table in backup.tables(connection):
            add(f"tables/{table.name}.jsonl", backup.dump(connection, table), zipfile.ZIP_DEFLATED)
    # A file is written before its row, so every file that the snapshot names is there by now.
    for path in sorted(files.glob("*")):
        if _MEMBER.fullmatch(name := f"{_ATTACHMENTS}/{path.name}"):
            try:
                add(name, [path.read_bytes()], zipfile.ZIP_STORED)
            except (FileNotFoundError, IsADirectoryError):
                continue
    manifest = Manifest(revision=revision, made_at=now, sha256=sums)
    archive.writestr(_MANIFEST, manifest.model_dump_json(indent=1))
    return manifest


def check(path: Path) -> Manifest:
    """Reads the whole file, and raises BackupError unless this release can restore it."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.getinfo(_MANIFEST).file_size > _MOST_MANIFEST_BYTES:
                raise zipfile.BadZipFile
            manifest = Manifest.model_validate_json(archive.read(_MANIFEST))
            for name, expected in manifest.sha256.items():
                digest = hashlib.sha256()
                with archive.open(name) as member:
                    while chunk := member.read(_CHUNK):
                        digest.update(chunk)
                if digest.hexdigest() != expected or not _MEMBER.fullmatch(name):
                    raise BackupError(f"{path} is damaged: {name} is not as it was saved.")
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, RuntimeError, ValidationError):
        raise BackupError(f"{path} is damaged, or is not a croiif-bot backup.") from None
    if manifest.revision not in backup.revisions():
        raise BackupError(
            f"{path} (format {manifest.revision}) was made by a newer release of croiif-bot. "
            "Install that release to restore it."
        )
    return manifest


def restore(settings: Settings, path: Path, *, force: bool = False) -> tuple[Manifest, Path | None]:
    """Also returns where the data that it replaced were put, if there were any."""
    manifest = check(path)
    settings.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
    url = settings.database_url
    database = Database(settings.data_dir, url.get_secret_value() if url else None)
    try:
        with zipfile.ZipFile(path) as archive:
            size = sum(archive.getinfo(name).file_size for name in manifest.sha256)
            if size > shutil.disk_usage(settings.data_dir).free:
                raise BackupError(f"{settings.data_dir} needs {size // 10**6} MB of free space.")
            aside = _set_aside(database, settings, force)
            _load(archive, manifest, database, settings.data_dir / _ATTACHMENTS)
    finally:
        database.close()
    return manifest, aside


def _set_aside(database: Database, settings: Settings, force: bool) -> Path | None:
    now = datetime.now(UTC)
    try:
        with backup.snapshot(database) as connection:
            if not backup.holds_data(connection):
                return None
        if force:
            return _keep(database, settings, f"before-restore-{now:%Y%m%d-%H%M%S}", now)
    except EngineError as error:
        # A locked or unreachable database is not a damaged one.
        if database.shared or isinstance(error, OperationalError):
            raise
        if force:
            database.close()
            damaged = settings.data_dir / f"damaged-{now:%Y%m%d-%H%M%S}"
            damaged.mkdir()
            for file in settings.data_dir.glob(f"{SQLITE_FILE}*"):
                file.rename(damaged / file.name)
            return damaged
    raise BackupError("This centre already has data. Add --force to replace them with the backup.")


def _load(archive: zipfile.ZipFile, manifest: Manifest, database: Database, files: Path) -> None:
    def lines(table: str) -> Iterator[bytes]:
        if (name := f"tables/{table}.jsonl") not in manifest.sha256:
            raise BackupError(f"The backup is damaged: it has no {name}.")
        with archive.open(name) as member:
            yield from member

    # Files first: a restore that is cut short leaves spare files, never a row without its file.
    files.mkdir(mode=0o700, exist_ok=True)
    wanted = {Path(name).name for name in manifest.sha256 if name.startswith(_ATTACHMENTS)}
    for name in wanted:
        with archive.open(f"{_ATTACHMENTS}/{name}") as member, (files / name).open("wb") as file:
            shutil.copyfileobj(member, file)
    with database.writer.begin() as connection:
        replacing = backup.holds_data(connection)
        backup.load(connection, manifest.revision, lines)
    for path in files.iterdir() if replacing else ():
        if path.is_file() and path.name not in wanted:
            path.unlink()
