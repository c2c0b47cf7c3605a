"""Bulletins that Telegram keeps current, through the running service."""

from tests.e2e.test_telegram import fire, opened
from tests.running import eventually


def test_an_edit_is_silent_and_its_failure_harms_nothing(centre, world):
    centre.set(bulletins="importantes")
    gerente, iris, luis = opened(centre, enlaces=2)
    fire(world, gerente)
    kept, deleted = iris.expect("nuevo incendio"), luis.expect("nuevo incendio")
    luis.delete(deleted)

    for hectares in (3, 5):
        gerente.say(f"area 1 {hectares} ha")
        gerente.expect(f"{hectares} ha")
        world.phones.expect_edit(kept, "nuevo incendio", f"{hectares} ha", "Puesto al día")
    eventually(lambda: 'croiif_queue_depth{queue="telegram"} 0' in centre.get("/metrics").text)
    world.assert_clean()

    gerente.say("recursos 1 agua")
    for each in (iris, luis):
        assert each.expect("piden recursos").via == "telegram"
    assert (len(kept.earlier), deleted.earlier) == (2, [])
