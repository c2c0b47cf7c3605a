"""A summary as a file."""

import json
from collections.abc import Iterator
from functools import lru_cache

from actions import summaries
from actions.files import File
from actions.summaries import Summary
from actions.work import Work
from documents import pdf
from documents.exports import MEDIA_TYPES, Sheet, Value
from protocol.periods import Span
from protocol.totals import Tally, Totals

FORMATS = ("text", "json", "pdf", "xlsx")

_BARS = 8
_LISTED = 12
# Every recipient of a summary asks for the same page within a few seconds.
_draw = lru_cache(maxsize=2)(pdf.draw)


def make(work: Work, summary: Summary, format: str) -> File:
    name = f"resumen-{summary.period.label}"
    if format == "text":
        text = f"{summaries.text(work, summary).text}\n"
        return File(f"{name}.txt", "text/plain; charset=utf-8", text.encode())
    if format == "json":
        content = f"{json.dumps(summary.as_json(), ensure_ascii=False, indent=2)}\n".encode()
    else:
        content = _draw(_page(work, summary)) if format == "pdf" else _workbook(work, summary)
    return File(f"{name}.{format}", MEDIA_TYPES[format], content)


def _rows(work: Work, summary: Summary) -> Iterator[tuple[str, Totals, Tally, Tally]]:
    words = work.centre.wording.table("papers.words")
    for name, totals in summary.departments.items():
        earlier = summary.previous.get(name, Tally()), summary.season.get(name, Tally())
        yield name or words["nowhere"], totals, *earlier
    yield words["total"], summary.totals, summary.previous_total, summary.season_total


def _details(work: Work, summary: Summary, most: int) -> list[str]:
    def say(macro: str, **more: int) -> str:
        return work.say(f"summaries.{macro}", summary=summary, **more)

    lines = [say("change"), say("season")]
    if summary.totals.reported:
        lines += [say("causes", most=most), say("cover"), say("delays")]
        lines += [] if summary.zones is None else [say("zones", most=most)]
    lines.append(say("rifs", most=most))
    if summary.situation:
        lines += work.say("summaries.situation", now=summary.situation, most=most).split("\n")
    return lines


def _page(work: Work, summary: Summary) -> pdf.Document:
    table, atlas = work.centre.wording.table, work.centre.shipped
    words = table("papers.words")
    rows = tuple(
        (
            *(name, str(totals.reported), str(totals.fought)),
            *(work.say("papers.amount", value=totals.hectares), str(totals.unknown_area)),
            work.say("summaries.counted", counts=totals.firefighters, most=_LISTED),
            *(work.say("summaries.tally", tally=tally) for tally in (previous, season)),
        )
        for name, totals, previous, season in _rows(work, summary)
    )
    periods = [summary.period]
    while len(periods) < _BARS:
        periods.insert(0, periods[0].previous)
    pattern = "%m/%y" if summary.period.span is Span.MONTH else "%d/%m"
    figures = pdf.Figures(
        work.say("papers.map", unplaced=summary.unplaced),
        tuple(
            (name, tuple(m.code for m in atlas.municipalities if m.department == name))
            for name in dict.fromkeys([*atlas.region, *filter(None, summary.departments)])
        ),
        tuple(fire.point for fire in summary.fires if fire.point),
        table("papers.charts")[summary.period.span],
        tuple((each.first.strftime(pattern), summaries.count(work, each)) for each in periods),
    )
    widths = (1.5, 1.3, 1.3, 1.15, 1, 2.6, 2, 2)
    blocks: tuple[pdf.Block, ...] = (
        pdf.Heading(work.say("summaries.headline", summary=summary)),
        pdf.Grid(tuple(table("papers.columns")["summary"]), rows, widths, total=True),
        figures,
        *map(pdf.Text, _details(work, summary, _LISTED)),
        pdf.Text(words["credits"], small=True),
    )
    title = work.say("summaries.title", summary=summary)
    footer = work.say("papers.dated", day=work.today)
    return pdf.Document(words["owner"], title, footer, blocks, one_page=True)


def _workbook(work: Work, summary: Summary) -> bytes:
    from documents.exports import workbooks

    table, key = work.centre.wording.table, work.centre.institutions.key
    institutions = list(summary.totals.firefighters)
    rows: list[list[Value]] = []
    for name, totals, previous, season in _rows(work, summary):
        people = {key(institution): count for institution, count in totals.firefighters.items()}
        rows.append(
            [
                *(name, totals.reported, totals.fought, totals.hectares, totals.estimated_hectares),
                *(totals.unknown_area, previous.reported, season.reported, season.hectares),
                *(sum(people.values()), *(people.get(key(each), 0) for each in institutions)),
            ]
        )
    headings = [*table("papers.columns")["summary_sheet"], *institutions]
    details = [[line] for line in _details(work, summary, 1000)]
    title = work.say("summaries.title", summary=summary)
    return workbooks.as_xlsx(
        [
            Sheet(summary.period.label, headings, rows),
            Sheet(table("papers.words")["details"], [title], details),
        ]
    )
