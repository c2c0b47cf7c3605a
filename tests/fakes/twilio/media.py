"""Inbound media: the API redirects to a CDN on another origin, which must get no credentials."""

from dataclasses import dataclass, field

from aiohttp import web

from tests.fakes.provider import RefusedError
from tests.fakes.samples import JPEG
from tests.fakes.server import Server
from tests.fakes.twilio import wire


@dataclass
class Media:
    """A file that someone sends. Its first `missing` downloads get a 404."""

    data: bytes = field(default=JPEG, repr=False)
    content_type: str = "image/jpeg"
    missing: int = 0


class MediaStore:
    """`leaked_credentials` holds each Authorization header that reached the CDN."""

    def __init__(self, twilio):
        self.leaked_credentials = []
        self.downloads = 0
        self._twilio = twilio
        self._files = {}

    async def start(self):
        self._cdn = Server([web.get("/{sid}", self._from_cdn)])
        self.cdn_url = self._cdn.url
        await self._cdn.start()

    async def stop(self):
        await self._cdn.stop()

    def add(self, media):
        sid = wire.new_sid("ME")
        self._files[sid] = media
        return sid

    def path(self, message, sid):
        return f"{self._twilio.account_path}/Messages/{message.sid}/Media/{sid}"

    async def list(self, request):
        message = wire.find(self._twilio.messages.by_sid, request.match_info["message"])
        listed = [self._json(message, sid) for sid in message.media_sids]
        return web.json_response({"media_list": listed, "next_page_uri": None, "page": 0})

    async def fetch(self, request):
        message = wire.find(self._twilio.messages.by_sid, request.match_info["message"])
        sid, _, extension = request.match_info["sid"].partition(".")
        media = wire.find(self._files, sid)
        if extension == "json":
            return web.json_response(self._json(message, sid))
        if media.missing:
            media.missing -= 1
            raise RefusedError(404, "The media is not ready")
        location = f"{self.cdn_url}/{sid}?Signature=signed"
        return web.Response(status=302, headers={"Location": location})

    def _json(self, message, sid):
        return {
            "sid": sid,
            "account_sid": self._twilio.account_sid,
            "parent_sid": message.sid,
            "content_type": self._files[sid].content_type,
            "uri": self.path(message, sid) + ".json",
        }

    async def _from_cdn(self, request):
        if credentials := request.headers.get("Authorization"):
            self.leaked_credentials.append(credentials)
            self._twilio.violations.append("Media: credentials followed the redirect to the CDN")
        media = self._files.get(request.match_info["sid"])
        if media is None or request.query.get("Signature") != "signed":
            return web.Response(status=403)
        self.downloads += 1
        return web.Response(body=media.data, headers={"Content-Type": media.content_type})
