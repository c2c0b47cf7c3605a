"""Nothing real is taken for practice."""

import pytest

STAMP, REAL = "no es un incendio real", "ESTO ES REAL, no es parte"


@pytest.fixture
def drill(centre):
    centre.marta.say("simulacro Gracias")
    return centre.arrive()


@pytest.mark.parametrize(
    ("who", "text"),
    [("karla", "mayday esto es real, no es simulacro"), ("pablo", "evacuar 1 esto es real")],
)
def test_what_says_that_it_is_real_is_never_stamped(drill, who, text):
    assert "¿Este MAYDAY es real?" not in drill.phones[who].say(text)
    assert drill.marta.news()[0].startswith(REAL)
    assert drill.heard(STAMP) == drill.during(3, STAMP) == {}


def test_any_other_mayday_is_asked_and_rings_again_if_it_is_real(drill):
    assert "¿Este MAYDAY es real?" in drill.karla.say("mayday")
    assert "pablo" in drill.heard(STAMP, "MAYDAY M1")
    drill.pablo.say("enterado")
    drill.karla.say("Es REAL")
    assert {"marta", "pablo"} <= set(drill.heard(REAL, "MAYDAY M1"))
    assert drill.during(1.5, REAL, "NADIE HA CONTESTADO") == {"marta": [1], "pablo": [1]}


@pytest.mark.parametrize("answer", ["Es práctica", "estamos junto a la quebrada"])
def test_it_is_asked_only_once(drill, answer):
    drill.karla.say("mayday")
    assert "es real?" not in drill.karla.say(answer) + drill.karla.say("mayday")


def test_a_forgotten_drill_ends_itself_and_frees_its_crews(drill):
    drill.desk.wait(3600)
    drill.karla.say("mayday")
    drill.karla.say("Es práctica")
    drill.pablo.say("enterado mayday M1")
    told = drill.during(365, "terminó solo")
    assert told == {name: [360] for name in ("marta", "pablo", "karla", "juana")}
    assert set(drill.fire()[2].values()) == {"returned"}
    assert drill.waiting() == drill.maydays() == []
    assert STAMP not in drill.karla.say("mayday")


def test_a_real_call_keeps_it_open(drill):
    drill.karla.say("mayday esto es real")
    drill.pablo.say("enterado mayday M1")
    drill.desk.wait(7 * 3600)
    assert drill.fire()[0] == "en_combate"
    assert drill.maydays() == ["Karla Díaz"]
