"""Every release's database must open in this one, with nothing lost.

To add a release's, run this file with KEEP_RELEASE set to its version, and commit the new file.
"""

import os
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from actions.records import fire_rows, seals
from storage.database import SQLITE_FILE
from tests.harness import Desk

RELEASES = Path(__file__).parent / "releases"


@pytest.mark.skipif("KEEP_RELEASE" not in os.environ, reason="only when a release is made")
def test_keep_this_releases_database(desk, fire, office):
    office.load("incidents", office.season)
    with closing(sqlite3.connect(desk.core.settings.data_dir / SQLITE_FILE)) as database:
        database.execute("UPDATE mark SET value = 'fictional' WHERE name = 'signing_key'")
        lines = ["-- Everyone and every fire here is fictional.", *database.iterdump(), ""]
    RELEASES.mkdir(exist_ok=True)
    path = RELEASES / f"{os.environ['KEEP_RELEASE']}.sql"
    assert path.write_text("\n".join(lines), encoding="utf-8")


@pytest.mark.parametrize("dump", sorted(RELEASES.glob("*.sql")), ids=lambda path: path.stem)
def test_a_releases_database_opens(dump, tmp_path):
    with closing(sqlite3.connect(tmp_path / SQLITE_FILE)) as database:
        database.executescript(dump.read_text(encoding="utf-8"))
    with Desk(tmp_path) as desk:
        desk.serials = iter(range(500, 600))
        with desk.core.read() as work:
            assert [seals.check(work, each).intact for each in fire_rows.incidents(work)] == [
                True
            ] * 7
        gerente = desk.member("Eva Paz", "gerente")
        assert "7 reportados, 6 combatidos, 19.75 ha" in gerente.say("resumen marzo")
        assert "2026-0013" in desk.fire(gerente)
