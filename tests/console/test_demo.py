"""The demo, started as a newcomer starts it, in Chromium."""

import re
import subprocess

import pytest

from tests.running import PROGRAM

expect = pytest.importorskip("playwright.async_api", reason="Playwright is not installed").expect
WAIT = {"timeout": 30_000}


@pytest.fixture
def base_url(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    command = [*PROGRAM, "demo", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as process:
        yield next(found[0] for line in process.stderr if (found := re.search(r"http\S+\d", line)))
        process.terminate()
        assert "Traceback" not in process.stderr.read()
    assert list(folder.iterdir()) == []


async def test_the_scripted_fire_plays_from_smoke_to_rif_with_no_command(tab, desk):
    await tab.goto("/")
    await tab.locator(".hints .next").wait_for()
    await tab.clock.pause_at(await tab.evaluate("Date.now() / 1000 + 1"))
    await tab.get_by_role("button", name="Ver un incendio completo").click()
    while await tab.locator("#play").is_visible():
        await tab.clock.run_for(300)
    await tab.clock.resume()
    for phone, words in (
        ("informante", "quedó confirmado"),
        ("gerente", "entregó el RIF del incendio"),
        ("comandante", "Regreso anotado"),
        ("enlace", "Regreso anotado"),
        ("enlace", "Estado: liquidado"),
    ):
        await expect(tab.locator(f"#{phone} .chat")).to_contain_text(words, **WAIT)
    await expect(tab.locator("main")).not_to_contain_text("lo verá una persona")
    for said in await tab.locator(".bubble.own").all_inner_texts():
        text = said.rpartition("\n")[0]
        assert not desk.core.centre.reader.read(text, desk.now).explicit, text
    await tab.goto("/demo/console")
    await tab.get_by_role("button", name="Entrar").click()
    await tab.wait_for_url("/consola")


async def test_what_is_typed_stays_text(tab):
    await tab.goto("/")
    await tab.locator("#informante textarea").fill("hay humo <b>en el cerro</b>")
    await tab.keyboard.press("Enter")
    await expect(tab.locator("#gerente .chat")).to_contain_text("<b>en el cerro</b>", **WAIT)


async def test_a_button_answers_its_own_message(tab):
    await tab.goto("/")
    for said in ("mi hermano se quemó las piernas", "mayday"):
        await tab.locator("#informante textarea").fill(said)
        await tab.keyboard.press("Enter")
        await expect(tab.locator("#gerente .chat")).to_contain_text(said, **WAIT)
    alarm = tab.locator("#gerente .bubble", has_text="MAYDAY M1").first
    await alarm.get_by_role("button", name="Enterado").click()
    await expect(tab.locator("#informante .chat")).to_contain_text("Marta Orellana", **WAIT)
    await tab.goto("/demo/console")
    await tab.get_by_role("button", name="Entrar").click()
    await expect(tab.locator(".mayday")).to_contain_text("Lo atiende Marta Orellana", **WAIT)
