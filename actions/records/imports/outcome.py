"""What an import did, gathered as it goes."""

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field
from typing import Any

from actions.work import Work
from documents.imports import BadFile
from documents.imports.findings import Spot


@dataclass
class Outcome:
    """A line, in Spanish, for each row that was added, changed or removed."""

    added: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    unchanged: int = 0
    warnings: list[str] = field(default_factory=list)
    on_fire: dict[int, str] = field(default_factory=dict)
    """By person: a change to someone who is on a fire, which takes a yes of its own."""

    @property
    def counts(self) -> dict[str, int]:
        return {
            "added": len(self.added),
            "changed": len(self.changed),
            "removed": len(self.removed),
            "unchanged": self.unchanged,
        }


@dataclass
class Run:
    """One import under way."""

    work: Work
    replace: bool
    outcome: Outcome
    advance: Callable[[int], None]
    """Told of each batch of rows done."""
    faults: list[str] = field(default_factory=list)
    confirmed: Container[int] | None = ()
    """Those on a fire whose change was agreed to. None in a trial, which only lists them."""

    def warn(self, macro: str, /, **values: Any) -> None:
        self.outcome.warnings.append(self.work.say(f"applying.{macro}", **values))

    def fault(self, line: int, column: str, value: str, macro: str, /, **values: Any) -> None:
        reason = self.work.say(f"applying.{macro}", **values)
        self.faults.append(
            self.work.say(
                "imports.cell", spot=Spot(line), column=column, value=value, reason=reason
            )
        )

    def refuse(self, macro: str, /, **values: Any) -> None:
        self.faults.append(self.work.say(f"applying.{macro}", **values))

    def stop_if_faulty(self) -> None:
        if self.faults:
            raise BadFile(self.faults)

    def note(self, name: str, *, new: bool, fields: list[str]) -> None:
        if new:
            self.outcome.added.append(name)
        elif fields:
            self.outcome.changed.append(self.work.say("applying.changed", name=name, fields=fields))
        else:
            self.outcome.unchanged += 1


def update(row: object, values: Mapping[str, Any]) -> list[str]:
    """Sets the attributes that differ, and names them."""
    different = [name for name, value in values.items() if getattr(row, name) != value]
    for name in different:
        setattr(row, name, values[name])
    return different
