"""Importing a table from a file, all or nothing. Only fresh hotspots are told to anyone."""

from collections.abc import Callable, Container
from pathlib import Path
from typing import Any

from actions.centre import Centre
from actions.records.imports import incidents, layers, people
from actions.records.imports.outcome import Outcome, Run
from actions.reports import hotspots
from actions.work import Work
from documents import imports
from documents.imports import BadFile, HotspotRow, Table

__all__ = ["TABLES", "BadFile", "Outcome", "apply_table", "import_file", "read_table"]

_Read = Callable[[Path, Centre], Table[Any]]
_Apply = Callable[[Run, Table[Any]], None]


def _apply_hotspots(run: Run, table: Table[HotspotRow]) -> None:
    if run.replace:
        run.refuse("hotspots_stay")
        return
    stored = hotspots.import_hotspots(run.work, table)
    run.outcome.added, run.outcome.unchanged = stored.added, stored.unchanged
    run.outcome.warnings += stored.warnings


_TABLES: dict[str, tuple[_Read, _Apply]] = {
    "directory": (lambda path, _: imports.read_directory(path), people.apply_directory),
    "crews": (lambda path, _: imports.read_crews(path), people.apply_crews),
    "towers": (lambda path, _: imports.read_towers(path), people.apply_towers),
    "roster": (lambda path, _: imports.read_roster(path), people.apply_roster),
    "incidents": (incidents.read, incidents.apply),
    "places": (lambda path, c: imports.read_places(path, c.reader.atlas), layers.apply_places),
    "boundaries": (
        lambda path, centre: imports.read_boundaries(path, centre.shipped),
        layers.apply_boundaries,
    ),
    "zones": (lambda path, _: imports.read_zones(path), layers.apply_zones),
    "hotspots": (lambda path, _: imports.read_hotspots(path), _apply_hotspots),
}
TABLES = tuple(_TABLES)


def import_file(
    work: Work,
    table: str,
    path: Path,
    *,
    replace: bool = False,
    confirmed: Container[int] | None = (),
) -> Outcome:
    """Raises BadFile, with nothing changed. A dry run is this call, rolled back."""
    work.centre.map(work.session)
    rows = read_table(work.centre, table, path)
    return apply_table(work, table, rows, replace=replace, confirmed=confirmed)


def read_table(centre: Centre, table: str, path: Path) -> Table[Any]:
    """The slow half, which needs no transaction and so holds up no message."""
    if table not in _TABLES:
        raise BadFile([centre.wording.say("applying.no_such_table", table=table, tables=TABLES)])
    return _TABLES[table][0](path, centre)


def apply_table(
    work: Work,
    table: str,
    rows: Table[Any],
    *,
    replace: bool = False,
    advance: Callable[[int], None] = lambda _: None,
    confirmed: Container[int] | None = (),
) -> Outcome:
    run = Run(work, replace, Outcome(warnings=list(rows.warnings)), advance, confirmed=confirmed)
    if replace and not rows.rows:
        run.refuse("replace_with_nothing")
    run.stop_if_faulty()
    with work.attempt():
        _TABLES[table][1](run, rows)
        run.stop_if_faulty()
    return run.outcome
