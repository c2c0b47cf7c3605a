"""Taking the next deliveries off the queue, under a lease that a dead process lets lapse."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import bindparam, exists, or_, tuple_
from sqlalchemy.orm import aliased
from sqlmodel import Session, col, select, update

from actions import files
from actions.safety import posts
from notifier.channels.base import Outcome, Parcel, Template, Verdict
from notifier.outbox import _edits, outcomes, pace, texts, whatsapp
from notifier.outbox.kinds import REPLIES, Priority
from notifier.outbox.post import Post
from storage.database import in_index_order
from storage.tables import Address, Channel, Delivery, DeliveryState, Message, MessageKind, Person

LEASE_SECONDS = 8
# Places in flight that broadcasts leave free, so that a slow provider cannot shut out a Mayday.
_URGENT_PLACES = 4
_ALLOWANCE_WAIT_SECONDS = 3600


def _next_up() -> Any:
    ahead = aliased(Delivery)
    same_chat = col(ahead.address_id) == Delivery.address_id
    in_turn = (
        ~exists().where(same_chat, col(ahead.lease_until).is_not(None))
        & ~exists().where(
            same_chat,
            col(ahead.due_at).is_not(None),
            tuple_(col(ahead.priority), col(ahead.message_id))
            < tuple_(col(Delivery.priority), col(Delivery.message_id)),
        )
        & or_(col(Address.free_at).is_(None), col(Address.free_at) <= bindparam("now"))
    )
    return (
        select(Delivery, Address, Person)
        .join(Address, col(Address.id) == Delivery.address_id)
        .join(Person, col(Person.id) == Delivery.person_id)
        .where(
            Delivery.channel == bindparam("channel"),
            col(Delivery.due_at).is_not(None),
            col(Delivery.due_at) <= bindparam("now"),
            col(Delivery.lease_until).is_(None),
            or_(col(Delivery.priority) == Priority.EMERGENCY.value, in_turn),
        )
        .order_by(col(Delivery.priority), col(Delivery.message_id))
        .limit(bindparam("limit"))
    )


_NEXT_UP = _next_up()
_FLYING = select(Delivery.id, Delivery.lease_until).where(
    col(Delivery.lease_until).is_not(None), Delivery.channel == bindparam("channel")
)


@dataclass
class Claim:
    parcels: list[Parcel] = field(default_factory=list)
    wait: float | None = None
    """Seconds until more can be claimed, when more is waiting."""


def claim(post: Post, channel: str) -> Claim:
    session, now = post.work.session, post.work.now
    most = post.settings.delivery.in_flight
    room = most - _count_flying(post, channel)
    if room <= 0:
        return Claim(wait=0.05)
    arguments = {"channel": channel, "now": now, "limit": 1}
    with in_index_order(session):
        if session.exec(_NEXT_UP, params=arguments).first() is None:
            return Claim()
        bucket = pace.bucket(post, channel)
        arguments["limit"] = limit = min(room, int(bucket.tokens))
        rows = session.exec(_NEXT_UP, params=arguments).all() if limit > 0 else []
    packer, parcels = _Packer(post), []
    for delivery, address, person in rows:
        if delivery.priority > Priority.DIRECT and room <= min(_URGENT_PLACES, most // 10):
            break
        if person.opted_out and not (delivery.insist or _is_for_their_fire(post, delivery)):
            outcomes.fail(delivery, "opted_out")
            delivery.chase_at = None
        elif parcel := packer.pack(delivery, address):
            parcels.append(parcel)
            outcomes.advance(delivery, DeliveryState.SENDING)
            delivery.lease_until, delivery.tried_at = post.work.after(LEASE_SECONDS), now
            delivery.tries += 1
            pace.spend_chat(address, now, group=person.is_group)
            bucket.tokens -= 1
            room -= 1
    return Claim(parcels, pace.seconds_to_token(post, bucket) if len(rows) == limit else None)


def _is_for_their_fire(post: Post, delivery: Delivery) -> bool:
    """Someone on a fire gets what is said to those on it, whatever they have opted out of."""
    message = delivery.message
    theirs = [each.id for each in posts.fires_of(post.work, delivery.person)]
    return message.kind != MessageKind.BROADCAST and message.incident_id in theirs


def renew(post: Post, ids: Collection[int]) -> None:
    flying = col(Delivery.id).in_(ids), col(Delivery.lease_until).is_not(None)
    lease_until = post.work.after(LEASE_SECONDS)
    post.work.session.exec(update(Delivery).where(*flying).values(lease_until=lease_until))


def lapse_all(session: Session) -> None:
    """For a service that knows it is alone: whatever was in flight was cut off."""
    flying = col(Delivery.lease_until).is_not(None)
    session.exec(update(Delivery).where(flying).values(lease_until=Delivery.tried_at))


def _count_flying(post: Post, channel: str) -> int:
    flying = post.work.session.exec(_FLYING, params={"channel": channel}).all()
    lapsed = [row for row, until in flying if until is not None and until <= post.work.now]
    outcomes.settle(post, [(row, Outcome(Verdict.UNKNOWN, retry_after=0)) for row in lapsed])
    return len(flying) - len(lapsed)


class _Packer:
    """Words a delivery for its channel, as things stand at the moment of sending."""

    def __init__(self, post: Post) -> None:
        self._post, self._work = post, post.work
        self._allowance = whatsapp.Allowance(post)
        self._messages: dict[int, Message] = {}
        self._templates: dict[int, Template | None] = {}

    def pack(self, delivery: Delivery, address: Address) -> Parcel | None:
        if (message := self._messages.get(delivery.message_id)) is None:
            message = self._messages[delivery.message_id] = delivery.message
        to, brief = (delivery.id, address.value), message.short or message.text
        match address.channel:
            case Channel.SMS:
                top = self._work.say("labels.sms_heading", at=message.created_at)
                return Parcel(*to, texts.for_sms(f"{top}\n{brief}"))
            case Channel.CALL:
                spoken = self._work.centre.wording.table("labels.call")
                return Parcel(*to, texts.for_speech(brief), spoken=spoken)
            case Channel.WHATSAPP:
                return self._for_whatsapp(delivery, address, message)
        if message.kind == MessageKind.EDIT:
            return _edits.aim(self._post, delivery, Parcel(*to, message.text, message.choices))
        is_reply = message.kind in REPLIES
        return Parcel(*to, message.text, message.choices, is_reply, file_key=message.file)

    def _for_whatsapp(
        self, delivery: Delivery, address: Address, message: Message
    ) -> Parcel | None:
        link = files.link(self._work, message.file) if message.file else None
        template = None
        window = address.window_until
        if delivery.as_template or window is None or window <= self._work.now:
            if message.id not in self._templates:
                self._templates[message.id] = whatsapp.fill(self._post, message, link)
            template = self._templates[message.id]
        routine = delivery.priority >= Priority.ROUTINE
        if template and routine and not self._allowance.admits(delivery):
            if outcomes.fall_back(self._post, delivery):
                outcomes.fail(delivery, "allowance")
            else:
                delivery.reason = "allowance"
                delivery.due_at = self._work.after(_ALLOWANCE_WAIT_SECONDS)
            return None
        delivery.as_template, delivery.template = (
            bool(template),
            template.name if template else None,
        )
        text = "\n".join(filter(None, (message.text, link)))
        return Parcel(delivery.id, address.value, text, message.choices, template=template)
