"""The stretches of local time that summaries cover."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo


class Span(StrEnum):
    DAY = "day"
    WEEK = "week"
    MONTH = "month"


@dataclass(frozen=True)
class Period:
    span: Span
    first: date

    @classmethod
    def holding(cls, span: Span, day: date) -> "Period":
        back = {Span.DAY: 0, Span.WEEK: day.weekday(), Span.MONTH: day.day - 1}[span]
        return cls(span, day - timedelta(days=back))

    @classmethod
    def parse(cls, span: Span, text: str, today: date) -> "Period":
        """`current`, `last`, or a label such as 2026-W12, 2026-03 or 2026-03-18."""
        text = text.strip().lower()
        if text[:1].isdigit() and not re.match(r"(19|20)\d\d", text):
            raise ValueError(f"'{text}' does not start with a year")
        if text in ("current", "last"):
            current = cls.holding(span, today)
            return current if text == "current" else current.previous
        if span is Span.WEEK:
            week = re.fullmatch(r"(\d{4})-?w(\d{1,2})", text)
            if not week:
                raise ValueError(f"'{text}' is not a week")
            return cls(span, date.fromisocalendar(int(week[1]), int(week[2]), 1))
        return cls(span, date.fromisoformat(f"{text}-01" if span is Span.MONTH else text))

    @classmethod
    def labelled(cls, label: str) -> "Period":
        span = Span.WEEK if "w" in label.lower() else Span.MONTH if len(label) < 8 else Span.DAY
        return cls.parse(span, label, date.min)

    @property
    def next(self) -> "Period":
        days = {Span.DAY: 1, Span.WEEK: 7, Span.MONTH: 31}[self.span]
        return self.holding(self.span, self.first + timedelta(days=days))

    @property
    def previous(self) -> "Period":
        return self.holding(self.span, self.first - timedelta(days=1))

    @property
    def last(self) -> date:
        return self.next.first - timedelta(days=1)

    @property
    def label(self) -> str:
        pattern = {Span.DAY: "%Y-%m-%d", Span.WEEK: "%G-W%V", Span.MONTH: "%Y-%m"}[self.span]
        return self.first.strftime(pattern)

    def bounds(self, zone: ZoneInfo) -> tuple[datetime, datetime]:
        """Its first moment, and the first moment after it."""
        return (
            datetime.combine(self.first, time.min, zone),
            datetime.combine(self.next.first, time.min, zone),
        )
