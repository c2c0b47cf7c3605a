"""The Bot API's routes, and what tests use to populate it."""

import itertools
import time

from aiohttp import web

from tests.fakes.limits import Bucket, Window
from tests.fakes.provider import Provider, RefusedError, malformed
from tests.fakes.telegram import rules, sending
from tests.fakes.telegram.chats import Chat, Group, User
from tests.fakes.telegram.updates import Updates


class FakeTelegram(Provider):
    """Give a `Bot` the `token`, `base_url=f"{url}/bot"` and `base_file_url=f"{url}/file/bot"`.

    Updates wait for a poll, or are posted once the bot has called setWebhook. Each limit can be
    replaced or set to None, and a new `token` revokes the old. `commands` holds the menus by
    scope type, and `toasts` the answers to taps.
    """

    def __init__(self, loop, service, phones):
        super().__init__(loop, service, phones)
        self.me = {"id": 4242, "is_bot": True, "first_name": "CROIIF", "username": "croiif_bot"}
        self.token = "4242:not-a-real-token"
        self.overall_limit = Bucket(rate=30, burst=30)
        self.chat_limit = Bucket(rate=1, burst=10)
        self.group_limit = Window(count=20, seconds=60)
        self.updates = Updates(loop, service, self.violations)
        self.chats = {}
        self.files = {}
        self.commands = {}
        self.toasts = []
        self.unanswered_taps = set()
        self.serial = itertools.count(1).__next__

    def user(self, name="Ana", phone=None, *, id=None, started=False):
        """A person. The bot can write to them once they have written, or if `started`."""
        # Past 32 bits, like real ids, to catch a narrow column.
        chat = self.add_chat(Chat(id or 7_000_000_000 + self.serial(), "private", name, started))
        if phone:
            self.phones.alias(chat.id, phone)
        profile = {"id": chat.id, "is_bot": False, "first_name": name, "language_code": "es"}
        return User(self, profile, phone, chat)

    def group(self, title="Enlaces"):
        return Group(self, self.add_chat(Chat(-4_000_000_000 - self.serial(), "group", title)))

    def add_chat(self, chat):
        self.chats[str(chat.id)] = chat
        return chat

    def add_file(self, data, **fields):
        file_id = f"file-{self.serial()}"
        self.files[file_id] = data
        return {**self._describe(file_id), **fields}

    def message(self, chat, **fields):
        envelope = {"message_id": self.serial(), "date": int(time.time()), "chat": chat.json()}
        return envelope | fields

    def routes(self):
        return [
            web.route("*", "/bot{token}/{method}", self._call),
            web.get("/file/bot{token}/files/{file_id}", self._download),
        ]

    def is_send(self, request):
        return request.match_info.get("method", "").lower() in sending.SEND_METHODS

    def error_response(self, refusal):
        body = {"ok": False, "error_code": refusal.status, "description": refusal.description}
        if refusal.parameters:
            body["parameters"] = refusal.parameters
        return web.json_response(body, status=refusal.status)

    async def _call(self, request):
        self._authenticate(request)
        method = request.match_info["method"].lower()
        is_json = request.content_type == "application/json"
        body = rules.decoded(await request.text() or "{}") if is_json else await request.post()
        parameters = {**request.query, **body}
        if method == "getupdates":
            return _ok(await self.updates.poll(request, parameters))
        if method not in sending.SEND_METHODS:
            return _ok(self._other_method(method, parameters))

        async def attempt(fault):
            return _ok(sending.send(self, method, parameters, fault))

        return await self.send(request, parameters.get("chat_id"), "telegram", attempt)

    def _other_method(self, method, parameters):
        match method:
            case "getme":
                return self.me
            case "setwebhook" | "deletewebhook":
                return self.updates.set_webhook(parameters)
            case "getwebhookinfo":
                return self.updates.webhook_info()
            case "setmycommands" | "deletemycommands":
                scope = rules.decoded(parameters.get("scope")) or {"type": "default"}
                listed = rules.decoded(parameters.get("commands", []))
                self.commands[scope["type"]] = rules.commands(listed)
                return True
            case "answercallbackquery":
                return self._answer_tap(parameters)
            case "getfile":
                return self._get_file(parameters.get("file_id"))
            case "sendchataction":
                return True
        raise RefusedError(404, "Not Found: the fake has no such method", malformed=True)

    def _answer_tap(self, parameters):
        text, query_id = parameters.get("text", ""), str(parameters.get("callback_query_id"))
        if rules.utf16_length(text) > 200:
            raise malformed("Bad Request: MESSAGE_TOO_LONG")
        if query_id not in self.unanswered_taps:
            raise RefusedError(
                400,
                "Bad Request: query is too old and response timeout expired or query ID is invalid",
            )
        self.unanswered_taps.remove(query_id)
        self.toasts.append(text)
        return True

    def _get_file(self, file_id):
        if file_id not in self.files:
            raise RefusedError(400, "Bad Request: invalid file_id")
        if len(self.files[file_id]) > 20 * 2**20:
            raise RefusedError(400, "Bad Request: file is too big")
        return {**self._describe(file_id), "file_path": f"files/{file_id}"}

    def _describe(self, file_id):
        size = len(self.files[file_id])
        return {"file_id": file_id, "file_unique_id": f"unique-{file_id}", "file_size": size}

    async def _download(self, request):
        self._authenticate(request)
        data = self.files.get(request.match_info["file_id"])
        if data is None:
            raise RefusedError(404, "Not Found")
        return web.Response(body=data, content_type="application/octet-stream")

    def _authenticate(self, request):
        if request.match_info["token"] != self.token:
            raise RefusedError(401, "Unauthorized")


def _ok(result):
    return web.json_response({"ok": True, "result": result})
