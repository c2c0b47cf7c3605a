import pytest

from reading import phrases
from reading.names import alike, meant, mentioned

CREWS = [
    (name, name)
    for name in ("Los Llanos", "Bomberos Gracias", "Bomberos Santa Rosa", "Celaque", "Celaque 2")
]


@pytest.mark.parametrize(
    ("a", "b", "same"),
    [
        ("llanos", "lanos", True),
        ("rosa", "rita", False),
        ("12345", "12346", False),
        ("vajo", "bajo", True),
        ("sima", "cima", True),
        ("yano", "llano", True),
        ("oja", "hoja", True),
        ("b", "v", False),
        ("pino", "pico", False),
    ],
)
def test_alike(a, b, same):
    assert alike(a, b) is same


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("la cuadrilla de los llanos", [["Los Llanos"]]),
        ("bomberos de grasias y celaque", [["Bomberos Gracias"], ["Celaque"]]),
        ("celaque 2", [["Celaque 2"]]),
        ("bomberos", []),
        ("", []),
    ],
)
def test_names_written_in_full(text, groups):
    assert mentioned(text, CREWS) == groups


@pytest.mark.parametrize(
    "text", ["🔥", "🆘", "🚨🚨", "💨", "hola 🔥", "🙏🔥", "😱", "⚠️", "👎", "‼️"]
)
def test_an_alarming_picture_is_no_courtesy(text):
    assert not phrases.is_courtesy(text)


@pytest.mark.parametrize("text", ["👍🏽", "❤️", "grasias 🙏🙏", "vuenas tardes!", "ola"])
def test_courtesies(text):
    assert phrases.is_courtesy(text)


@pytest.mark.parametrize(
    "text",
    [
        "ay humo",
        "ai umo",
        "ayhumo",
        "se be un gran humazón",
        "no, hay humo",
        "no sé, veo humo",
        "no puedo ir hay humo",
        "aquí no hay humo pero se mira humo enfrente",
        "sale bastante humo",
    ],
)
def test_smoke_that_is_seen(text):
    assert phrases.sights_smoke(text)


@pytest.mark.parametrize(
    "text",
    [
        "no hay humo",
        "ya no ay umo",
        "no se ve humo",
        "nohay humo",
        "tampoco vemos humo",
        "nadie mira humo",
        "no estamos viendo humo",
        "no hay mucho humo",
        "hay humedad",
        "hay humor",
    ],
)
def test_smoke_that_is_not(text):
    assert not phrases.sights_smoke(text)


@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("no hay otro incendio", False),
        ("no es otro fuego, es el mismo", False),
        ("no se ve ningún otro humo", False),
        ("sin nuevos focos", False),
        ("no hemos visto otra columna", False),
        ("no, es otro incendio", True),
        ("no es el mismo es otro incendio", True),
        ("ay un nuebo insendio", True),
        ("hay un fuego nuevo", True),
        ("otro humazón", True),
    ],
)
def test_another_fire(text, holds):
    assert phrases.names_another_fire(text) is holds


def test_part_of_a_name_offers_all_that_fit():
    assert meant("bomberos", CREWS) == [["Bomberos Gracias", "Bomberos Santa Rosa"]]
    assert meant("santa rosa", CREWS) == [["Bomberos Santa Rosa"]]
    assert meant("la cuadrilla", CREWS) == []


@pytest.mark.parametrize(
    ("test", "text", "holds"),
    [
        (phrases.names_another_fire, "hay OTRO insendio", True),
        (phrases.names_another_fire, "otro día", False),
        (phrases.sights_smoke, "se mira mucho umo", True),
        (phrases.sights_smoke, "el humo molesta", False),
        (phrases.is_courtesy, "Muchas gracias, Dios les bendiga", True),
        (phrases.is_courtesy, "🙏", True),
        (phrases.is_courtesy, "hola hay fuego", False),
        (phrases.is_numbered_list, "5: 10 manzanas", True),
        (phrases.is_numbered_list, "6 pino\n7 pasto", True),
        (phrases.is_numbered_list, "2.5", False),
        (phrases.is_numbered_list, "1, 3", False),
        (phrases.is_numbered_list, "14:30", False),
    ],
)
def test_turns_of_phrase(test, text, holds):
    assert test(text) is holds
