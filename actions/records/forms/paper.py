"""What every form needs: its words, and the way it writes a moment."""

from collections.abc import Iterable
from datetime import datetime

from actions.work import Work
from documents.pdf import Block, Box, Grid, Signatures
from storage.tables import Incident


class Paper:
    def __init__(self, work: Work, incident: Incident) -> None:
        self.work, self.incident = work, incident
        self.table = work.centre.wording.table
        self.words: dict[str, str] = self.table("papers.words")

    def box(self, label: str, value: str | None, width: float = 1, number: str = "") -> Box:
        return Box(f"{number}. " * bool(number) + self.words[label], value or "", width=width)

    def moment(self, at: datetime | None) -> str:
        return self.work.say("papers.moment", at=at)

    def grid(
        self,
        name: str,
        rows: Iterable[Iterable[object]],
        widths: tuple[float, ...],
        spare: int = 0,
    ) -> Grid:
        cells = tuple(tuple("" if cell is None else str(cell) for cell in row) for row in rows)
        return Grid(tuple(self.table("papers.columns")[name]), cells, widths, spare)

    def signatures(self, *signers: str) -> Block:
        return Signatures(tuple(self.words[f"sign_{signer}"] for signer in signers))

    @property
    def name(self) -> str:
        place = self.work.say("rif.place", incident=self.incident)
        return f"{self.incident.number} {place}".strip()
