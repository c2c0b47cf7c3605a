import shutil

import pytest

from tests import postgres
from tests.harness import Desk


@pytest.fixture(scope="session")
def blank_centre(tmp_path_factory):
    """Migrated once, and copied for each test."""
    folder = tmp_path_factory.mktemp("blank")
    with Desk(folder):
        return folder


@pytest.fixture
def open_desk(tmp_path, blank_centre):
    """Call it with the settings that the test needs."""
    opened = []

    def open_desk(**settings):
        folder = shutil.copytree(blank_centre, tmp_path / f"centre{len(opened)}")
        opened.append(Desk(folder, **settings))
        return opened[-1]

    yield open_desk
    for each in opened:
        each.core.close()


@pytest.fixture
def desk(open_desk):
    return open_desk()


@pytest.fixture(scope="session")
def cluster():
    if postgres.programs() is None:
        pytest.skip("PostgreSQL is not installed")
    cluster = postgres.Cluster()
    yield cluster
    cluster.close()


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request):
    """Runs a test on both engines. None stands for SQLite."""
    if request.param == "sqlite":
        return None
    return request.getfixturevalue("cluster").new_database()
