"""Runs the examples in the Spanish guides, in the order written: in words, and by their shortcuts.

An example is a table row with a `message`, perhaps its yes (", luego `sí`"), «words of the reply»
and perhaps a `shortcut`. A comment such as `<!-- Gerente: validar A1 | Público: … -->`, on its own
line or in the row's first cell, holds what other people say before it.
"""

import re
from pathlib import Path

import pytest

from protocol.geometry import Point
from storage.tables import Person

GUIDES = Path(__file__).parents[2] / "docs" / "es"
OTHERS = re.compile(r"<!-- (.+) -->")
EXAMPLE = re.compile(
    r"\|[^|]+\| `([^`]+)`(?:, luego `(sí)`)? \| «([^»]+)» \|(?: `([^`]+)` \|| \|)?"
)


@pytest.mark.parametrize("way", ["words", "shortcuts"])
@pytest.mark.parametrize(
    "role", ["gerente", "comandante", "enlace", "combatiente", "torrero", "publico"]
)
def test_the_examples_work_as_printed(desk, cast, role, way):
    phones = {"gerente": cast.gerente, "comandante": cast.leader, "enlace": cast.enlace}
    phones["karla"] = desk.member("Karla Díaz", "comandante", "FFAA")
    reader = (phones | {"publico": cast.informant}).get(role) or desk.member("Eva Paz", role)
    if role == "torrero":
        desk.tower("Celaque", reader, Point(14.55, -88.66))
    if role == "combatiente":
        with desk.core.write() as post:
            post.work.session.get_one(Person, reader.id).crew_id = 1
    lines = (GUIDES / f"{role}.md").read_text(encoding="utf-8").splitlines()
    assert sum(bool(EXAMPLE.fullmatch(line)) for line in lines) >= 4
    for line in lines:
        for who, text in re.findall(r"(\w+): ([^|]+)", "".join(OTHERS.findall(line))):
            (phones.get(who.lower()) or desk.stranger()).say(text)
        if not (line.startswith("|") and "| `" in line):
            continue
        message, yes, words, shortcut = EXAMPLE.fullmatch(line).groups()
        if way == "shortcuts" and shortcut:
            message, yes = shortcut, None
        desk.wait(20)
        reader.news()
        reply = reader.say(message)
        if yes:
            assert "1. Sí" in reply and words not in reply, message
            reply = reader.say(yes)
        assert words in reply, message
