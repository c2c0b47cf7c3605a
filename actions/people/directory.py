"""Joining and leaving the directory, and tying a Telegram chat to a member."""

import hashlib
import secrets
from datetime import timedelta

from sqlmodel import col, delete, select

from actions.people import sessions
from actions.people.duty import require_gerente
from actions.safety import posts
from actions.work import RefusalError, Work
from protocol.phones import match_key
from protocol.roles import Role
from storage import clockwork, fires, outbox, people
from storage.tables import Address, Invitation, Person

INVITATION_LIFE = timedelta(days=7)
BOT_NAME = "telegram_username"


def add_member(
    work: Work, actor: Person, *, name: str, phone: str, institution: str, role: Role
) -> Person:
    require_gerente(actor)
    person = people.with_phone(work.session, phone)
    if role != Role.GERENTE:
        _keep_a_gerente(work, person)
    person.name, person.institution, person.role = name, institution, role
    work.session.flush()
    return person


def remove_member(work: Work, actor: Person, person: Person) -> None:
    require_gerente(actor)
    _keep_a_gerente(work, person)
    if on := posts.fires_of(work, person):
        raise RefusalError("member_on_fire", name=person.name, number=on[0].number)
    strike_off(work, person)


def strike_off(work: Work, person: Person) -> None:
    """The row stays, since the records name it; the rights and the unsent messages go."""
    person.role = person.coiif = person.crew_id = person.bulletins = None
    for crew in fires.crews_led_by(work.session, person):
        crew.available = False
    work.session.exec(delete(Invitation).where(col(Invitation.person_id) == person.id))
    outbox.withdraw_for(work.session, person.id)
    sessions.end_all(work, person)


def _keep_a_gerente(work: Work, leaving: Person) -> None:
    gerentes = people.members(work.session, [Role.GERENTE])
    if ([each for each in gerentes if not each.opted_out] or gerentes) == [leaving]:
        raise RefusalError("last_gerente")


def link_contact(work: Work, address: Address, phone: str) -> Person:
    """The caller has checked that the contact is the sender's own."""
    key = match_key("+" + phone.removeprefix("+"))
    if key is None:
        raise RefusalError("foreign_contact")
    owner = people.by_phone(work.session, key)
    if owner is None and address.person.phone is None:
        people.give_phone(address.person, key)
    elif owner is not None:
        people.move_address(work.session, address, owner)
    return address.person


def invite(work: Work, actor: Person | None, person: Person) -> str:
    """A single-use code that ties whoever opens it to `person`. Only its hash is kept."""
    if actor:
        require_gerente(actor)
    code = secrets.token_urlsafe(24)
    expires_at = work.now + INVITATION_LIFE
    work.session.add(Invitation(digest=_digest(code), person_id=person.id, expires_at=expires_at))
    return code


def invitation_link(work: Work, actor: Person | None, person: Person) -> str:
    if (bot := clockwork.mark(work.session, BOT_NAME)) is None:
        raise RefusalError("no_telegram")
    return f"https://t.me/{bot}?start={invite(work, actor, person)}"


def accept_invitation(work: Work, address: Address, code: str) -> Person:
    query = select(Invitation).where(Invitation.digest == _digest(code))
    invitation = work.session.exec(query).first()
    if invitation is None or invitation.expires_at < work.now:
        raise RefusalError("bad_invitation")
    person = work.session.get_one(Person, invitation.person_id)
    if address.person.role and address.person is not person:
        # Most likely the gerente trying the link: they would lose their own chat.
        raise RefusalError("invitation_for_another", name=person.name)
    work.session.delete(invitation)
    people.move_address(work.session, address, person)
    return person


def _digest(code: str) -> str:
    return hashlib.sha256(code.encode()).hexdigest()
