"""Commands on the records: in, out, and safe."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.base import CommandError, open_core, output, tell
from templates import Wording

app = typer.Typer()

_LINES_SHOWN = 20
_LARGE_FILE = 500_000
_PROGRESS_SECONDS = 2


@app.command("import")
def import_(
    table: Annotated[
        str,
        typer.Argument(
            help="directory, crews, towers, roster, incidents, places, boundaries, zones, hotspots"
        ),
    ],
    file: Path,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Check, and store nothing.")] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Also remove the rows that the file lacks.")
    ] = False,
) -> None:
    """Add and update a table's rows from a file, all or nothing."""
    from actions.records import importing

    with open_core() as core:
        wording = core.centre.wording
        with core.read() as work:
            core.centre.map(work.session)
        if file.is_file() and file.stat().st_size > _LARGE_FILE:
            tell(wording.say("applying.reading"))
        try:
            rows = importing.read_table(core.centre, table, file)
            advance = _progress(wording, len(rows.rows))
            with core.write() as post, post.work.session.begin_nested() as trial:
                outcome = importing.apply_table(
                    post.work, table, rows, replace=replace, advance=advance
                )
                if dry_run:
                    trial.rollback()
                    post.work.events.clear()
        except importing.BadFile as error:
            raise CommandError(f"{error}\n{wording.say('applying.nothing_changed')}") from None
    for warning in outcome.warnings:
        tell(wording.say("applying.warning", text=warning))
    output(wording.say("applying.outcome", outcome=outcome, dry_run=dry_run, most=_LINES_SHOWN))


def _progress(wording: Wording, total: int) -> Callable[[int], None]:
    done, shown_at = 0, time.monotonic()

    def advance(rows: int) -> None:
        nonlocal done, shown_at
        done += rows
        if time.monotonic() - shown_at >= _PROGRESS_SECONDS:
            shown_at = time.monotonic()
            tell(wording.say("applying.progress", done=done, total=total))

    return advance
