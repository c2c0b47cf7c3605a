"""A folder of labelled sentences: in each .tsv file, a label, a tab and a text on every line."""

import hashlib
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent


class Sentence(NamedTuple):
    label: str
    text: str
    source: str
    """The name of its file, without the ending."""


def read_sentences(name: str) -> list[Sentence]:
    sentences = []
    for path in sorted((FOLDER / name).glob("*.tsv")):
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            if line.strip() and not line.startswith("#"):
                label, tab, text = line.partition("\t")
                if not (tab and text.strip()):
                    raise ValueError(f"{path}:{number}: expected a label, a tab and a text")
                sentences.append(Sentence(label, text.strip(), path.stem))
    return sentences


def digest(*names: str) -> str:
    """Of all that a model is trained on, to tell when the shipped one is out of date."""
    paths = sorted(path for name in names for path in (FOLDER / name).glob("*.t[sx][vt]"))
    return hashlib.sha256("\n".join(path.read_text("utf-8") for path in paths).encode()).hexdigest()
