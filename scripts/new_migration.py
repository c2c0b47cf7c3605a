"""Drafts the migration from the last schema to the tables as they now stand.

python scripts/new_migration.py "Add the radio channel"
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from alembic import command

from storage import migrations
from storage.database import Database


def main(message: str) -> None:
    versions = Path(migrations.__file__).parent / "versions"
    revision = f"{len(list(versions.glob('0*.py'))) + 1:04d}"
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Path(folder))
        migrations.migrate(database)
        with database.writer.begin() as connection:
            config = migrations.alembic_config(connection)
            command.revision(config, message, autogenerate=True, rev_id=revision)
        database.close()
    (draft,) = versions.glob(f"{revision}_*.py")
    draft.write_text(re.sub(r" *# ###.*\n", "", draft.read_text()))
    subprocess.run([sys.executable, "-m", "ruff", "format", draft], check=True)


if __name__ == "__main__":
    main(sys.argv[1])
