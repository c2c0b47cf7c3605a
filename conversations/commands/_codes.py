"""The Mayday, doubt or wait that a message points at: by its code, or by quoting its notice."""

import re
from typing import TypeVar

from actions.work import Work
from conversations.order import Order
from conversations.turn import Turn
from storage import _waits
from storage.tables import Escalation, Message, Row
from storage.tables._alarms import Doubt
from storage.tables.safety import Mayday

R = TypeVar("R", bound=Row)

_LETTERS: dict[type[Row], str] = {Mayday: "m", Doubt: "e", Escalation: "p"}
_CODE = re.compile(r"\W*([mep]) ?(\d{1,9})\b[\s,.:;-]*", re.I)


def is_deliberate(turn: Turn) -> bool:
    """Nobody writes a slash, a fire's number or a code by chance."""
    reading = turn.reading
    pointed = reading.incident is not None or bool(reading.reports) or _CODE.match(reading.rest)
    return turn.text.startswith("/") or bool(pointed)


def has_code(order: Order) -> bool:
    return _CODE.match(order.rest) is not None


def named(order: Order, table: type[R]) -> R | None:
    """The row whose code the sender's own words open with."""
    code = _CODE.match(order.rest)
    if code is None or code[1].lower() != _LETTERS[table]:
        return None
    order.turn.understood.append(f"{code[0]} {code[1]} {code[2]}")
    return order.work.session.get(table, int(code[2]))


def after_code(order: Order) -> str:
    code = _CODE.match(order.rest)
    return order.rest[code.end() :] if code else order.rest


def quoted(work: Work, message: Message | None, table: type[R]) -> R | None:
    row = _waits.id_in(message.about, table) if message else None
    return work.session.get(table, row) if row else None


def cry(order: Order) -> Mayday | Doubt | None:
    if has_code(order) or order.reading.reports:
        return named(order, Mayday) or named(order, Doubt)
    return quoted(order.work, order.quoted, Mayday) or quoted(order.work, order.quoted, Doubt)
