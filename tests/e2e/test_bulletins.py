"""Bulletins that Telegram keeps current, through the running service."""

from tests.e2e.test_telegram import fire, opened
from tests.running import eventually

IDLE = 'croiif_queue_depth{queue="telegram"} 0'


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
    eventually(lambda: IDLE in centre.get("/metrics").text)
    world.assert_clean()

    gerente.say("recursos 1 agua")
    for each in (iris, luis):
        assert each.expect("piden recursos").via == "telegram"
    assert (len(kept.earlier), deleted.earlier) == (2, [])


def test_a_group_that_became_a_supergroup_has_no_old_message_edited(small_centre, world):
    gerente, _ = opened(small_centre)
    group = world.telegram.group()
    for command in ("/suscribir", "/boletines@croiif_bot importantes"):
        gerente.inside(group).say(command)
        group.expect("Este grupo")
    fire(world, gerente)
    old = group.expect("nuevo incendio")
    gerente.say("area 1 3 ha")
    world.phones.expect_edit(old, "3 ha")
    group.migrate()
    gerente.inside(group).say("/boletines")
    # The new chat numbers its messages afresh, so this one may have the old bulletin's id.
    group.chat.sent[old.id] = other = group.expect("solo lo importante")
    gerente.say("area 1 5 ha")
    gerente.expect("5 ha")
    eventually(lambda: IDLE in small_centre.get("/metrics").text)
    assert other.earlier == []
