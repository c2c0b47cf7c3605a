"""`boletines`: how many of a fire's bulletins a member, or a subscribed group, gets."""

from dataclasses import replace

from actions.people import _bulletins, duty
from actions.work import Work
from conversations.order import Answer, Order
from protocol._bulletins import Level
from protocol.roles import DESK_ROLES, Role
from protocol.text import words
from reading.names import alike
from storage.tables import Address, Person
from templates import Choice, Words


def choose(order: Order) -> Words:
    work, person = order.work, order.actor
    duty.require_member(person)
    # Loose words name a level as readily to refuse it, so they only bring up the choices.
    level = _named(work, order.rest) if order.reading.explicit else None
    if person.role not in DESK_ROLES:
        if level:
            _bulletins.choose(person, level)
        return order.words("bulletins.not_a_reader")
    _bulletins.choose(person, level or _ask(order))
    return order.words(
        "bulletins.chosen",
        level=_bulletins.level_of(work, person),
        asked=person.bulletins,
        gerente=person.role == Role.GERENTE,
        hours=_hours(work),
    )


def in_group(work: Work, actor: Person, chat: str, text: str) -> tuple[Address, Words]:
    """A group is asked no question: the bot would not hear the answer."""
    group = _bulletins.choose_for_group(work, actor, chat, _named(work, text))
    level = _bulletins.level_of(work, group.person)
    return group, work.words("bulletins.group", level=level, hours=_hours(work))


def _ask(order: Order) -> Level:
    work = order.work
    labels = work.centre.wording.table("labels.bulletins")
    question = order.words("bulletins.ask", level=_bulletins.level_of(work, order.actor))
    options = tuple(Choice(labels[level], level.value) for level in Level)

    def read(answer: Answer) -> Level | None:
        return _named(work, answer.chosen or answer.text)

    return order.need("level", replace(question, options=options), read)


def _named(work: Work, text: str) -> Level | None:
    """The one level that the text names, if it says nothing else."""
    keywords = work.reader.vocabulary.keywords
    found = {
        next((x for x in Level if any(alike(word, k) for k in keywords[f"bulletins_{x}"])), None)
        for word in words(text)
        if word not in keywords["bulletins_padding"]
    }
    return found.pop() if len(found) == 1 else None


def _hours(work: Work) -> float:
    return work.centre.timers.bulletin_seconds / 3600
