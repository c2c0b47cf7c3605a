"""Every route of the service, asked by someone who has no token, signature or session."""

import re

import httpx
from fastapi.routing import iter_route_contexts

from bot.service.service import Service
from bot.web import app as web

PUBLIC = {
    ("GET", "/"),
    ("GET", "/healthz"),
    ("GET", "/openapi.json"),
    ("HEAD", "/openapi.json"),
    ("GET", "/consola/static/{name}"),
    ("GET", "/consola/entrar"),
    ("POST", "/consola/entrar"),
}
# A link that was not signed here is answered like one that has expired.
REFUSALS = {"/files/{token}": (404,)}


async def test_no_route_is_open_unless_it_is_listed_as_public(open_desk):
    desk = open_desk(api_token="fictional")
    desk.fire(desk.member("Ana Mejía", "gerente"))
    service = Service(desk.core)
    app = web.create(service)
    every = {(m, route.path) for route in iter_route_contexts(app.routes) for m in route.methods}
    assert every > PUBLIC | {("GET", "/metrics"), ("POST", "/webhooks/telegram")}
    async with httpx.AsyncClient(transport=httpx.ASGITransport(app)) as stranger:
        for method, path in sorted(every - PUBLIC):
            url = "https://croiif.example.org" + re.sub(r"\{.*?\}", "1", path)
            answer = await stranger.request(method, url)
            assert answer.status_code in REFUSALS.get(path, (401, 403)), (method, path)
    service.database.close()
