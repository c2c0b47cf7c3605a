"""Moving a centre from SQLite to PostgreSQL."""

import typer
from filelock import FileLock, Timeout

from bot import backups, settings
from bot.cli.base import CommandError, tell
from bot.cli.running import LOCK_FILE
from bot.core import Core
from storage import backup
from storage.database import SQLITE_FILE, Database

app = typer.Typer()


@app.command()
def move() -> None:
    """Copy this centre from SQLite into the empty PostgreSQL database at database_url."""
    loaded = settings.load()
    source = loaded.data_dir / SQLITE_FILE
    if loaded.database_url is None:
        raise CommandError("database_url: set it to the PostgreSQL database to move to")
    if not source.exists():
        raise CommandError(f"{source}: there is no SQLite centre to move")
    target = Database(loaded.data_dir, loaded.database_url.get_secret_value())
    with backup.snapshot(target) as connection:
        if backup.holds_data(connection):
            raise CommandError("database_url: that database already holds a centre")
    target.close()
    copy = backups.folder(loaded) / "before-move.zip"
    copy.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        with FileLock(loaded.data_dir / LOCK_FILE, timeout=0):
            with Core(loaded.model_copy(update={"database_url": None})) as core:
                backups.make(core.database, loaded, copy, core.clock())
            backups.restore(loaded, copy)
            # Left in place, it would send its old queue again if database_url were ever unset.
            for file in sorted(loaded.data_dir.glob(f"{SQLITE_FILE}*")):
                file.replace(file.with_name(f"moved-{file.name}"))
    except Timeout:
        raise CommandError(
            "Stop the service first: what it took in would be left behind."
        ) from None
    tell(f"Moved. The centre as it was is in {copy}. Start the service again.")
