"""What comes from a channel and is not something said to the bot: blocks, groups, stickers."""

from datetime import datetime

from actions._danger import rescues
from actions.people import consent
from actions.work import RefusalError, Work
from conversations.commands import _bulletins
from conversations.incoming import Incoming
from conversations.turn import Turn
from protocol.geometry import Point
from storage import people
from storage.tables import Address, Inbound, Person
from templates import Words

KINDS = frozenset({"blocked", "unblocked", "migrated", "moved", "ignored"})


def take(work: Work, inbound: Inbound, incoming: Incoming) -> tuple[Address, Words] | None:
    if incoming.kind == "migrated":
        people.rename_chat(work.session, inbound.sender, str(incoming.group))
        return None
    address = people.find_address(work.session, inbound.channel, inbound.sender)
    if address is None:
        return None
    if incoming.kind == "blocked":
        consent.chat_blocked(work, address)
    elif incoming.kind == "unblocked":
        people.reachable(address)
    elif incoming.kind == "moved" and incoming.pin:
        if address.person.role:
            locate(address.person, incoming.pin, inbound.received_at)
        rescues.follow(work, address.person, incoming.pin, inbound.received_at)
    elif incoming.kind == "message" and address.person.role:
        return _in_group(work, address, incoming)
    return None


def locate(person: Person, point: Point, at: datetime) -> None:
    person.latitude, person.longitude, person.located_at = point.latitude, point.longitude, at


def explain(turn: Turn) -> Words:
    """For an edit, a sticker, or a message whose content was lost. None of them is an answer."""
    turn.missed = True
    return turn.words(f"general.{turn.incoming.kind}")


def _in_group(work: Work, address: Address, incoming: Incoming) -> tuple[Address, Words] | None:
    """The bot keeps out of a group's talk. It only obeys a gerente's subscription."""
    reading, actor, chat = work.reader.read(incoming.text, work.now), address.person, incoming.group
    try:
        if reading.intent in ("suscribir", "desuscribir"):
            on = reading.intent == "suscribir"
            group = consent.subscribe_group(work, actor, str(chat), incoming.group_title, on=on)
            return group, work.words("members.subscribed", on=on)
        if reading.intent == "boletines" and reading.explicit:
            return _bulletins.in_group(work, actor, str(chat), reading.rest)
    except RefusalError as refusal:
        return address, work.explain(refusal)
    return None
