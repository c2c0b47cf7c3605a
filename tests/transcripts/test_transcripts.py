"""Whole conversations, replayed on both channels. Every message must be as written.

`Name> text` is sent (`|` breaks a line, `📍 lat lon` is a pin), and `@ 40` lets 40 minutes pass.
What is indented is what the bot sends. After a change of wording, rewrite those lines with
REWRITE_TRANSCRIPTS=1 and read the diff.
"""

import os
import re
from pathlib import Path

import pytest

from protocol.geometry import Point

_BY_CHANNEL = re.compile(r"((\+504\d+|Alguien) )?por (WhatsApp|Telegram)")
_STRANGER = re.compile(r"\+504\d+|Alguien sin número conocido|de alguien del público")
TRANSCRIPTS = sorted(Path(__file__).parent.glob("*.txt"))


def cast(desk, channel):
    members = (
        ("Marta Orellana", "gerente", "ICF"),
        ("Iris Alvarado", "enlace", "Bomberos"),
        ("Raúl Perdomo", "comandante", "ICF"),
        ("Karla Díaz", "comandante", "Bomberos"),
        ("Nelson Paz", "comandante", "FFAA"),
        ("Olga Reyes", "comandante", "Municipalidad"),
        ("Tito Lara", "torrero", "ICF"),
        ("Celia Mejía", "coordinador", "ICF"),
    )
    phones = {each[0].split()[0]: desk.member(*each, channel=channel) for each in members}
    phones |= {name: desk.stranger(channel) for name in ("Rosa", "Chepe")}
    desk.crew("Los Pinos", phones["Raúl"], 8, Point(14.589, -88.582))
    desk.crew("Estación Norte", phones["Karla"], 6, Point(14.767, -88.779))
    desk.tower("Celaque", phones["Tito"], Point(14.55, -88.66))
    return phones


def portable(message, phones):
    """Numbers differ by channel, and a stranger on Telegram has none. Owners stand for them."""
    text = _BY_CHANNEL.sub("(chat)", message)
    for name, phone in phones.items():
        if phone.name:
            text = text.replace(phone.number, f"(número de {name})")
    return _STRANGER.sub("(desconocido)", text)


def replay(desk, phones, script):
    desk.now = desk.now.replace(minute=1, second=0)
    for line in script:
        yield line
        sent = {}
        if line.startswith("@"):
            desk.wait(60 * int(line[1:]))
        elif said := re.fullmatch(r"(\w+)> (.*)", line):
            name, text = said.groups()
            pin = Point(*map(float, text.split()[1:])) if text.startswith("📍") else None
            sent[phones[name].say("" if pin else text.replace("|", "\n"), pin=pin)] = [name]
        for name, phone in phones.items():
            for message in phone.news():
                sent.setdefault(message, []).append(name)
        for message, names in sent.items():
            yield f"  → {', '.join(names)}"
            for each in portable(message, phones).split("\n"):
                yield from [f"    {each}"] if each else []


@pytest.mark.parametrize("channel", ["whatsapp", "telegram"])
@pytest.mark.parametrize("path", TRANSCRIPTS, ids=lambda path: path.stem)
def test_transcript(open_desk, path, channel):
    desk = open_desk(timers={"acknowledge_seconds": 3600})
    written = path.read_text(encoding="utf-8").splitlines()
    script = [line for line in written if not line.startswith(" ")]
    held = list(replay(desk, cast(desk, channel), script))
    if os.environ.get("REWRITE_TRANSCRIPTS") and channel == "whatsapp":
        path.write_text("\n".join(held) + "\n", encoding="utf-8")
    else:
        assert held == written


def test_a_whole_fire_needs_no_command(desk):
    written = Path(__file__).with_name("no_commands.txt").read_text(encoding="utf-8")
    said = re.findall(r"^(\w+)> (.*)", written, re.M)
    assert {name for name, _ in said} == {"Rosa", "Tito", "Marta", "Raúl", "Iris"}
    reader = desk.core.centre.reader
    assert [text for _, text in said if reader.read(text, desk.now).explicit] == []
    assert "RIF del incendio 2026-0001 entregado" in written
    assert written.count("Regreso anotado") == 2
    assert "lo verá una persona" not in written and "⏰" not in written
