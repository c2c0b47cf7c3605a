"""Text to facts."""

import re
from datetime import datetime
from zoneinfo import ZoneInfo

from protocol.atlas import Atlas, Place
from protocol.geometry import Point
from protocol.text import fold, words
from reading.facts import Reading
from reading.vocabulary import Vocabulary


class Reader:
    def __init__(self, atlas: Atlas, vocabulary: Vocabulary, zone: ZoneInfo) -> None:
        self.atlas = atlas
        self.vocabulary = vocabulary
        self.zone = zone

    def read(self, text: str, now: datetime) -> Reading:
        people = re.search(r"(\d{1,4}) (?:personas|combatientes)", text)
        area = re.search(r"(\d{1,4}(?:\.\d+)?) ha\b", text)
        for name, command in self.vocabulary.commands.items():
            for word in command["words"]:
                if not re.match(rf"/?{word}\b", fold(text)):
                    continue
                rest = text.strip().removeprefix("/")[len(word) :].strip()
                if rest and command.get("alone"):
                    continue
                takes, reports, incident = command.get("takes", []), [], None
                if "report" in takes and (code := re.match(r"(?i)a\d+", rest)):
                    reports, rest = [code[0].upper()], rest[code.end() :].strip()
                if "incident" in takes and (n := re.match(r"(?:#|\d{4}-)?(\d{1,4})(\s|$)", rest)):
                    incident, rest = int(n[1]), rest[n.end() :].strip()
                return Reading(
                    name,
                    True,
                    rest,
                    incident,
                    reports=tuple(reports),
                    people=int(people[1]) if people else None,
                    hectares=float(area[1]) if area else None,
                )
        return Reading("humo" if self.vocabulary.fire & set(words(text)) else None, rest=text)

    def read_place(self, text: str) -> tuple[Place, ...]:
        return tuple(Place(m.name, m.centre, m, "municipality") for m in self.atlas.named(text))

    def read_time(self, text: str, now: datetime) -> datetime | None:
        return now.astimezone(self.zone) if fold(text) == "ahorita" else None

    def read_yes_no(self, text: str) -> bool | None:
        return {"si": True, "no": False}.get(fold(text))

    def read_unknown(self, text: str) -> bool:
        return fold(text) in {"no se", "saltar"}

    def read_number(self, text: str) -> float | None:
        number = re.search(r"\d{1,6}(?:\.\d+)?", text)
        return float(number[0]) if number else None

    def read_area(self, text: str) -> float | None:
        return self.read_number(text)

    def read_minutes(self, text: str) -> int | None:
        number = self.read_number(text)
        return None if number is None else round(number)

    def read_point(self, text: str) -> Point | None:
        return None

    def cries_for_help(self, text: str) -> bool:
        return "mayday" in words(text)
