"""Two fires, their crews and the desk, with quotes and buttons. Everyone is fictional."""

import pytest

from tests.chat.company import Company
from tests.harness import CHANNELS


@pytest.fixture
def company(open_desk):
    """Everyone is in the directory, and nothing is burning."""
    return Company(open_desk(twilio=CHANNELS["twilio"] | {"voice_from": "+15005550007"}))


@pytest.fixture
def fire(company):
    """Raúl commands fire 1, with Karla's crew and Beto on it. Nobody has unread news."""
    company.desk.fire(company.marta)
    company.raul.say("llegada 1 8 personas")
    company.karla.say("llegada 1 6 personas")
    company.quiet()
    return company
