"""Summaries and documents on request."""

from actions.people.duty import require_member
from actions.summaries import summarise, text
from conversations.order import Handler, Order
from protocol.periods import Period, Span
from protocol.text import words
from templates import Words


def summary(order: Order) -> Words:
    require_member(order.actor)
    week = Period.holding(Span.WEEK, order.work.today)
    if {"pasada", "anterior"} & set(words(order.rest)):
        week = week.previous
    return text(order.work, summarise(order.work, week))


COMMANDS: dict[str, Handler] = {"resumen": summary}
