"""Runs the examples in the Spanish guides, in the order written.

An example is a table row with a `message` and «words of the reply». A comment such as
`<!-- Gerente: validar A1 | Público: … -->` holds what other people say before it.
"""

import re
from pathlib import Path

import pytest

from protocol.geometry import Point

GUIDES = Path(__file__).parents[2] / "docs" / "es"
STEP = re.compile(r"^<!-- (.+) -->$|^\|[^|]+\| `([^`]+)` \| «(.+)» \|$", re.M)


@pytest.mark.parametrize(
    "role", ["gerente", "comandante", "enlace", "combatiente", "torrero", "publico"]
)
def test_the_examples_work_as_printed(desk, cast, role):
    phones = {"gerente": cast.gerente, "comandante": cast.leader, "publico": cast.informant}
    reader = phones.get(role) or desk.member("Eva Paz", role)
    if role == "torrero":
        desk.tower("Celaque", reader, Point(14.55, -88.66))
    steps = STEP.findall((GUIDES / f"{role}.md").read_text(encoding="utf-8"))
    assert len(steps) >= 4
    for others, message, words in steps:
        desk.wait(20)
        reader.news()
        for who, text in re.findall(r"(\w+): ([^|]+)", others):
            (phones.get(who.lower()) or desk.stranger()).say(text)
        if message:
            assert words in reader.say(message), message
