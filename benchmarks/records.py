"""Times the records at 3,000 and at 30,000 fictional incidents, each step in its own process.

    python benchmarks/records.py [--per-year 3000]

Times are of the processor and leave out start-up. `--per-year 30000` puts every fire in one season.
"""

import argparse
import csv
import multiprocessing
import random
import resource
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, date, datetime, timedelta
from functools import partial
from itertools import count
from pathlib import Path

from actions import summaries
from actions.records import exporting, importing
from bot.core import Core
from bot.service import inbox
from bot.settings import Settings
from conversations.incoming import Incoming
from protocol.periods import Period
from storage.geodata import load_atlas

SIZES = (3_000, 30_000)
NOW = datetime(2026, 6, 20, tzinfo=UTC)
PHONE = "+50498000001"
ROUNDS = 15
_KEYS = count()


def write_season(path: Path, size: int, per_year: int) -> None:
    chance = random.Random(1)
    places = load_atlas(()).municipalities
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        header = "numero fecha hora municipio departamento hectareas combatientes"
        rows.writerow([*header.split(), "latitud", "longitud", "llegada", "causa"])
        for number in range(size):
            year, place = NOW.year - number // per_year, chance.choice(places)
            day = date(year, 1, 1) + timedelta(days=chance.randrange(160))
            rows.writerow(
                [
                    *(f"{year}-{number % per_year + 1}", day, "13:00", place.name),
                    *(place.department, round(chance.expovariate(0.1), 1), "ICF: 8; Bomberos: 6"),
                    *(place.centre.latitude, place.centre.longitude, "14:10", "Quema agrícola"),
                ]
            )


def load(core: Core, table: str = "incidents") -> None:
    with core.write() as post:
        importing.import_file(post.work, table, core.settings.data_dir / f"{table}.csv")


def export(form: str, core: Core) -> None:
    with core.read() as work:
        exporting.export(work, "incidents", form)


def summary(core: Core) -> None:
    with core.read() as work:
        summaries.text(work, summaries.summarise(work, Period.labelled("2026-W12")))


def reply(text: str, core: Core) -> None:
    with core.write() as post:
        inbox.store(
            post, [inbox.Arrival("whatsapp", f"{text}{next(_KEYS)}", PHONE, Incoming(text=text))]
        )
        inbox.drain(post)


STEPS: dict[str, tuple[Callable[[Core], None], int]] = {
    "import": (load, 1),
    "import again": (load, 1),
    **{f"export {form}": (partial(export, form), 1) for form in exporting.FORMATS},
    "summary": (summary, ROUNDS),
    "reply to estado": (partial(reply, "estado"), ROUNDS),
    "reply to resumen": (partial(reply, "resumen 2026-W12"), ROUNDS),
}


def measure(folder: Path, name: str) -> tuple[float, float]:
    """The best time in seconds, and the process's peak in megabytes."""
    step, rounds = STEPS[name]
    with Core(Settings(data_dir=folder), lambda: NOW) as core:
        load(core, "directory")
        times = []
        for _ in range(rounds):
            start = time.process_time()
            step(core)
            times.append(time.process_time() - start)
    return min(times), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--per-year", type=int, default=3_000)
    per_year = parser.parse_args().per_year
    processes = multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1)
    with tempfile.TemporaryDirectory() as root, processes:
        folders = [Path(root, str(size)) for size in SIZES]
        for folder, size in zip(folders, SIZES, strict=True):
            folder.mkdir()
            write_season(folder / "incidents.csv", size, per_year)
            (folder / "directory.csv").write_text(f"institucion,nombre,telefono\nICF,Ana,{PHONE}\n")
        print(f"{'':18}{SIZES[0]:>9,}{SIZES[1]:>10,}  ratio  peak")
        for name in STEPS:
            (few, _), (many, peak) = (processes.apply(measure, (f, name)) for f in folders)
            print(f"{name:18}{few:8.3f}s{many:9.3f}s{many / few:7.1f}{peak:5.0f} MB", flush=True)


if __name__ == "__main__":
    main()
