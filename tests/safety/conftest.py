"""A fire with a commander and two more crews on it. Everyone is fictional."""

from types import SimpleNamespace

import pytest

from tests.safety.cast import WITH_CALLS, Cast


@pytest.fixture
def scene(open_desk):
    desk = open_desk(**WITH_CALLS)
    people = {
        "ana": desk.member("Ana Mejía", "gerente"),
        "carlos": desk.member("Carlos Deras", "comandante"),
        "luis": desk.member("Luis Pineda", "comandante", "Bomberos"),
        "rosa": desk.member("Rosa Tábora", "comandante", "FFAA", channel="telegram"),
        "elena": desk.member("Elena Paz", "enlace", "COPECO"),
    }
    desk.crew("Los Llanos", people["luis"])
    desk.fire(people["ana"])
    for name, count in (("carlos", 6), ("luis", 9), ("rosa", 5)):
        people[name].say(f"llegada 1 {count} personas")

    def quiet():
        for each in people.values():
            each.news()

    quiet()
    return SimpleNamespace(desk=desk, quiet=quiet, **people)


@pytest.fixture
def centre(open_desk):
    """With no fire yet."""
    return Cast(open_desk(**WITH_CALLS))


@pytest.fixture
def validated(centre):
    centre.desk.fire(centre.marta)
    centre.heard()
    return centre


@pytest.fixture
def fire(validated):
    """Pablo commands, and Karla's crew is there too."""
    return validated.arrive()
