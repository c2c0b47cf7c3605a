"""Scores the reader on labelled messages, and compares its speed with gazetteers of three sizes.

    python benchmarks/reader.py MESSAGES.jsonl [--places PLACES.csv] [--misses]

Each line is {"text": ..., "want": {key: value}, "never": [intent]}, with the keys that
`croiif understand` prints. A null in `want` means "do not guess"; a key left out is not checked.
"""

import argparse
import csv
import json
import math
import random
import statistics
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from protocol.atlas import Place
from protocol.geometry import Point
from reading.intents.status import STATUSES
from reading.reader import Reader
from reading.understood import understood
from storage.geodata import load_atlas, load_vocabulary

REGION = ("Copán", "Lempira", "Ocotepeque")
ZONE = ZoneInfo("America/Tegucigalpa")
TOLERANCE = {"latitude": 0.0005, "longitude": 0.0005, "hectares": 0.03}
ROUNDS = 10


@dataclass(frozen=True)
class Case:
    text: str
    want: dict[str, Any]
    never: Sequence[str] = ()

    def is_met_by(self, got: dict[str, Any]) -> bool:
        agree = all(_agrees(key, value, got[key]) for key, value in self.want.items())
        return agree and got["intent"] not in self.never

    def forbids(self, intent: str) -> bool:
        return intent in self.never or self.want.get("intent", intent) != intent


def _agrees(key: str, wanted: Any, got: Any) -> bool:
    if key not in TOLERANCE or wanted is None or got is None:
        return bool(wanted == got)
    share = 0.005 if key == "hectares" else 0
    return math.isclose(wanted, got, abs_tol=TOLERANCE[key], rel_tol=share)


def read_cases(path: Path) -> list[Case]:
    rows = map(json.loads, filter(str.strip, path.read_text("utf-8").split("\n")))
    return [Case(row["text"], row.get("want", {}), row.get("never", ())) for row in rows]


def read_places(path: Path) -> list[Place]:
    rows = csv.DictReader(path.read_text("utf-8-sig").splitlines())
    return [
        Place(row["nombre"], Point(float(row["latitud"]), float(row["longitud"])), None, "village")
        for row in rows
    ]


def tenfold(places: Sequence[Place]) -> list[Place]:
    """The places and nine times as many: namesakes, and names spliced from two real ones."""
    chance = random.Random(0)
    more = []
    for _ in range(9 * len(places)):
        head, tail, site = chance.choices(places, k=3)
        spliced = head.name[: len(head.name) // 2] + tail.name[len(tail.name) // 2 :]
        more.append(replace(site, name=chance.choice((head.name, spliced))))
    return [*places, *more]


def report_accuracy(reader: Reader, cases: Sequence[Case], now: datetime, misses: bool) -> None:
    results = [(case, understood(reader, case.text, now)) for case in cases]
    wrong = [(case, got) for case, got in results if not case.is_met_by(got)]
    false = sum(got["intent"] in STATUSES and case.forbids(got["intent"]) for case, got in wrong)
    lost = sum(case.want.get("intent") == "humo" != got["intent"] for case, got in wrong)
    right = len(cases) - len(wrong)
    offered = right + sum(
        case.want.get("intent") in (got["intent"], *got["guesses"]) for case, got in wrong
    )
    print(
        f"  wholly right {right}/{len(cases)} ({right / len(cases):.1%}),"
        f" intent right or among the guesses {offered}/{len(cases)},"
        f" false changes of status {false}, smoke reports missed {lost}"
    )
    for case, got in wrong if misses else ():
        stated = {key: value for key, value in got.items() if value is not None}
        print(f"    {case.text!r}\n      want {case.want}\n      got  {stated}")


def p95_seconds(readers: Sequence[Reader], cases: Sequence[Case], now: datetime) -> list[float]:
    """The readers take turns on each message, so that a busy machine slows them all alike."""
    samples: list[list[float]] = [[] for _ in readers]
    for case in list(cases) * ROUNDS:
        for reader, taken in zip(readers, samples, strict=True):
            start = time.perf_counter()
            reader.read(case.text, now)
            reader.guesses(case.text)
            taken.append(time.perf_counter() - start)
    return [statistics.quantiles(taken, n=20)[-1] for taken in samples]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("messages", type=Path)
    parser.add_argument("--places", type=Path, help="a CSV with nombre, latitud and longitud")
    parser.add_argument("--now", type=datetime.fromisoformat, default="2026-03-18T16:00-06:00")
    parser.add_argument("--misses", action="store_true", help="print each message misread")
    arguments = parser.parse_args()
    if not (cases := read_cases(arguments.messages)):
        parser.error(f"{arguments.messages} has no messages")

    layers: list[list[Place]] = [[]]
    if arguments.places:
        places = read_places(arguments.places)
        layers += [places, tenfold(places)]
    # Each has its own vocabulary, or only the first would pay for finding a message's phrases.
    readers = [Reader(load_atlas(REGION, layer), load_vocabulary(), ZONE) for layer in layers]
    for layer, reader in zip(layers, readers, strict=True):
        print(f"With {len(layer):,} imported places")
        report_accuracy(reader, cases, arguments.now, arguments.misses)
    print("Time per message at p95")
    seconds = p95_seconds(readers, cases, arguments.now)
    for layer, each in zip(layers, seconds, strict=True):
        print(f"  {len(layer):>7,} places: {each / seconds[0]:.2f}x ({each * 1000:.2f} ms)")


if __name__ == "__main__":
    main()
