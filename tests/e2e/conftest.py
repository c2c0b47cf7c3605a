import pytest

from tests.fakes import Providers
from tests.running import Installation


@pytest.fixture
def world():
    with Providers() as world:
        world.phones.timeout = 20
        yield world


@pytest.fixture
def install(tmp_path, world):
    made = []

    def install(database_url=None):
        made.append(Installation(tmp_path, world, database_url))
        return made[-1]

    yield install
    for each in made:
        each.stop(kill=True)
        print(each.log)
        assert "Traceback" not in each.log
        for secret in (world.telegram.token.partition(":")[2], world.twilio.auth_token):
            assert secret not in each.log
    assert world.violations == []


@pytest.fixture
def centre(install, database_url):
    """On each of the two databases."""
    return install(database_url)


@pytest.fixture
def small_centre(install):
    """On SQLite alone, for what does not depend on the database."""
    return install()
