"""Sends labelled messages through a whole centre, and counts which of them raise an emergency.

    python -m benchmarks.cries benchmarks/unseen/cries.tsv [--misses]

Each line is `cry` or `lookalike`, a tab and a text. A crew leader on a fire sends it, and so does a
commander who is filling in the RIF.
"""

import argparse
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from sqlmodel import select

from storage.tables import Message, MessageKind
from storage.tables.safety import Mayday
from tests.harness import Desk, Phone

SITUATIONS = ("on a fire", "in a form")


def outcomes(texts: list[str], situation: str, folder: Path) -> Iterator[tuple[bool, bool]]:
    """For each text, whether it raised an emergency and whether that was a Mayday."""
    with Desk(folder / "start") as desk:
        gerente = desk.member("Marta Orellana", "gerente")
        commander = desk.member("Raúl Perdomo", "comandante")
        leader = desk.member("Karla Díaz", "comandante", "Bomberos")
        desk.fire(gerente)
        commander.say("llegada 1 8 personas")
        leader.say("llegada 1 6 personas")
        if situation == "in a form":
            commander.say("liquidado 1 4 ha")
        sender = leader if situation == "on a fire" else commander
    for number, text in enumerate(texts):
        with Desk(shutil.copytree(folder / "start", folder / str(number))) as copy:
            copy.now, copy.serials = desk.now, desk.serials
            Phone(copy, sender.channel, sender.sender).say(text)
            with copy.core.read() as work:
                alarms = select(Message).where(Message.kind == MessageKind.EMERGENCY)
                yield (
                    work.session.exec(alarms).first() is not None,
                    work.session.exec(select(Mayday)).first() is not None,
                )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("messages", type=Path)
    parser.add_argument("--misses", action="store_true", help="print each mistake")
    arguments = parser.parse_args()
    lines = arguments.messages.read_text("utf-8").splitlines()
    cases = [line.split("\t", 1) for line in lines if line.strip() and not line.startswith("#")]
    if strange := [case for case in cases if len(case) != 2 or case[0] not in ("cry", "lookalike")]:
        parser.error(f"expected cry or lookalike, a tab and a text: {strange[0]}")
    for situation in SITUATIONS:
        with tempfile.TemporaryDirectory() as folder:
            found = list(outcomes([text for _, text in cases], situation, Path(folder)))
        for kind in ("cry", "lookalike"):
            own = [each for (label, _), each in zip(cases, found, strict=True) if label == kind]
            alarms, maydays = sum(alarm for alarm, _ in own), sum(mayday for _, mayday in own)
            print(f"{situation}, {kind}: {alarms}/{len(own)} alarmed, {maydays} as a Mayday")
        for (label, text), (alarm, mayday) in zip(cases, found, strict=True):
            if arguments.misses and alarm != (label == "cry"):
                print(f"    {label}{' (Mayday)' * mayday}: {text}")


if __name__ == "__main__":
    main()
