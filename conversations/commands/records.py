"""Summaries and documents on request, and erasing an informant."""

import hashlib
import re
from datetime import date

from actions import summaries
from actions.people.duty import require_duty, require_member
from actions.records import press, printing, privacy
from actions.work import RefusalError
from conversations import _asked, _declared, subjects
from conversations.order import Order
from protocol.periods import Period, Span
from protocol.roles import Role
from protocol.text import fold, words
from storage import fires
from templates import Words


def summary(order: Order) -> Words:
    require_member(order.actor)
    _asked.take_question(order)
    period = _period(order)
    if order.turn.mentions("pdf", order.text):
        return _send(order, f"summary/{period.label}", "records.summary_pdf", period=period)
    return summaries.text(order.work, summaries.summarise(order.work, period))


def _period(order: Order) -> Period:
    """This week, unless the words name another stretch. Its reply always says which."""
    text, today = fold(order.text), order.work.today
    said = set(words(text))
    months = order.work.centre.wording.table("summaries.months")
    month = next((number for name, number in months.items() if name in said), None)
    year = next((int(word) for word in said if re.fullmatch(r"20\d\d", word)), None)
    try:
        if label := re.search(r"\b20\d\d-(w\d\d?|\d\d(-\d\d)?)\b", text):
            return Period.labelled(label[0])
        if week := re.search(r"\bsemana (\d\d?)\b(?!/)", text):
            return Period.parse(Span.WEEK, f"{year or today.year}-w{week[1]}", today)
        if day := re.search(r"\b(\d\d?)(?:/(\d\d?)(?:/(\d\d)\b)?| de [a-z])", text):
            year = 2000 + int(day[3]) if day[3] else year
            named = _latest(today, year, int(day[2] or month or 0), int(day[1]))
            return Period.holding(Span.WEEK if "semana" in said else Span.DAY, named)
        if month:
            return Period(Span.MONTH, _latest(today, year, month, 1))
    except ValueError:
        raise RefusalError("records.no_such_period") from None
    span = Span.MONTH if order.turn.mentions("month", text) else Span.WEEK
    span = Span.DAY if order.turn.mentions("day", text) else span
    current = Period.holding(span, today)
    return current.previous if order.turn.mentions("earlier", text) else current


def _latest(today: date, year: int | None, month: int, day: int) -> date:
    return date(year or today.year - ((month, day) > (today.month, today.day)), month, day)


def form(order: Order) -> Words:
    """`pdf 7` is its RIF; `pdf 7 bitacora` and `pdf sci 211 7` are other forms."""
    if order.turn.mentions("summary", order.text):
        return summary(order)
    # "pdf 211" is the RIF of fire 211, and so a form's number needs "sci" or a fire before it.
    found = re.search(r"\bsci\W*(211|202|214)\b|\d\s+(211|202|214)\b", fold(order.text))
    named = found and (found[1] or found[2])
    chosen = named or order.turn.meaning("form", order.text) or "rif"
    if order.reading.incident is None or (found and found[1]):
        rest = re.sub(r"\bsci\W*\d{3}\b", " ", fold(order.text))
        number = re.search(r"(?:20\d\d-)?\d+", rest)
        order = order.restated(f"pdf {number[0] if number else ''}")
    incident = subjects.incident(order, harmless=True)
    key = printing.key_for(order.work, order.actor, incident, chosen)
    return _send(order, key, "records.form", form=chosen, incident=incident)


def _send(order: Order, key: str, name: str, **values: object) -> Words:
    work = order.work
    order.turn.files.append((key, work.words(name, **values)))
    return work.words("records.coming")


def bulletin(order: Order) -> Words:
    work, actor = order.work, order.actor
    if actor.role != Role.GERENTE:
        return order.words("records.bulletin", text=press.approved(work, actor))
    named = len(words(order.text)) > 1
    period = _period(order) if named else Period.holding(Span.WEEK, work.today).previous
    text = press.draft(work, actor, period)
    # If a figure changes before the answer, the question is a new one.
    question = hashlib.sha256(text.encode()).hexdigest()[:12]
    order.confirm(question, order.words("records.draft", text=text))
    return order.words("records.bulletin", text=press.approve(work, actor, text))


def erase(order: Order) -> Words:
    work, actor = order.work, order.actor
    if actor.role is None:
        order.confirm("erase", order.words("records.erase_yours"))
        privacy.withdraw(work, actor)
        return order.words("records.yours_erased")
    if not order.reading.reports and order.turn.mentions("mine", order.text):
        raise RefusalError("records.you_are_member")
    require_duty(work, actor)
    if not order.reading.reports:
        return order.words("records.erase_which")
    code = order.reading.reports[0]
    if (report := fires.report_by_code(work.session, code)) is None:
        raise RefusalError("unknown_report", code=code)
    privacy.erase_informant(work, actor, report)
    # Asked last, so that nobody confirms what would be refused; until then it is undone.
    order.confirm("erase", order.words("records.erase_theirs", code=code))
    return order.words("records.theirs_erased", code=code)


COMMANDS = _declared.handlers_in(__name__)
