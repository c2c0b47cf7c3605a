import pytest

from reading.reader import Reader
from storage.geodata import load_atlas, load_vocabulary
from tests.reading.tables import NOW, REGION, ZONE


@pytest.fixture(scope="session")
def reader():
    return Reader(load_atlas(REGION), load_vocabulary(), ZONE)


@pytest.fixture
def read(reader):
    return lambda text: reader.read(text, NOW)
