import pytest

from bot.service.transactions import Transactions


@pytest.fixture
def ana(desk):
    return desk.member("Ana Mejía", "gerente")


@pytest.fixture
def connect():
    """Call it with a desk, for a worker's way into its database."""
    opened = []

    def connect(desk):
        opened.append(Transactions(desk.core))
        return opened[-1]

    yield connect
    for each in opened:
        each.close()
