"""What the service's benchmarks share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from tests.fakes import Providers
from tests.running import Installation


@contextmanager
def installation() -> Iterator[Installation]:
    with TemporaryDirectory() as folder, Providers() as world:
        centre = Installation(Path(folder), world)
        try:
            yield centre
        finally:
            centre.stop(kill=True)


def resident_megabytes(centre: Installation) -> float:
    return sum(psutil.Process(each.pid).memory_info().rss for each in centre.processes) / 1e6
