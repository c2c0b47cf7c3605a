"""The real client libraries against the fakes: they parse the answers and map the errors."""

import asyncio
import json
import math
from datetime import UTC, datetime, timedelta

import httpx
import pytest
from aiohttp import web
from telegram import Bot, InlineKeyboardButton, InlineKeyboardMarkup, Update, error
from twilio.base.exceptions import TwilioRestException
from twilio.http.async_http_client import AsyncTwilioHttpClient
from twilio.request_validator import RequestValidator
from twilio.rest import Client
from twilio.rest.content.v1.content import ContentList
from twilio.rest.content.v1.content.approval_create import ApprovalCreateList

from tests.fakes import Bucket, Providers, Window
from tests.fakes.server import Server

ANA = "+50499990001"
PUBLIC = "https://croiif.example"


@pytest.fixture
def world():
    with Providers(PUBLIC) as providers:
        yield providers


@pytest.fixture
def posts(world):
    """What a service that checks Twilio's signature and Telegram's secret has accepted."""
    accepted = []

    async def handle(request):
        if request.content_type == "application/json":
            body = await request.json()
            valid = request.headers.get("X-Telegram-Bot-Api-Secret-Token") == "secreto"
        else:
            body = dict(await request.post())
            valid = RequestValidator(world.twilio.auth_token).validate(
                PUBLIC + request.raw_path, body, request.headers.get("X-Twilio-Signature", "")
            )
        accepted.extend([body] if valid else [])
        return web.Response(status=200 if valid else 403)

    server = Server([web.post("/{path:.*}", handle)])
    world.loop.run(server.start())
    world.connect(server.url)
    yield accepted
    world.loop.run(server.stop())


@pytest.fixture
async def bot(world):
    async with new_bot(world) as started:
        yield started


def new_bot(world):
    url = world.telegram.url
    return Bot(world.telegram.token, base_url=f"{url}/bot", base_file_url=f"{url}/file/bot")


def client(world, **options):
    twilio = Client(world.twilio.account_sid, world.twilio.auth_token, **options)
    twilio.api.base_url = twilio.content.base_url = world.twilio.url
    return twilio


def whatsapp(world, to=ANA, **fields):
    """Send, and return the message as Twilio has it once the callbacks are over."""
    messages = client(world).messages
    sent = messages.create(
        to=f"whatsapp:{to}",
        from_=f"whatsapp:{world.twilio.whatsapp_from}",
        status_callback=f"{PUBLIC}/status?row=7%2F1#rc=3",
        **fields,
    )
    assert sent.status == "queued"
    world.twilio.wait_for_callbacks()
    return messages(sent.sid).fetch()


def refusal(world, **fields):
    with pytest.raises(TwilioRestException) as raised:
        whatsapp(world, **fields)
    return raised.value.status, raised.value.code


def button(data):
    return InlineKeyboardMarkup([[InlineKeyboardButton("Validar", callback_data=data)]])


async def test_telegram_updates_parse_and_wait_for_a_higher_offset(world, bot):
    ana, group = world.telegram.user("Ana", ANA), world.telegram.group()
    await bot.get_updates(allowed_updates=Update.ALL_TYPES)
    first = ana.say("/start abc")
    await bot.send_message(ana.id, "<b>A1</b> &lt;3", "HTML", reply_markup=button("v:1"))
    notice = world.phones.expect(ANA, "A1 <3", via="telegram")
    ana.tap("validar"), ana.photo(b"una foto"), ana.share_contact(), ana.location(14.5, -88.5)
    ana.edit(first, "humo"), ana.react(notice), ana.block(), ana.update("novelty", {})
    ana.album(), ana.voice(), ana.video(), ana.document(), ana.sticker()
    ana.inside(group).say("hola"), group.migrate()

    updates = await bot.get_updates()
    _, tap, photo, contact, pin, edit, reaction, block, *_, moved = updates
    assert tap.callback_query.data == "v:1"
    assert await tap.callback_query.answer("Listo")
    assert await (await photo.message.photo[-1].get_file()).download_as_bytearray() == b"una foto"
    assert (contact.message.contact.user_id, pin.message.location.latitude) == (ana.id, 14.5)
    assert (edit.edited_message.text, reaction.message_reaction.message_id) == ("humo", notice.id)
    assert (block.my_chat_member.new_chat_member.status, moved.message.chat_id) == (
        "kicked",
        group.id,
    )
    assert not first.confirmed
    assert await bot.get_updates(moved.update_id + 1) == ()
    assert first.confirmed


async def test_telegram_uploads_reach_the_phone(world, bot):
    ana = world.telegram.user(started=True)
    for kind in ("photo", "document", "voice", "video", "audio"):
        await getattr(bot, f"send_{kind}")(ana.id, b"datos", caption=kind, filename="a.bin")
        (file,) = ana.expect(kind).attachments
        assert (file.kind, file.name, file.data) == (kind, "a.bin", b"datos")


async def test_telegram_counts_malformed_requests_as_violations(world, bot):
    ana = world.telegram.user(started=True)
    for request in (
        bot.send_message(ana.id, "🔥" * 2049),
        bot.send_message(ana.id, "1 < 2", "HTML"),
        bot.send_message(ana.id, "<b>cortado", "HTML"),
        bot.send_message(ana.id, "A1", reply_markup=button("ñ" * 33)),
        bot.send_photo(ana.id, b"foto", caption="x" * 1025),
        bot.set_my_commands([("atrás", "Volver")]),
    ):
        with pytest.raises(error.BadRequest):
            await request
    assert (len(world.violations), world.phones.received()) == (6, [])


@pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")
async def test_telegram_refusals_map_to_their_errors(world, bot):
    telegram = world.telegram
    stranger, gone, group = telegram.user(), telegram.user(started=True), telegram.group()
    gone.block()
    for user in (stranger, gone):
        with pytest.raises(error.Forbidden):
            await bot.send_message(user.id, "hola")
    old_id = group.id
    group.migrate()
    with pytest.raises(error.ChatMigrated, match=str(group.id)):
        await bot.send_message(old_id, "hola")
    telegram.group_limit = Window(count=1, seconds=600)
    await bot.send_message(group.id, "hola")
    with pytest.raises(error.RetryAfter):
        await bot.send_message(group.id, "hola")
    telegram.token = "revoked"
    with pytest.raises(error.InvalidToken):
        await bot.get_me()
    assert (telegram.throttled, world.violations) == (1, [])


async def test_a_second_poller_or_a_webhook_is_a_conflict(world, bot, posts):
    async with new_bot(world) as rival:
        polls = [asyncio.create_task(each.get_updates(timeout=30)) for each in (bot, rival)]
        (loser,), (winner,) = await asyncio.wait(polls, return_when=asyncio.FIRST_COMPLETED)
        update = world.telegram.user().say("humo")
        assert isinstance(loser.exception(), error.Conflict)
        assert len(await winner) == 1
    await bot.set_webhook(f"{PUBLIC}/webhooks/telegram", secret_token="secreto")
    assert [update.wait().body] == posts
    assert world.telegram.updates.post(update.body, secret="otro").status == 403
    with pytest.raises(error.Conflict):
        await bot.get_updates()


async def test_hangs_and_outages(world, bot):
    ana = world.telegram.user(started=True)
    for text, deliver in (("llega", True), ("se pierde", False)):
        world.telegram.faults.hang_next(deliver=deliver)
        with pytest.raises(error.TimedOut):
            await bot.send_message(ana.id, text, read_timeout=0.3)
    for start_outage in (world.telegram.outage, world.telegram.refuse_connections):
        start_outage()
        with pytest.raises(error.NetworkError):
            await bot.send_message(ana.id, "caído")
        world.telegram.restore()
    await bot.send_message(ana.id, "de vuelta")
    ana.expect("llega")
    with pytest.raises(AssertionError, match="de vuelta"):
        world.phones.assert_nothing_else()
    assert len(world.phones.received(ana)) == 2


def test_a_seed_repeats_its_faults(world):
    def draws():
        world.twilio.faults.mix(7, error=0.2, throttle=0.2, hang_delivered=0.2, hang_lost=0.2)
        return [world.twilio.faults.draw(ANA, "sms") for _ in range(100)]

    assert draws() == draws()
    assert len(set(draws())) == 6


def test_whatsapp_needs_a_template_outside_the_window(world, posts):
    ana = world.twilio.phone(ANA)
    assert whatsapp(world, body="hola").error_code == 63016
    assert (posts[-1]["MessageStatus"], posts[-1]["ErrorCode"]) == ("undelivered", "63016")
    sid = world.twilio.content.add("alerta", "Hay fuego en {{1}} ahora.", [("Enterado", "ok")])
    whatsapp(world, content_sid=sid, content_variables='{"1": "Gracias"}')
    assert ana.expect("fuego en Gracias").template == "alerta"
    assert ana.tap("enterado").confirmed
    assert posts[-1]["ButtonPayload"] == "ok"
    assert ana.say("falso", signature="wrong").answer.status == 403
    ana.go_offline()
    assert whatsapp(world, body="gracias").status == "sent"
    ana.come_online()
    ana.expect("gracias")
    world.assert_clean(settle=0)


def test_whatsapp_refusals_carry_their_codes(world):
    sid = world.twilio.content.add("alerta", "Hay fuego en {{1}} ahora.")
    assert refusal(world, body="x" * 1601) == (400, 21617)
    assert refusal(world, content_sid=sid, content_variables='{"1": "a\\nb"}') == (400, 21656)
    long = json.dumps({"1": "x" * 1024})
    assert whatsapp(world, content_sid=sid, content_variables=long).error_code == 63021
    assert "MUESTRA" in whatsapp(world, content_sid=sid).body
    client(world).messages.create(to=ANA, from_=world.twilio.sms_from, body="Copán")
    assert len(world.violations) == 5
    world.twilio.phone(ANA).on_whatsapp = False
    assert whatsapp(world, body="hola").error_code == 63024
    world.twilio.refuse_business_scoped_ids = True
    assert refusal(world, to="HN.123", body="hola") == (400, 21211)
    world.twilio.faults.fail_next(20003, math.inf, to=ANA)
    assert refusal(world, body="hola") == (401, 20003)


@pytest.mark.parametrize(
    ("mode", "statuses"),
    [
        ("ordered", ["sent", "delivered"]),
        ("early", ["sent", "delivered"]),
        ("reversed", ["delivered", "sent"]),
        ("duplicated", ["sent", "delivered"] * 2),
        ("never", []),
    ],
)
def test_status_callbacks_are_signed_and_come_as_asked(world, posts, mode, statuses):
    world.twilio.callbacks = mode
    world.twilio.phone(ANA).open_window()
    assert whatsapp(world, body="hola").status == "delivered"
    assert [post["MessageStatus"] for post in posts] == statuses


async def test_the_async_client_is_throttled_and_pages_through_missed_messages(world):
    twilio, mexican = world.twilio, world.twilio.phone("+525512345678")
    twilio.page_size, twilio.whatsapp_limit = 2, Bucket(rate=0.001, burst=1)
    mexican.say("viejo", age=7200, post=False)
    missed = [mexican.location(14.5, -88.5, post=False).sid for _ in range(5)]
    ours, theirs = f"whatsapp:{twilio.whatsapp_from}", "whatsapp:+5215512345678"
    async with AsyncTwilioHttpClient() as http:
        messages = client(world, http_client=http).messages
        await messages.create_async(to=theirs, from_=ours, body="hola")
        with pytest.raises(TwilioRestException) as raised:
            await messages.create_async(to=theirs, from_=ours, body="hola")
        since = datetime.now(UTC) - timedelta(hours=1)
        listed = await messages.list_async(to=ours, from_=theirs, date_sent_after=since)
    assert (raised.value.status, raised.value.code) == (429, 20429)
    assert [message.sid for message in listed] == missed[::-1]
    assert listed[0].date_sent > since
    assert mexican.expect("hola").to == theirs


def test_media_redirects_to_an_origin_that_notices_credentials(world):
    inbound = world.twilio.phone(bsuid="HN.123").photo(b"foto", missing=1, post=False)
    url, auth = inbound.form["MediaUrl0"], (world.twilio.account_sid, world.twilio.auth_token)
    (media,) = client(world).messages(inbound.sid).media.list()
    assert world.twilio.url + media.uri == url + ".json"
    with httpx.Client(trust_env=False) as http:
        assert [http.get(url, auth=each).status_code for each in (None, auth)] == [401, 404]
        assert http.get(url, auth=auth, follow_redirects=True).content == b"foto"
        assert not world.twilio.media.leaked_credentials
        http.get(http.get(url, auth=auth).headers["Location"], auth=auth)
    assert world.twilio.media.leaked_credentials


def test_a_key_press_reaches_the_gather_action(world, posts):
    twiml = f'<Response><Gather action="{PUBLIC}/key?row=3"><Say>Humo</Say></Gather></Response>'
    call = client(world).calls.create(to=ANA, from_=world.twilio.voice_from, twiml=twiml)
    world.phones.expect(ANA, "humo", via="voice")
    assert world.twilio.phone(ANA).press("1").ok
    assert (posts[0]["CallSid"], posts[0]["Digits"]) == (call.sid, "1")


def test_a_template_is_created_and_approved(world):
    twilio, world.twilio.content.verdict = client(world), "approved"
    types = {"twilio/text": {"body": "Hay fuego en {{1}} ahora."}}
    draft = {"friendly_name": "alerta", "language": "es", "variables": {"1": "Erandique"}}
    contents = twilio.content.v1.contents
    created = contents.create(ContentList.ContentCreateRequest(draft | {"types": types}))
    request = ApprovalCreateList.ContentApprovalRequest({"name": "alerta", "category": "UTILITY"})
    assert contents(created.sid).approval_create.create(request).status == "received"
    assert contents(created.sid).approval_fetch().fetch().whatsapp["status"] == "approved"
    assert [content.types for content in contents.list()] == [types]
    assert twilio.api.accounts(world.twilio.account_sid).fetch().status == "active"
