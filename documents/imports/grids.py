"""The roster as the protocol draws it: a month's name, the weekdays, and cells like "17 ICF"."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta

from babel.dates import get_day_names

from documents.imports.cells import Cell, Line, Sheet, as_text
from documents.imports.faults import BadValueError, sentence
from documents.imports.findings import Findings, Spot
from documents.imports.moments import YEARS, month_names, read_day, weekday_names
from documents.imports.rows import ShiftRow
from documents.imports.values import is_unknown, read_name
from protocol.text import words

_DAY = re.compile(r"(\d{1,2})(?!\d)[\s.:)–-]*(.*)", re.DOTALL)
_STAMP = re.compile(r"(actualiz|elabor|aprob|revis|gener|export)ad[oa]|impres[oa]", re.IGNORECASE)
_INITIALS = {"lmmjvsd": range(7), "lmxjvsd": range(7), "dlmmjvs": (6, *range(6))}


def weekday_of(cell: Cell) -> int | None:
    return weekday_names().get(" ".join(words(as_text(cell))))


@dataclass
class _Month:
    first: date
    weekdays: dict[int, int]
    """Column → the weekday that heads it."""
    titles: list[Cell]
    last_day: int = 0
    warned: bool = False
    waiting: dict[int, date] = field(default_factory=dict)
    """Column → a day whose institution may be in the cell below."""


class MonthGrids:
    """The grids of one sheet, one under another or side by side."""

    def __init__(self, sheet: Sheet, findings: Findings) -> None:
        self.found = False
        self._sheet = sheet
        self._findings = findings
        self._months: list[_Month] = []
        self._named: list[int] = []
        """The months that the latest title names, until their grids begin."""
        self._dated = False
        self._years: list[int] = []
        self._previous: date | None = None

    def read(self, lines: Iterable[Line]) -> Iterator[ShiftRow]:
        self._title([self._sheet.name])
        for line, cells in lines:
            spot = Spot.of(self._sheet, line)
            if weeks := _weeks(cells):
                self._begin(weeks, cells, spot)
            elif self._months and not _is_title(cells):
                for month in self._months:
                    yield from self._week(month, cells, spot)
            else:
                self._months = []
                self._title(cells)

    def _title(self, cells: list[Cell]) -> None:
        months, years = _months_and_years(cells)
        # A year in a note under "Marzo de 2021" does not change that month's year.
        if years and (months or not (self._named and self._dated)):
            self._years, self._previous = years, None
        if months:
            self._named, self._dated = months, bool(years)

    def _begin(self, weeks: list[dict[int, int]], cells: list[Cell], spot: Spot) -> None:
        self.found = True
        self._months = []
        named, self._named = self._named, []
        if len(named) != len(weeks) or not self._years:
            self._findings.faults.append(sentence("no_month", spot=spot))
            return
        years = self._years if len(self._years) == len(named) else self._years[:1] * len(named)
        for year, month, week in zip(years, named, weeks, strict=True):
            first = date(year, month, 1)
            # Under a heading that gives the year once, January follows December.
            if self._previous and (self._previous.month, month) == (12, 1):
                first = first.replace(year=self._previous.year + 1)
            self._previous = first
            self._months.append(_Month(first, week, cells))
        self._years = [first.year]

    def _week(self, month: _Month, cells: list[Cell], spot: Spot) -> Iterator[ShiftRow]:
        filled = {c: cells[c] for c in month.weekdays if c < len(cells) and cells[c] != ""}
        days = {column: read for column, cell in filled.items() if (read := _day_cell(cell))}
        waiting, month.waiting = month.waiting, {}
        if filled and not days and not waiting:
            self._findings.tally("notes_passed", spot)
            return
        for column, cell in filled.items():
            title = as_text(month.titles[column])
            try:
                if column in days:
                    number, text = days[column]
                    later = [other for c, (other, _) in days.items() if c > column]
                    day = read_day(cell) if isinstance(cell, date) else _date(month, number, later)
                    self._check_weekday(month, column, day)
                elif column in waiting:
                    day, text = waiting[column], as_text(cell)
                elif is_unknown(cell):
                    continue
                else:
                    raise BadValueError("no_day_number")
                if not text:
                    month.waiting[column] = day
                elif not is_unknown(text):
                    row = ShiftRow(spot.line, day, read_name(text))
                    if self._findings.is_new(day, row, spot, title, cell):
                        yield row
            except BadValueError as error:
                self._findings.fault(spot, title, cell, error)

    def _check_weekday(self, month: _Month, column: int, day: date) -> None:
        if day.weekday() != month.weekdays[column] and not month.warned:
            month.warned = True
            names = get_day_names("wide", locale="es")
            self._findings.warn(
                "weekdays_differ",
                day=f"{day:%d/%m/%Y}",
                actual=names[day.weekday()],
                drawn=names[month.weekdays[column]],
            )


def _weeks(cells: list[Cell]) -> list[dict[int, int]]:
    """If this is a row of weekdays: column → weekday, for each month across the sheet."""
    days = [(c, day) for c, cell in enumerate(cells) if (day := weekday_of(cell)) is not None]
    initials = [(c, as_text(cell).lower()) for c, cell in enumerate(cells) if cell != ""]
    if (order := _INITIALS.get("".join(letter for _, letter in initials))) and len(initials) == 7:
        days = [(column, day) for (column, _), day in zip(initials, order, strict=True)]
    weeks: list[dict[int, int]] = []
    for column, day in days if len(days) >= 5 else []:
        if not weeks or day in weeks[-1].values():
            weeks.append({})
        weeks[-1][column] = day
    return weeks


def _months_and_years(cells: list[Cell]) -> tuple[list[int], list[int]]:
    months, years = [], []
    for cell in cells:
        # Excel turns a typed "marzo 2021" into a date, and saves that date as "mar-21".
        if isinstance(cell, date):
            if cell.day == 1:
                months.append(cell.month)
                years.append(cell.year)
            continue
        if _STAMP.search(as_text(cell)):
            continue
        said = words(re.sub(r"^([a-zA-Z]{3,4})\.?-(\d\d)$", r"\1 20\2", as_text(cell)))
        months += [month_names()[word] for word in said if word in month_names()]
        years += [int(word) for word in said if re.fullmatch("[0-9]{4}", word)]
    return months, [year for year in years if year in YEARS]


def _is_title(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    if all(isinstance(cell, date) for cell in filled):
        # A month that opens on the last weekday has a lone first day too, but at the far right.
        return cells.index(filled[0]) < 6 and all(_day_cell(cell) == (1, "") for cell in filled)
    if any(_day_cell(cell) for cell in filled if not isinstance(cell, date)):
        return False
    months, years = _months_and_years(filled)
    # An institution may have a month in its name, so a title without a year is the month alone.
    return bool(months and years) or all(as_text(c).lower() in month_names() for c in filled)


def _day_cell(cell: Cell) -> tuple[int, str] | None:
    if isinstance(cell, date):
        return cell.day, ""
    found = _DAY.fullmatch(as_text(cell))
    return (int(found[1]), found[2]) if found else None


def _date(month: _Month, number: int, later: list[int]) -> date:
    """The first and the last week may show days of the months on either side."""
    first = month.first
    if not month.last_day and number > 21 and 1 in later:
        first = (first - timedelta(days=1)).replace(day=1)
    elif month.last_day >= 28 and number < 15:
        first = (first + timedelta(days=31)).replace(day=1)
    else:
        month.last_day = number
    try:
        return first.replace(day=number)
    except ValueError:
        raise BadValueError("no_such_day") from None
