"""Trains the reader's score of danger on training/danger/*.tsv, and writes it into reading/.

    python -m scripts.train_danger [--misses]

Needs the `train` extra. The thresholds are chosen by cross-validation, whose figures are printed.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits  # type: ignore[import-untyped]

from actions.records._sentences import UNLABELLED
from reading._learned.linear import Model
from reading.facts import Alarm
from reading.intents._score import NOTHING, UNMISTAKABLE, Score, score
from reading.intents._signs import IDLE, RAMBLING, SIGNED, UNSIGNED, Evidence, evidence_in
from reading.language.message import Message
from storage.geodata import load_vocabulary
from training.fitting import Row, fit
from training.patterns import expand_patterns
from training.sentences import Sentence, digest, read_sentences

MODEL = Path(__file__).parent.parent / "reading" / "_learned" / "danger.npz"
SEED = 0
FOLDS = 5
LOOSENESS = 10.0
PATTERN_WEIGHT = 0.5
PADDED_WEIGHT = 0.3
INTENTS_WEIGHT = 0.5
ROUTINE = "routine"
"""The file of ordinary traffic. Its lines also pad the others into long messages."""
CHATTER, INTENTS = "chatter", "intents"
EASY = (ROUTINE, CHATTER, INTENTS)
"""Files that are no lookalikes, and would flatter the share of false alarms."""
FALSE_ALARMS = 0.16
"""The share of held-out lookalikes above the threshold for a message that states harm."""
LEAST = {UNSIGNED: 0.4, RAMBLING: 0.75, IDLE: 0.93}
"""More is asked of the other footings. Real routine and small talk are far more varied than these
sentences, so held-out lines alone would set them too low."""
FALSE_MAYDAYS = {Alarm.MAYDAY.value: 0.012, UNMISTAKABLE: 0.001}
"""The share of them that may be taken for a Mayday."""

_VOCABULARY = load_vocabulary()


@cache
def evidence(text: str) -> Evidence:
    return evidence_in(Message(text, _VOCABULARY))


def all_sentences() -> list[Sentence]:
    """Nobody is in danger in the sentences of intents, so they are ordinary traffic too."""
    own = read_sentences("danger")
    known = {each.text for each in own}
    labelled = (each for each in read_sentences("intents") if each.label != UNLABELLED)
    more = dict.fromkeys(each.text for each in labelled if each.text not in known)
    return [*own, *(Sentence(NOTHING, text, INTENTS) for text in more)]


def padded(text: str, padding: Sequence[str]) -> str:
    """The text as one clause among others."""
    chance = random.Random(f"{SEED} {text}")
    before, after = chance.choice(((1, 0), (1, 0), (2, 0), (1, 1), (0, 1), (2, 1)))
    parts = [*chance.sample(padding, before), text, *chance.sample(padding, after)]
    return chance.choice((" ", " ", ", ", ". ")).join(parts)


def rows(sentences: Sequence[Sentence]) -> Iterator[Row]:
    routine, chatter = ([s.text for s in sentences if s.source == name] for name in EASY[:2])
    for label, text, source in sentences:
        if source == INTENTS:
            yield Row(evidence(text).stretches[0], label, INTENTS_WEIGHT)
            continue
        share = PATTERN_WEIGHT if source == "patterns" else 1.0
        versions = [(text, share), (padded(text, routine), share * PADDED_WEIGHT)]
        if label == NOTHING and evidence(text).footing != UNSIGNED:
            versions.append((padded(text, chatter), share * PADDED_WEIGHT))
        for version, weight in versions:
            whole, *parts = evidence(version).stretches
            yield Row(whole, label, weight)
            # Every part of a harmless text is harmless, but which part of a cry is the cry?
            if label == NOTHING:
                yield from (Row(part, label, weight / len(parts)) for part in parts)


def train(sentences: Sequence[Sentence]) -> Model:
    return fit(list(rows([*sentences, *expand_patterns("danger")])), LOOSENESS)


def held_out(sentences: Sequence[Sentence]) -> dict[Sentence, tuple[Score, Score]]:
    """Each sentence's score alone and padded, from a model that did not see it."""
    routine = [each.text for each in sentences if each.source == ROUTINE]
    # Neighbouring lines are often variants of each other, so they stay in one fold.
    folds = {each: index // 10 % FOLDS for index, each in enumerate(sentences)}
    found = {}
    for fold in range(FOLDS):
        model = train([each for each in sentences if folds[each] != fold])
        for each in (each for each in sentences if folds[each] == fold):
            alone, among = evidence(each.text), evidence(padded(each.text, routine))
            found[each] = score(model, alone), score(model, among)
    return found


def choose_thresholds(found: dict[Sentence, tuple[Score, Score]]) -> dict[str, float]:
    def cut(chances: list[float], share: float) -> float:
        return round(float(np.quantile(chances, 1 - share)), 3)

    alike = [alone for each, (alone, _) in found.items() if kind_of(each) == "lookalike"]
    signed = cut([each.harm for each in alike], FALSE_ALARMS)
    maydays = [each.mayday for each in alike]
    return (
        {SIGNED: signed}
        | {footing: max(least, signed) for footing, least in LEAST.items()}
        | {name: cut(maydays, share) for name, share in FALSE_MAYDAYS.items()}
    )


def report(found: dict[Sentence, tuple[Score, Score]], thresholds: dict[str, float]) -> None:
    print("Thresholds:", thresholds)
    print("As from someone on a fire:")
    print("Held out     lines   alarm  Mayday   and among routine clauses")
    for kind in (*Alarm, "lookalike", *EASY):
        scores = [pair for each, pair in found.items() if kind_of(each) == kind]
        shares = []
        for way in zip(*scores, strict=True):
            alarms = [each.alarm(thresholds, afield=True) for each in way]
            shares += [1 - alarms.count(None) / len(way), alarms.count(Alarm.MAYDAY) / len(way)]
        print(f"{kind:<12}{len(scores):>6}", *(f"{share:7.1%}" for share in shares))


def kind_of(sentence: Sentence) -> str:
    if sentence.label != NOTHING:
        return sentence.label
    return sentence.source if sentence.source in EASY else "lookalike"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--misses", action="store_true", help="print each held-out mistake")
    arguments = parser.parse_args()
    sentences = all_sentences()
    if strange := {each.label for each in sentences} - {*Alarm, NOTHING}:
        parser.error(f"unknown labels: {sorted(strange)}")
    found = held_out(sentences)
    thresholds = choose_thresholds(found)
    report(found, thresholds)
    for each, (alone, _) in found.items() if arguments.misses else ():
        if (alone.alarm(thresholds, afield=True) is None) != (each.label == NOTHING):
            print(f"{each.label}\t{alone.footing} {alone.harm:.2f}\t{each.text}")
    replace(train(sentences), thresholds=thresholds, digest=digest("danger", "intents")).save(MODEL)


if __name__ == "__main__":
    # Sums made in another order would give slightly other weights on each machine.
    with threadpool_limits(1):
        main()
