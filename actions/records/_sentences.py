"""The messages that the rules could not place, with what their senders then tapped."""

from collections.abc import Iterator

from sqlmodel import col, select

from actions.work import Work
from protocol.text import one_line
from storage.tables import Inbound, InboundState

UNLABELLED = "?"
_FORMULA = ("=", "+", "-", "@", '"')


def lines(work: Work) -> Iterator[str]:
    """A label, a tab and a text, as in training/intents/. Nothing says who wrote it."""
    doubtful = col(Inbound.meant).is_not(None) | (col(Inbound.state) == InboundState.UNPLACED)
    for inbound in work.session.exec(select(Inbound).where(doubtful).order_by(col(Inbound.id))):
        if text := one_line(inbound.content.get("text") or ""):
            # Someone will label these in a spreadsheet, which must take them as text.
            guard = "'" if text.startswith(_FORMULA) else ""
            yield f"{inbound.meant or UNLABELLED}\t{guard}{text}\n"
