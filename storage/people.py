"""Finding people by phone or address, and keeping their addresses straight."""

from collections.abc import Iterable

from sqlalchemy import bindparam
from sqlalchemy.orm import joinedload
from sqlmodel import Session, col, or_, select, update

from protocol.phones import match_key
from protocol.roles import Role
from storage.tables import Address, Channel, Inbound, Person, Report
from storage.tables.safety import Mayday

_BY_PHONE = (Channel.WHATSAPP, Channel.SMS, Channel.CALL)

_PERSON = select(Person).where(Person.phone == bindparam("phone"))
# The channel is repeated so that each side of the OR has an index of its own.
_ON_CHANNEL = col(Address.channel) == bindparam("channel")
_ADDRESS = (
    select(Address)
    .options(joinedload(Address.person))  # type: ignore[arg-type]
    .where(
        or_(
            _ON_CHANNEL & (Address.value == bindparam("value")),
            _ON_CHANNEL & (Address.alias == bindparam("value")),
        )
    )
)


def by_phone(session: Session, phone: str) -> Person | None:
    return session.exec(_PERSON, params={"phone": phone}).first()


def members(
    session: Session,
    roles: Iterable[str] = Role,
    institutions: Iterable[str] | None = None,
    limit: int | None = None,
) -> list[Person]:
    query = select(Person).where(col(Person.role).in_(list(roles)))
    if institutions is not None:
        query = query.where(col(Person.institution).in_(list(institutions)))
    return list(session.exec(query.order_by(col(Person.id)).limit(limit)))


def address_on(person: Person, channel: str) -> Address | None:
    return next((each for each in person.addresses if each.channel == channel), None)


def find_address(session: Session, channel: str, value: str) -> Address | None:
    return session.exec(_ADDRESS, params={"channel": channel, "value": value}).first()


def give_phone(person: Person, phone: str) -> None:
    person.phone = phone
    for channel in _BY_PHONE:
        if address := address_on(person, channel):
            address.value = phone
        else:
            person.addresses.append(Address(channel=channel, value=phone))


def with_phone(session: Session, phone: str) -> Person:
    """The person who has this phone, added if nobody does."""
    if (person := by_phone(session, phone)) is None:
        person = Person()
        give_phone(person, phone)
        session.add(person)
    return person


def identify(session: Session, channel: str, sender: str, alias: str | None = None) -> Address:
    """The address that a message came from, with a new person behind it if it is unknown."""
    phone = match_key(sender) if channel == Channel.WHATSAPP else None
    address = find_address(session, channel, sender)
    hidden = find_address(session, channel, alias) if alias and alias != sender else None
    if address is None and phone:
        if hidden and hidden.person.phone is None and by_phone(session, phone) is None:
            give_phone(hidden.person, phone)
        address = address_on(with_phone(session, phone), channel)
    if address is None:
        address = Address(channel=channel, value=sender, person=Person())
        session.add(address)
    if phone:
        address.value = sender  # Mexican and Brazilian numbers are answered as they came.
    if hidden and hidden is not address:
        hand_over(session, hidden.person, address.person)
        retire(hidden)
    address.alias = alias or address.alias
    session.flush()
    return address


def move_address(session: Session, address: Address, owner: Person) -> None:
    """Makes a chat the owner's, in place of any that they had on its channel."""
    if address.person is owner:
        return
    if previous := address_on(owner, address.channel):
        previous.person = Person()
    hand_over(session, address.person, owner)
    address.person = owner
    session.flush()


def hand_over(session: Session, stranger: Person, owner: Person) -> None:
    """What someone sent before they were recognised becomes theirs."""
    if stranger.role is None and stranger is not owner:
        session.flush()
        theirs = col(Report.informant_id) == stranger.id
        session.exec(update(Report).where(theirs).values(informant_id=owner.id))
        theirs = col(Inbound.person_id) == stranger.id
        session.exec(update(Inbound).where(theirs).values(person_id=owner.id))
        for name in ("caller_id", "person_id"):
            theirs = col(getattr(Mayday, name)) == stranger.id
            session.exec(update(Mayday).where(theirs).values({name: owner.id}))


def retire(address: Address) -> None:
    """Frees an address's value. The row stays, since past deliveries point to it."""
    address.value, address.alias = f"retired:{address.id}", None
    address.unreachable, address.unreachable_until = "retired", None


def reachable(address: Address) -> None:
    if address.unreachable != "retired":
        address.unreachable = address.unreachable_until = None


def rename_chat(session: Session, old: str, new: str) -> None:
    """Follows a Telegram group that became a supergroup."""
    if address := find_address(session, Channel.TELEGRAM, old):
        if taken := find_address(session, Channel.TELEGRAM, new):
            retire(taken)
            taken.person.opted_out = True
            session.flush()
        address.value = new
        reachable(address)
