"""A fire from its first report to the summary, over HTTP, with no message unaccounted for."""

import json

import pytest

GERENTE, COMMANDER, ENLACE, PUBLIC = (f"+5049999000{n}" for n in range(1, 5))
DIRECTORY = (
    ("ICF", "Marta Orellana", GERENTE, "gerente"),
    ("ICF", "Raúl Perdomo", COMMANDER, "comandante"),
    ("Bomberos", "Iris Alvarado", ENLACE, "enlace"),
)


def join(world, channel, name, number):
    if channel == "whatsapp":
        return world.twilio.phone(number)
    user = world.telegram.user(name, number)
    user.share_contact()
    user.expect(name)
    return user


@pytest.mark.parametrize("channel", ["whatsapp", "telegram"])
def test_from_smoke_to_summary(centre, world, channel):
    centre.directory(*DIRECTORY)
    centre.start()
    marta, raul, iris = (join(world, channel, name, number) for _, name, number, _ in DIRECTORY)
    rosa = world.twilio.phone(PUBLIC) if channel == "whatsapp" else world.telegram.user("Rosa")

    rosa.location(14.6, -88.6)
    rosa.expect("A1", "Gracias, Lempira", "donde está el fuego")
    marta.expect("A1", "maps.google.com")
    marta.tap("Validar") if channel == "telegram" else marta.say("validar a1")
    marta.expect("Validado", "2026-0001")
    rosa.expect("confirmado", "2026-0001")
    iris.expect("2026-0001", "Gracias", "validado")

    for said, reply, news in (
        ("llegada 1 8 personas", "al mando", "ICF: 8 en el sitio"),
        ("contenido 1", "contenido", "Estado: contenido"),
        ("area 1 3 ha", "3 ha", "Tamaño: 3 ha"),
    ):
        raul.say(said)
        raul.expect(reply)
        for reader in (marta, iris):
            assert PUBLIC[-8:] not in reader.expect("2026-0001", news).text

    (incident,) = centre.items("incidents")
    assert (incident["status"], incident["commander"]) == ("contenido", "Raúl Perdomo")
    assert centre.items("reports")[0]["incident"] == "2026-0001"
    summary = centre.run("summary", "--week", "current", "--format", "json", "--send").stdout
    assert json.loads(summary)["totals"]["firefighters"] == {"ICF": 8}
    for reader in (marta, iris):
        reader.expect("Lempira: 1 reportado, 1 combatido, 3 ha")
    world.assert_clean()
