"""Trains the reader's guesses on training/intents/*.tsv, and writes them into reading/.

    python -m scripts.train_intents [--misses]

Needs the `train` extra. It prints the figures of a cross-validation first.
"""

import argparse
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

from actions.records._sentences import UNLABELLED
from reading._learned.linear import Model
from reading._sureness import INERT
from reading.intents._guesses import OTHER, features_of, ranked
from reading.language.message import Message
from storage.geodata import load_vocabulary
from templates import Wording
from training.fitting import Row, fit
from training.sentences import Sentence, digest, read_sentences

MODEL = Path(__file__).parent.parent / "reading" / "_learned" / "intents.npz"
FOLDS = 4
LOOSENESS = 25.0
SMALLEST_WEIGHT = 0.08
"""Smaller ones are dropped. They change few guesses, and would be most of the file."""

_VOCABULARY = load_vocabulary()


@cache
def features(text: str) -> set[str]:
    return features_of(Message(text, _VOCABULARY))


def train(sentences: Sequence[Sentence]) -> Model:
    counts = Counter(each.label for each in sentences)
    usual = len(sentences) / len(counts)
    # Halfway to equal weights: a rare label is not drowned, and most talk is still "otro".
    rows = [Row(features(s.text), s.label, (usual / counts[s.label]) ** 0.5) for s in sentences]
    model = fit(rows, LOOSENESS, least=2, tolerance=5e-4)
    return replace(model, weights=np.where(abs(model.weights) < SMALLEST_WEIGHT, 0, model.weights))


def report(sentences: Sequence[Sentence], *, misses: bool) -> None:
    first = among_three = 0
    for fold in range(FOLDS):
        model = train([each for index, each in enumerate(sentences) if index % FOLDS != fold])
        for each in sentences[fold::FOLDS]:
            guesses = ranked(model, features(each.text))[:3]
            first += guesses[0].intent == each.label
            among_three += any(guess.intent == each.label for guess in guesses)
            if misses and guesses[0].intent != each.label:
                print(f"{each.label}\t{guesses[0].intent} {guesses[0].chance:.2f}\t{each.text}")
    count = len(sentences)
    print(f"Of {count} held out: {first / count:.1%} first, {among_three / count:.1%} among three")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--misses", action="store_true", help="print each held-out mistake")
    arguments = parser.parse_args()
    sentences = [each for each in read_sentences("intents") if each.label != UNLABELLED]
    known = {*Wording().table("guesses.labels"), *INERT}
    if strange := {each.label for each in sentences} - known:
        parser.error(f"unknown labels {sorted(strange)}; the known ones are {sorted(known)}")
    chatter = (each for each in read_sentences("danger") if each.source == "chatter")
    sentences += [each._replace(label=OTHER) for each in chatter]
    report(sentences, misses=arguments.misses)
    replace(train(sentences), digest=digest("danger", "intents")).save(MODEL)


if __name__ == "__main__":
    # Sums made in another order would give slightly other weights on each machine.
    with threadpool_limits(1):
        main()
